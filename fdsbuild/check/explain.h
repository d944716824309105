/* Words for what the boot pass met. The pass decides from bits alone; only these functions
 * look at the side's blocks, to say why the bits were as they were. */
#ifndef CHECK_EXPLAIN_H
#define CHECK_EXPLAIN_H

#include "check/drive.h"
#include "check/verdict.h"

/* The position of the block in which the drive began its current read, or NO_BLOCK. */
size_t explain_block(const struct drive *drive);
/* Its title. */
const char *explain_title(const struct drive *drive);

/* Why reading failed. */
struct explanation explain_code(const struct drive *drive, uint8_t found, uint8_t due);
struct explanation explain_crc(const struct drive *drive);
struct explanation explain_end(const struct drive *drive);
struct explanation explain_no_block(const struct drive *drive, uint8_t due);

/* Why what was read does not start a game. */
struct explanation explain_number(struct pool *pool, const char *what, unsigned number);
struct explanation explain_transfer_registers(const struct drive *drive);
struct explanation explain_overrun(const struct drive *drive, const struct file_fields *fields,
                                   bool is_bypass);
struct explanation explain_no_licence(struct pool *pool, const struct side *side,
                                      const struct memory *memory);
struct explanation explain_late_nmi(bool still_enabled, bool left_to_gaps);
struct explanation explain_bad_nmi(struct pool *pool, struct vector nmi);
extern const struct explanation nmi_race;
/* The verdicts of a BIOS that tests the CRC of data that it skips, and of one that does not. */
struct explanation explain_untested_crc(struct pool *pool, const struct verdict *strict,
                                        const struct verdict *lenient);

#endif
