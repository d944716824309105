/* How two disks differ, as text or as JSON. */
#ifndef VIEW_DIFF_H
#define VIEW_DIFF_H

#include "disk/compare.h"

void diff_text(const char *old_name, const char *new_name, const struct differences *differences,
               struct buffer *out);
void diff_json(const struct differences *differences, struct buffer *out);

/* "side A: changed MAIN, SAVE; added FONT", for the side of difference `*next`. Steps past it. */
const char *diff_side_summary(struct pool *pool, const struct differences *differences,
                              size_t *next);

#endif
