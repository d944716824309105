/* What the two forms of `list` share. */
#ifndef CLI_LIST_H
#define CLI_LIST_H

#include "format/format.h"

/* A date of block 1 in its likeliest calendar; NULL if the bytes are no date. */
const char *decoded_date(struct pool *pool, const uint8_t *bytes);

void list_json(const struct disk *disk, const struct format *format, struct buffer *out);

#endif
