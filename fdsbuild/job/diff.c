#include "job/job.h"

enum status job_diff(struct job *job)
{
    return status_of(diag_error(&job->diag, NOWHERE, "diff is not built yet"));
}
