/* Reading a block again at another length, since one bad bit in a code or a size misleads a reader.
 */
#ifndef DISK_REREAD_H
#define DISK_REREAD_H

#include "disk/disk.h"

/* The `size` bytes, and the two of a CRC, that the image had from the start of this block on. Past
 * the end of the side there are zeros. */
struct bytes side_reread(struct pool *pool, const struct side *side, size_t position, size_t size);

/* The side, with the headers as blocks that a bad bit in their codes left in its gaps. */
struct side side_with_lost_headers(struct pool *pool, const struct side *side);

#endif
