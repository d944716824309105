/* Diagnostics. The core collects them; the command line decides how they are shown. */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include "base/text.h"
#include "base/warning.h"

/* Something that was read: a manifest, an option's value, or (with no text) an image. */
struct source {
    const char *name;
    struct bytes text; /* UTF-8 with LF line ends */
};

/* A point in a source's text. All zero: no place in particular. */
struct place {
    const struct source *source;
    size_t offset;
};

#define NOWHERE ((struct place){NULL, 0})

struct message {
    enum severity severity;
    const struct warning *warning; /* NULL for a plain error */
    struct place place;
    const char *text;
    const char *remedy; /* may be NULL */
    unsigned release;   /* that brought this case, if it is later than its kind */
    bool promoted;      /* an error only because an option says so */
};

/* Starts as `{.pool = pool}`. */
struct diag {
    struct pool *pool;
    struct message *messages;
    size_t count;
    size_t errors;
};

/* Returns false, so that a failing function can end with `return diag_error(...)`. */
bool diag_error(struct diag *diag, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);
/* At the severity that the table gives; diag_report is for a case that differs. */
void diag_warn(struct diag *diag, const struct warning *warning, struct place place,
               const char *format, ...) PRINTF_LIKE(4, 5);
void diag_report(struct diag *diag, enum severity severity, const struct warning *warning,
                 struct place place, const char *format, ...) PRINTF_LIKE(5, 6);
void diag_add(struct diag *diag, struct message message);
void diag_add_all(struct diag *diag, const struct diag *other);

/* Says what to do about the last message. Returns false, as diag_error does. */
bool diag_remedy(struct diag *diag, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives "did you mean" as the remedy if `spelling` found a word, else `otherwise`. */
bool diag_suggest(struct diag *diag, const struct spelling *spelling, const char *otherwise);

/* Marks the last message as a case that its kind did not have before this release. */
void diag_since(struct diag *diag, unsigned release);

/* True once there are so many errors that looking for more is no use. */
bool diag_is_full(const struct diag *diag);

/* A place that is only a name, such as that of a binary file. */
struct place place_named(struct pool *pool, const char *name);

struct location {
    size_t line, column; /* from 1; the column counts characters */
    struct bytes line_text;
    size_t offset_in_line;
};

/* False if the place has no text. */
bool place_locate(struct place place, struct location *out);
size_t place_line(struct place place);

#endif
