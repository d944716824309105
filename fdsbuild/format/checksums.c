#include "format/checksums.h"

#include "disk/crc.h"
#include "disk/sha1.h"
#include "format/container.h"

#include <inttypes.h>

const char *checksum_text(struct pool *pool, struct bytes bytes)
{
    return text_format(pool, "%08" PRIx32, crc32_of(bytes));
}

struct checksums checksums_of(const struct disk *disk)
{
    for (size_t i = 0; i < disk->side_count; i++)
        if (side_blocks_size(&disk->sides[i], 0) > FDS_SIDE_SIZE)
            return (struct checksums){NULL, NULL};
    struct buffer file = {.pool = disk->pool};
    format_fds.write(
        &(struct writing){.sides = disk->sides, .side_count = disk->side_count, .headerless = true},
        &file);
    struct checksums sums = {checksum_text(disk->pool, buffer_bytes(&file)),
                             sha1_text(disk->pool, buffer_bytes(&file))};
    buffer_release(&file);
    return sums;
}
