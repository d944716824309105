/* Applying a patch, or an emulator's save, to a disk. */
#ifndef JOB_PATCHING_H
#define JOB_PATCHING_H

#include "job/load.h"

/* Each of the request's in turn replaces the subject's disk and image, and notes what changed. */
bool apply_patches(struct job *job, struct subject *subject);

#endif
