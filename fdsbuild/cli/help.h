#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

/* Describes the command or topic `name`, or with NULL the program. */
enum status help_write(const char *name, struct buffer *out, struct diag *diag);

#endif
