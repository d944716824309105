/* Reading an image: one file, or the set that it begins. */
#ifndef FORMAT_IMAGE_H
#define FORMAT_IMAGE_H

#include "base/input.h"
#include "format/format.h"

/* The path of the first file of the image that the user calls `path`. */
const char *image_first_path(struct pool *pool, const char *path);
/* Reads that file. */
bool image_read_file(struct inputs *inputs, const char *path, struct buffer *out,
                     struct diag *diag);

/* Adds the sides in one file of a known format. Blocks may point into `file`. */
bool image_add_file(struct image *image, const char *path, struct bytes file, struct disk *disk,
                    struct diag *diag);

/* Adds the sides in `file`, which was read from `path`, and in the rest of its set. Takes `file`
 * over. */
bool image_load(struct inputs *inputs, const char *path, struct buffer *file, struct disk *disk,
                struct image *image, struct diag *diag);

/* The same for a file that stands alone. `path` is only a name. */
bool image_parse(const char *path, struct bytes file, struct disk *disk, struct image *image,
                 struct diag *diag);

/* "fds with a header", "qd at offset $30", "bin". */
const char *image_form(struct pool *pool, const struct image *image);
/* "true", "false", or "null" where there can be no header. */
const char *image_header_json(const struct image *image);

/* What is wrong with the block at this position, or NULL. */
const char *image_damage_at(struct pool *pool, const struct side *side, size_t position,
                            bool trust_sizes);
/* Warns, with side, block and offset, of whatever is cut off or out of order. */
void image_report_damage(const struct image *image, const struct disk *disk, struct diag *diag);

#endif
