/* The last steps of every command that writes disks. */
#ifndef CLI_SAVE_H
#define CLI_SAVE_H

#include "cli/load.h"

/* Adds the outputs of -o, or else the manifest's, and the table of -v. */
bool save_disk(struct run *run, const struct manifest *manifest);

/* Warns of likely mistakes, applies the faults, checks `expect` and saves. */
bool check_and_save(struct run *run, struct manifest *manifest);

#endif
