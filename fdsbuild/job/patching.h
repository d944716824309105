/* Applying a patch, or an emulator's save, to a disk. */
#ifndef JOB_PATCHING_H
#define JOB_PATCHING_H

#include "job/load.h"

/* Replaces the subject's disk and image, and notes what changed. */
bool apply_patch(struct job *job, const char *path, struct subject *subject);

#endif
