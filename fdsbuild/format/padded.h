/* A file of padded sides, one after another: .fds and .qd. */
#ifndef FORMAT_PADDED_H
#define FORMAT_PADDED_H

#include "format/framing.h"
#include "format/packed.h"

/* Adds every side in the file, reading through whatever is wrong with its framing. */
bool padded_read_sides(struct reading *reading, const struct packing *packing);

#endif
