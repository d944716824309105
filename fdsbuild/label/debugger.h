/* Labels for an emulator's debugger, one for each address. */
#ifndef LABEL_DEBUGGER_H
#define LABEL_DEBUGGER_H

#include "label/table.h"

void debugger_write_mlb(const struct label_table *table, struct buffer *out);
/* FCEUX has a file for each part of the memory: NAME.ram.nl, NAME.0.nl and NAME.1.nl. Under any
 * other `path`, the file gets them all. */
void debugger_write_nl(const struct label_table *table, const char *path, struct buffer *out);

#endif
