/* The last step of every command that writes disks. */
#ifndef JOB_SAVE_H
#define JOB_SAVE_H

#include "job/load.h"

/* Adds the outputs of -o, or else the manifest's, and the table of -v. */
bool save_disk(struct job *job, const struct subject *subject);

#endif
