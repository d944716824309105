/* Holds a disk to the `expect` keys of its manifest. */
#ifndef JOB_EXPECT_H
#define JOB_EXPECT_H

#include "check/verdict.h"
#include "job/load.h"

/* Reports each side whose verdict, on its track, is not one that it expects. `first` is the
 * model's verdict on the first side. */
bool expectations_hold(struct job *job, const struct subject *subject, const struct verdict *first);

#endif
