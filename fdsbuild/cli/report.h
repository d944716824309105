/* Showing diagnostics. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/options.h"

/* "note", "warning", "error". */
extern const char *const severity_names[];

/* Every warning and finding in turn; NULL after the last. */
const struct warning *warning_at(size_t index);

/* Removes the warnings that the options hide, and makes errors of those that they ask for. */
void report_apply_rules(const struct options *options, struct diag *diag);

/* Appends text with control characters and broken UTF-8 as \xNN, so that it is safe to show. */
void report_add_safely(struct buffer *out, struct bytes text);
void report_format(const struct message *message, bool colour, struct buffer *out);
/* Writes all messages to standard error. */
void report_print(struct diag *diag);

#endif
