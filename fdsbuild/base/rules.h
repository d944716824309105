/* Which warnings are hidden, and which are errors. */
#ifndef BASE_RULES_H
#define BASE_RULES_H

#include "base/diag.h"

struct rule {
    const struct warning *warning;
    enum { RULE_HIDE, RULE_ERROR, RULE_NOT_ERROR } effect;
};

struct rules {
    struct rule *named; /* the last one for a warning wins */
    size_t count;
    bool warnings_are_errors; /* those that are no newer than the command... */
    unsigned command_release; /* ...so that an upgrade breaks no build */
    bool all_are_errors;
};

void rules_apply(const struct rules *rules, struct diag *diag);

#endif
