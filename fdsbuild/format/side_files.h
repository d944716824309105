/* The later files of a set that has one for each side. */
#ifndef FORMAT_SIDE_FILES_H
#define FORMAT_SIDE_FILES_H

#include "format/format.h"

/* Reads the file at `path` if it is an image of this format; gives no message. */
bool side_file_peek(const struct format *format, const char *path, struct buffer *out);
bool side_file_exists(struct pool *pool, const struct format *format, const char *path);

/* The set that begins with `first` has no readable side `index`. Warns if it should have. */
void side_files_report_end(const struct format *format, const char *first, size_t index,
                           struct diag *diag);

#endif
