/* What is odd or wrong about a disk, apart from whether it boots. */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include "check/verdict.h"

/* Adds the findings of `reporter`. `verdict` is that of the first side, and `expected` says that
 * a manifest's `expect` answers for it. */
void findings_collect(const struct disk *disk, const struct verdict *verdict,
                      enum reporters reporter, bool expected, struct diag *out);

#endif
