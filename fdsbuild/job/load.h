/* Getting a disk from a request's operands. */
#ifndef JOB_LOAD_H
#define JOB_LOAD_H

#include "format/image.h"
#include "job/job.h"
#include "manifest/manifest.h"

/* A disk, and where it came from. Starts as `subject_named` gives it. */
struct subject {
    const char *path;
    struct disk disk;
    struct image image;              /* its format is NULL unless it is from an image */
    const struct manifest *manifest; /* NULL unless it is from one */
};

struct subject subject_named(const struct job *job, const char *path);
struct manifest_options manifest_options_for(struct job *job, const char *path);

/* Each takes the first operand, or else fdsbuild.ini. The second takes an image too. */
bool load_manifest(struct job *job, bool identity_only, struct subject *out);
bool load_subject(struct job *job, struct subject *out);
/* The first operand as the ROM of a manifest with one [doctor] section, made from the request. */
bool load_rom(struct job *job, struct subject *out);

/* Adds the image's sides to `disk`, and warns of any damage. */
bool load_image(struct job *job, const char *path, struct disk *disk, struct image *image);

/* The manifest's label files, if there is one, and those of the request. NULL after an error. */
struct labels *load_labels(struct job *job, const struct subject *subject);

/* Applies the manifest's faults, and then those of the request. */
bool apply_faults(struct job *job, struct subject *subject);

#endif
