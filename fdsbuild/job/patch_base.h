/* Which form of a disk a patch was made against. */
#ifndef JOB_PATCH_BASE_H
#define JOB_PATCH_BASE_H

#include "job/load.h"
#include "patch/patch.h"

/* False, with an error, if --patch-base names no form. */
bool patch_base_is_known(struct job *job);

struct patched {
    struct buffer file;
    bool was_blanked; /* its blank CRCs are the patch maker's, and not the user's */
};

/* Applies the patch to the right form, or reports that there is none. `given` is the user's own
 * file, before any patch. `out->file` must be empty. */
bool patch_right_base(struct job *job, const struct patch_file *patch,
                      const struct subject *subject, const struct image *given,
                      struct patched *out);

#endif
