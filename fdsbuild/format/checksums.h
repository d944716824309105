/* The checksums by which preservation databases know a disk, whatever container it is in. */
#ifndef FORMAT_CHECKSUMS_H
#define FORMAT_CHECKSUMS_H

#include "disk/disk.h"

/* Of the headerless .fds, in lower-case hexadecimal. NULL if a side is too long for one. */
struct checksums {
    const char *crc32, *sha1;
};

struct checksums checksums_of(const struct disk *disk);
/* The CRC-32 of any bytes, in the same form. */
const char *checksum_text(struct pool *pool, struct bytes bytes);

#endif
