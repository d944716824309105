/* Where a block ends, in a container that does not say. */
#ifndef FORMAT_PACKED_SIZE_H
#define FORMAT_PACKED_SIZE_H

#include "format/container.h"

struct packing {
    size_t side_size; /* to which a side is padded; 0 if it is not */
    /* The word that follows a block. NULL if none does. */
    uint16_t (*trailer)(struct bytes block);
    bool trailer_is_crc;
    size_t max_files; /* what follows so many is kept as one block; 0 for no limit */
};

struct walk {
    struct pool *pool;
    const struct packing *packing;
    const struct disk *disk;
    struct side *side; /* with the blocks before `at` */
    struct bytes bytes;
    size_t file_offset;
    size_t trailer_size;
    size_t content_end; /* where the padding starts */
    size_t at;
    bool may_be_for_copier; /* false once a whole first side has shown that it is not */
};

/* The size of the block at `walk->at`: at least 1, and with room for its trailer. */
size_t packed_block_size(const struct walk *walk);

#endif
