/* Reading an image: one file, or the set that it begins. */
#ifndef FORMAT_IMAGE_H
#define FORMAT_IMAGE_H

#include "base/input.h"
#include "format/format.h"

struct image {
    const struct format *format;
    size_t first_side, side_count; /* in the disk that it was added to */
    bool headerless, irregular;    /* these three as in struct reading */
    size_t stated_sides;
    /* The files that hold it. Signal files are large and not needed again, so are left empty. */
    struct bytes *files;
    size_t file_count;
};

/* The path of the first file of the image that the user calls `path`. */
const char *image_first_path(struct pool *pool, const char *path);
/* Reads that file. */
bool image_read_file(struct inputs *inputs, const char *path, struct buffer *out,
                     struct diag *diag);

/* Adds the sides in one file of a known format. May release `file`. */
bool image_add_file(struct image *image, const char *path, struct buffer *file, struct disk *disk,
                    struct diag *diag);

/* Adds the sides in `file`, which was read from `path`, and in the rest of its set. */
bool image_load(struct inputs *inputs, const char *path, struct buffer *file, struct disk *disk,
                struct image *image, struct diag *diag);

/* True if `path` is an existing image of this format. */
bool image_exists(struct pool *pool, const struct format *format, const char *path);

/* Warns, with side, block and offset, of whatever is cut off or out of order. */
void image_report_damage(const struct image *image, const struct disk *disk, struct diag *diag);

#endif
