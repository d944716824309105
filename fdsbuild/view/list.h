/* What is on a disk, as text or as JSON. */
#ifndef VIEW_LIST_H
#define VIEW_LIST_H

#include "format/image.h"

void list_text(const char *name, const struct disk *disk, const struct image *image,
               struct buffer *out);
void list_json(const struct disk *disk, const struct image *image, struct buffer *out);

#endif
