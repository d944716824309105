/* Each side's track to scale, then a row for each file under its place on the track. */
#ifndef VIEW_MAP_H
#define VIEW_MAP_H

#include "disk/disk.h"

struct bytes map_draw(const struct disk *disk); /* as SVG */

#endif
