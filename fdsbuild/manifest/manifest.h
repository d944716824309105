/* From the bytes of a manifest to a disk, and what is to be done with it. */
#ifndef MANIFEST_MANIFEST_H
#define MANIFEST_MANIFEST_H

#include "format/emit.h"
#include "manifest/ini.h"

struct manifest_options {
    const char *path;
    struct inputs *inputs;
    const struct ini_entry *overrides; /* of [disk] keys */
    size_t override_count;
    bool identity_only; /* for `symbols`: reads no payloads, and leaves every file empty */
};

struct planned_fault {
    size_t side;
    struct scan text;
};

struct expectation {
    size_t side;
    struct bytes outcomes; /* as `struct setting` has them */
    struct place place;
};

struct manifest {
    struct disk disk; /* before its faults */
    struct target *targets;
    size_t target_count;
    bool headerless;
    bool lacks_game; /* with `identity_only`: the files that a ROM would make are missing */
    struct patch *patches;
    size_t patch_count;
    struct planned_fault *faults;
    size_t fault_count;
    struct expectation *expectations;
    size_t expectation_count;
    const char *doctor_summary; /* NULL without [doctor] */
    unsigned bank_order;        /* of [doctor], which a ROM made from the disk must follow */
};

/* Tells a manifest from an image, for the commands that take either. */
bool manifest_is_text(struct pool *pool, struct bytes file);

bool manifest_load(struct bytes file, const struct manifest_options *options, struct manifest *out,
                   struct diag *diag);
/* The same for sections that did not come from a file. Changes `ini`. */
bool manifest_from_ini(struct ini *ini, const struct manifest_options *options,
                       struct manifest *out, struct diag *diag);

/* Applies the manifest's faults to its disk, in order. */
bool manifest_apply_faults(struct manifest *manifest, struct diag *diag);
/* Reports each side whose boot verdict, on its track, is not one that it expects. */
bool manifest_check_expectations(const struct manifest *manifest, struct diag *diag);

#endif
