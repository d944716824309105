/* Words for what the boot pass met. The pass decides from bits alone; only these functions
 * look at the side's blocks, to say why the bits were as they were. */
#ifndef CHECK_EXPLAIN_H
#define CHECK_EXPLAIN_H

#include "check/boot.h"

struct explanation {
    const char *cause, *remedy;
};

/* The position of the block in which the drive began its current read, or NO_BLOCK. */
size_t explain_block(const struct side *side, const struct drive *drive);

struct explanation explain_code(struct pool *pool, const struct side *side,
                                const struct drive *drive, uint8_t found, uint8_t due);
struct explanation explain_crc(struct pool *pool, const struct side *side,
                               const struct drive *drive);
struct explanation explain_end(struct pool *pool, const struct side *side,
                               const struct drive *drive);
struct explanation explain_no_block(struct pool *pool, const struct side *side, uint8_t due);
struct explanation explain_overrun(struct pool *pool, const struct file_fields *fields);

#endif
