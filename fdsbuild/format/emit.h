/* From a disk to the files of one output. */
#ifndef FORMAT_EMIT_H
#define FORMAT_EMIT_H

#include "base/output.h"
#include "format/format.h"

struct target {
    const struct format *format;
    const char *path;
    struct place place;
    const char *format_name; /* as -f gave it, or NULL */
};

/* Bytes of a container that the disk does not determine, such as junk in a header. */
struct patch {
    const struct format *format;
    size_t file;   /* which of the set's files */
    size_t offset; /* counts the header of a .fds, whether it is written or not */
    struct bytes bytes;
};

struct emit_options {
    bool headerless, lossy, keeps_blank_crcs;
    struct patch *patches;
    size_t patch_count;
};

/* The format for an output that names none: by its extension, or .fds for a stream; or NULL. */
const struct format *emit_format_for(const char *path);

/* How many files hold a disk that fits, and the content of one of them. */
size_t emit_file_count(const struct format *format, const struct disk *disk);
struct bytes emit_file(const struct format *format, const struct disk *disk, size_t index,
                       const struct emit_options *options);

/* Adds the target's files to `outputs`, unless the disk does not fit or a name is taken. */
bool emit_target(const struct disk *disk, const struct target *target,
                 const struct emit_options *options, struct outputs *outputs, struct diag *diag);

#endif
