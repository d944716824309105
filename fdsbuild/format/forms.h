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
    bool skips_variants; /* in: one form of each kind is enough, whatever its padding */

    size_t next;
    unsigned kinds_seen;
    struct buffer own;
};

/* Steps through the forms, the file as it is first: `for (struct form f = {0}; forms_next(...,
 * &f);)`. The bytes last until the next step. `image` may be all zero. */
bool forms_next(const struct disk *disk, const struct image *image, struct form *form);
/* "the .fds with its header", "the file as it is". */
const char *form_title(enum form_kind kind);

#endif
