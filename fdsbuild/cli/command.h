/* The commands: their arguments, and the job that each one is. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "job/job.h"

enum command_id {
    COMMAND_BUILD,
    COMMAND_LIST,
    COMMAND_CHECK,
    COMMAND_EXTRACT,
    COMMAND_CONVERT,
    COMMAND_MAP,
    COMMAND_DOCTOR,
    COMMAND_SYMBOLS,
    COMMAND_NEW,
    COMMAND_HELP,
    COMMAND_COUNT,
};

struct command {
    const char *name;
    const char *usage;
    const char *summary;
    size_t least_operands, most_operands;
    enum { OUTPUTS_OPTIONAL, OUTPUTS_ONE, OUTPUTS_SOME } outputs;
    job_work *work; /* NULL for `help` */
};

extern const struct command commands[COMMAND_COUNT];

const struct command *command_named(const char *name);

#endif
