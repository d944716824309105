/* One run of the program, and the commands. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"

enum status { STATUS_DONE, STATUS_FAILED, STATUS_USAGE };

struct run {
    struct pool *pool;
    struct options options;
    struct diag diag;
    struct inputs inputs;
    struct outputs outputs;
    struct buffer text; /* for standard output */
};

struct command {
    const char *name;
    const char *usage;
    const char *summary;
    size_t least_operands, most_operands;
    enum { OUTPUTS_OPTIONAL, OUTPUTS_ONE, OUTPUTS_SOME } outputs;
    /* Leaves its files in `run->outputs`, to be written only if it succeeds. */
    enum status (*run)(struct run *run);
};

extern const struct command commands[COMMAND_COUNT];

const struct command *command_named(const char *name);

static inline enum status status_of(bool done)
{
    return done ? STATUS_DONE : STATUS_FAILED;
}

enum status run_build(struct run *run);
enum status run_list(struct run *run);
enum status run_check(struct run *run);
enum status run_extract(struct run *run);
enum status run_convert(struct run *run);
enum status run_map(struct run *run);
enum status run_doctor(struct run *run);
enum status run_symbols(struct run *run);
enum status run_new(struct run *run);
enum status run_help(struct run *run);

/* The text of --help, for the run's command if one is named. */
void help_for_options(struct run *run);
void help_list_templates(struct buffer *out);

/* Adds the -MF file, which names all inputs and outputs so far. */
bool add_dependency_file(struct run *run);

#endif
