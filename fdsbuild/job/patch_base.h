/* Which form of a disk a patch was made against. */
#ifndef JOB_PATCH_BASE_H
#define JOB_PATCH_BASE_H

#include "job/load.h"
#include "patch/patch.h"

/* False, with an error, if --patch-base names no form. */
bool patch_base_is_known(struct job *job);

/* Applies the patch to the right form, or reports that there is none. `out` must be empty. */
bool patch_right_base(struct job *job, const struct patch_file *patch,
                      const struct subject *subject, struct buffer *out);

#endif
