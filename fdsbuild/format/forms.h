/* The files that somebody else may have had one disk as, and have made a patch against. */
#ifndef FORMAT_FORMS_H
#define FORMAT_FORMS_H

#include "format/container.h"

enum form_kind { FORM_HEADER, FORM_NO_HEADER, FORM_QD, FORM_OTHER };

/* What --patch-base calls the first three; ended by NULL. */
extern const char *const form_names[];

struct form {
    enum form_kind kind;
    struct bytes bytes;
    bool is_as_given;
    bool is_blanked; /* a .qd whose CRCs were made blank for this form */

    const struct image *given; /* in: the user's own file, before any patch */
    bool skips_variants;       /* in: one form of each kind is enough, whatever its padding */
    bool skips_blanked;        /* in, and may be set between steps */

    size_t next;
    unsigned kinds_seen;
    struct buffer own;
};

/* Steps through the forms, `image` itself first: `for (struct form f = {.given = ...};
 * forms_next(..., &f);)`. The bytes last until the next step. Either image may be all zero. */
bool forms_next(const struct disk *disk, const struct image *image, struct form *form);
/* "the .fds with its header", "the file as it is". */
const char *form_title(enum form_kind kind);

#endif
