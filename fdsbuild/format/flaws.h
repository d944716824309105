/* How sound an image looks, for telling where a patch with no checksum was meant to go. */
#ifndef FORMAT_FLAWS_H
#define FORMAT_FLAWS_H

#include "format/container.h"

struct flaws {
    const struct format *format; /* NULL if the file cannot be read */
    size_t grave;                /* what stops the BIOS, or a loader */
    size_t odd;                  /* what works, but is rare on a disk that nothing has hit */
    size_t sides, blocks, blank_crcs;
};

/* `path` is only a hint to the format. Leaves nothing in the pool. */
struct flaws flaws_of(struct pool *pool, struct bytes file, const char *path);

/* True if no block of a .qd, taken at its stated size, has a wrong CRC. Far quicker than reading
 * one that is damaged, which searches for the true sizes. */
bool flaws_crcs_hold(struct bytes qd);

#endif
