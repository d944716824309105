#include "job/depfile.h"

enum status job_perform(struct job *job, job_work *work)
{
    enum status status = work(job);
    rules_apply(&job->request.rules, &job->diag);
    return status == STATUS_DONE ? status_of(!job->diag.errors && add_dependency_file(job))
                                 : status;
}
