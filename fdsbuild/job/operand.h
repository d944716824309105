/* An operand that is read without regard to the others. */
#ifndef JOB_OPERAND_H
#define JOB_OPERAND_H

#include "job/load.h"

/* Reads all of the operand's set, even files that an earlier operand had. Leaves it to the caller
 * to report damage. */
bool load_operand(struct job *job, size_t index, struct subject *out);

#endif
