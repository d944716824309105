#ifndef JOB_DEPFILE_H
#define JOB_DEPFILE_H

#include "job/job.h"

/* Adds the -MF file, which names all inputs and outputs so far. */
bool add_dependency_file(struct job *job);

#endif
