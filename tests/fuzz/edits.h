/* Changes to a full-sized image, which is too large for libFuzzer to mutate well by itself. */
#ifndef FUZZ_EDITS_H
#define FUZZ_EDITS_H

#include "sandbox.h"

/* A copy of `file` with the edits that `input` spells: flips, fills, insertions and cuts. */
struct bytes with_edits(struct pool *pool, struct bytes file, struct bytes input);

#endif
