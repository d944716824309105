/* Getting a disk from the command line's operands. */
#ifndef CLI_LOAD_H
#define CLI_LOAD_H

#include "cli/command.h"
#include "format/image.h"
#include "manifest/manifest.h"

/* A manifest or an image. An image is held as a manifest that has only a disk. */
struct subject {
    const char *path;
    struct manifest manifest;
    struct image image; /* its format is NULL for a manifest */
};

struct manifest_options manifest_options_for(struct run *run, const char *path);

/* Each takes the first operand; a manifest defaults to fdsbuild.ini. */
bool load_manifest(struct run *run, bool identity_only, struct manifest *out);
bool load_subject(struct run *run, struct subject *out);

/* Adds the image's sides to `disk`, and warns of any damage. */
bool load_image(struct run *run, const char *path, struct disk *disk, struct image *image);

/* Applies the manifest's faults, and then those of --fault. */
bool apply_faults(struct run *run, struct manifest *manifest);

#endif
