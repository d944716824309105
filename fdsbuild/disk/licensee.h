/* The company codes of block 1. */
#ifndef DISK_LICENSEE_H
#define DISK_LICENSEE_H

#include "base/diag.h"

/* NULL for a code that nobody is known to have had. */
const char *licensee_name(uint8_t code);

/* Finds the one company that has this name, or else these words in its name. */
bool licensee_find(const char *name, struct place place, uint8_t *code, struct diag *diag);

#endif
