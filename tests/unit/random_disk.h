/* Seeded random disks, for the property tests. */
#ifndef TESTS_RANDOM_DISK_H
#define TESTS_RANDOM_DISK_H

#include "disk/disk.h"

enum oddities {
    ODD_GAPS = 1,    /* of any legal length */
    ODD_JUNK = 2,    /* after each CRC, as on a real disk */
    ODD_CRCS = 4,    /* wrong ones */
    ODD_BLOCKS = 8,  /* custom ones after the files */
    ODD_FAULTS = 16, /* of every kind */
};

/* Even with no oddities, block 1, the count and the file headers hold arbitrary bytes. */
struct disk random_disk(struct pool *pool, uint32_t seed, unsigned oddities);

#endif
