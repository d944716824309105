/* Predicts what the BIOS does with a side, by following its boot pass over the bits. */
#ifndef CHECK_BOOT_H
#define CHECK_BOOT_H

#include "check/drive.h"
#include "check/verdict.h"

void boot_predict(struct pool *pool, const struct side *side, enum feed feed, struct verdict *out);

#endif
