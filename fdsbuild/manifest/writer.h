/* From a disk back to a manifest and its payloads, which build the same bytes again. */
#ifndef MANIFEST_WRITER_H
#define MANIFEST_WRITER_H

#include "format/image.h"

#define MANIFEST_NAME "fdsbuild.ini"

struct extracted_file {
    const char *name; /* safe on every system, whatever is on the disk */
    struct bytes content;
};

struct extraction {
    struct extracted_file *files; /* the payloads, and last the manifest */
    size_t count;
};

/* Warns if the manifest is past a limit, and so does not build. */
void manifest_extract(const struct disk *disk, const struct image *image, struct extraction *out,
                      struct diag *diag);

#endif
