/* Writing a folder of files without replacing any by accident. */
#ifndef JOB_FOLDER_H
#define JOB_FOLDER_H

#include "job/job.h"

void folder_add(struct job *job, const char *folder, const char *name, struct bytes content);

/* An error, with this remedy, if any of the job's outputs exists. */
bool folder_refuse_existing(struct job *job, const char *remedy);

#endif
