/* A disk as fdspacker's diskinfo.json and its payloads. */
#ifndef VIEW_PACKER_H
#define VIEW_PACKER_H

#include "manifest/writer.h"

/* Warns of whatever that form cannot hold. Fails on a side that has no disk info and file count. */
bool packer_extract(const struct disk *disk, struct extraction *out, struct diag *diag);

#endif
