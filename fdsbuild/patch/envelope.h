/* What UPS and BPS share: their numbers, the two sizes in front, and the three CRCs behind. */
#ifndef PATCH_ENVELOPE_H
#define PATCH_ENVELOPE_H

#include "patch/kind.h"

/* Reads the sizes and CRCs, and checks the patch's own. */
bool envelope_open(struct patch_file *patch, struct diag *diag);
/* Reads the number at `*at`, and steps over it. */
bool envelope_number(const struct patch_file *patch, size_t *at, size_t *number, struct diag *diag);
/* Checks what has been made against the size and the CRC that were promised. */
bool envelope_check(const struct patch_file *patch, struct bytes result, struct diag *diag);

void envelope_add_number(struct buffer *out, size_t number);
void envelope_add_sizes(struct bytes source, struct bytes target, struct buffer *out);
void envelope_add_crcs(struct bytes source, struct bytes target, struct buffer *out);

#endif
