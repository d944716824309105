/* The command line, read and checked. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/option_table.h"

/* Every failure is a usage error. */
bool options_parse(int argument_count, char **arguments, struct options *out, struct diag *diag);

#endif
