#ifndef VIEW_DEFLATE_H
#define VIEW_DEFLATE_H

#include "base/buffer.h"

/* Appends `data` as a zlib stream. It uses the fixed codes, which suit pictures made of tiles. */
void deflate_add(struct buffer *out, struct bytes data);

#endif
