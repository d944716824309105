/* Where the sides of a .fds or .qd lie, in a file that has more or less around them than it
 * should: headers in the wrong place, a wrapper, or a front that was cut off. */
#ifndef FORMAT_FRAMING_H
#define FORMAT_FRAMING_H

#include "format/container.h"

#define NO_OFFSET SIZE_MAX
enum { FDS_SIDE_COUNT = 4 };

void framing_add_header(struct buffer *out, size_t side_count);
bool framing_has_header(struct bytes file, size_t offset);
/* The end of the .fds headers at `offset` if a side follows them; else `offset` itself. */
size_t framing_skip_headers(struct bytes file, size_t offset);
/* The first such header that starts from `offset` and before `end`, or NO_OFFSET. */
size_t framing_find_header(struct bytes file, size_t offset, size_t end);

/* True if the side at `offset` has a CRC after block 1, be it right, wrong or blank. */
bool framing_has_crcs(struct bytes file, size_t offset);
/* True if what is at `offset` is a side without its first 16 bytes. */
bool framing_lacks_front(struct bytes file, size_t offset, size_t trailer_size);
/* The first block 1 from `offset` that its other blocks follow with no gap, or NO_OFFSET. */
size_t framing_find_side(struct bytes file, size_t offset);

#endif
