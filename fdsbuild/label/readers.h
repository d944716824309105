/* The kinds of label file. Each reader reports its own errors. */
#ifndef LABEL_READERS_H
#define LABEL_READERS_H

#include "label/table.h"

/* A label a line: `ld65 -Ln`, Mesen's .mlb and FCEUX's .nl. */
bool label_read_list(const struct label_reading *reading, const struct source *source);
/* `ld65 --dbgfile`. */
bool label_is_dbg(struct bytes text);
bool label_read_dbg(const struct label_reading *reading, const struct source *source);
bool label_is_elf(struct bytes file);
bool label_read_elf(const struct label_reading *reading, struct bytes file);

#endif
