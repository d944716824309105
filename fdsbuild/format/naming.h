/* The names of the files in a set that has one file for each side. */
#ifndef FORMAT_NAMING_H
#define FORMAT_NAMING_H

#include "format/container.h"

/* The file for side `index` of the set that the user calls `typed`. */
const char *naming_side_path(struct pool *pool, const struct format *format, const char *typed,
                             size_t index);

/* True if `path` is named as the first side of a set: game.A, game-A.bin, disk1.sideA. */
bool naming_is_first_side(const struct format *format, const char *path);

#endif
