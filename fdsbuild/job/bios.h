#ifndef JOB_BIOS_H
#define JOB_BIOS_H

#include "job/job.h"

/* The 8 KiB that the request asks for: its file, or else one of the two that are built in. */
bool load_bios(struct job *job, struct bytes *out);

#endif
