/* fdspacker's diskinfo.json in the place of a manifest, giving the bytes that fdspacker gives. */
#ifndef MANIFEST_PACKER_H
#define MANIFEST_PACKER_H

#include "manifest/manifest.h"

bool packer_load(const struct source *source, const struct manifest_options *options,
                 struct disk *disk, struct manifest *out, struct diag *diag);

#endif
