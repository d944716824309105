/* Reading words, numbers and quoted text out of one value, with a place for each. */
#ifndef BASE_SCAN_H
#define BASE_SCAN_H

#include "base/diag.h"

/* Names that may stand for numbers. `find` reports its own errors. */
struct names {
    bool (*find)(void *context, const char *name, struct place place, uint32_t *value,
                 struct diag *diag);
    void *context;
};

struct scan {
    const struct source *source;
    size_t at, end; /* offsets in its text */
    struct diag *diag;
    const struct names *names; /* may be NULL */
};

/* The length of the blank at `offset`, or 0. No-break and ideographic spaces are blanks. */
size_t blank_length(struct bytes text, size_t offset);
/* The length of the quotation mark at `offset`, straight or typographic, or 0. */
size_t quote_length(struct bytes text, size_t offset);
/* Given an opening quote at `offset`, finds the closing one before `end`. */
bool quote_find_end(struct bytes text, size_t offset, size_t end, size_t *closing);

/* `text` with plain spaces and straight quotes for all other kinds. */
const char *text_plain(struct pool *pool, const char *text);

/* A scan over the whole of a text given outside any file, such as an option's value. */
struct scan scan_of_text(const char *origin, const char *text, struct diag *diag);

/* A scan over the line that starts at `at`, without its comment. */
struct scan scan_of_line(const struct source *source, size_t at, struct diag *diag);

/* Each of these three first steps over blanks. */
struct place scan_place(struct scan *scan);
bool scan_at_quote(struct scan *scan);
bool scan_accept(struct scan *scan, char c);

/* If all that is left is in one pair of quotes, narrows the scan to what they hold. */
void scan_unquote(struct scan *scan);

/* Steps over blanks and a comma; true if anything is left. */
bool scan_has_more(struct scan *scan);
/* An error if anything is left. */
bool scan_finish(struct scan *scan);

/* All up to the next blank or one of `stops`, as it stands. */
struct bytes scan_token(struct scan *scan, const char *stops);
/* Quoted text, or all up to the next blank or comma. "" at the end, NULL after an error. */
const char *scan_word(struct scan *scan);
/* All that is left, without its quotes and with no escapes, as for a path. NULL after an error. */
const char *scan_rest(struct scan *scan);
/* Appends quoted text, with \xNN escapes, or else all that is left. Only ASCII is allowed. */
bool scan_ascii(struct scan *scan, struct buffer *out);

/* True if a number comes next, as against a word. */
bool scan_at_number(struct scan *scan);
/* A number or name, with any `+ n` and `- n`, from 0 to `most`. `what` names it in messages. */
bool scan_number(struct scan *scan, const char *what, uint32_t most, uint32_t *out);

#endif
