/* Writing a folder of files without replacing any by accident. */
#ifndef CLI_FOLDER_H
#define CLI_FOLDER_H

#include "cli/command.h"

void folder_add(struct run *run, const char *folder, const char *name, struct bytes content);

/* An error, with this remedy, if any of the run's outputs exists. */
bool folder_refuse_existing(struct run *run, const char *remedy);

#endif
