#include "view/map.h"
#include "job/load.h"

enum status job_map(struct job *job)
{
    struct subject subject;
    if (!load_subject(job, &subject) || !apply_faults(job, &subject))
        return STATUS_FAILED;
    outputs_add(&job->outputs, job->pool, job->request.targets[0].path, map_draw(&subject.disk),
                NOWHERE);
    return STATUS_DONE;
}
