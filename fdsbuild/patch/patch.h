/* The table of the kinds of patch, and finding one by name or content. */
#ifndef PATCH_PATCH_H
#define PATCH_PATCH_H

#include "patch/kind.h"

/* Each returns NULL if there is none. */
const struct patch_kind *patch_kind_named(const char *name);
const struct patch_kind *patch_kind_for_extension(const char *path);
const struct patch_kind *patch_kind_of(struct bytes file);

/* `file` must be of some kind. */
bool patch_open(struct bytes file, struct place place, struct patch_file *out, struct diag *diag);
/* `out` must be empty, and the target no larger than the kind allows. */
void patch_make(const struct patch_kind *kind, struct bytes source, struct bytes target,
                struct buffer *out);

bool fingerprint_matches(struct fingerprint fingerprint, struct bytes file);

#endif
