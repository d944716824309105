/* The command line, read and checked. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "format/emit.h"
#include "manifest/ini.h"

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

struct warning_rule {
    const struct warning *warning;
    enum { RULE_HIDE, RULE_ERROR, RULE_NOT_ERROR } effect;
};

struct options {
    enum command_id command;
    bool command_named;
    const char **operands;
    size_t operand_count;

    struct target *targets;
    size_t target_count;
    const struct format *next_format; /* from a -f that awaits its -o */
    struct ini_entry *overrides;      /* -D */
    size_t override_count;
    struct ini_entry *doctor_keys;
    size_t doctor_key_count;
    unsigned bank_order; /* the one of them that `convert` takes too */
    struct scan *faults;
    size_t fault_count;
    struct warning_rule *rules;
    size_t rule_count;

    const char *dependency_file, *sides, *template_name;
    bool headerless, lossy, json, force, verbose, warnings_are_errors, help, version;
};

struct option_use {
    const struct option *option;
    const char *value;
    struct options *options;
    struct diag *diag;
};

struct option {
    const char *name;
    const char *value_name; /* NULL if it takes none */
    unsigned commands;      /* a bit for each enum command_id */
    const char *summary;
    bool (*take)(const struct option_use *use);
    size_t member; /* of struct options, for the plain ones */
};

/* The last row has no name. */
extern const struct option option_table[];

/* For a -f that no -o takes. Returns false. */
bool report_loose_format(struct diag *diag);

/* Every failure is a usage error. */
bool options_parse(int argument_count, char **arguments, struct options *out, struct diag *diag);

#endif
