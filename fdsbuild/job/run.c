#include "job/job.h"

enum status job_run(struct job *job)
{
    return status_of(diag_error(&job->diag, NOWHERE, "run is not built yet"));
}
