#include "view/list.h"
#include "job/load.h"

enum status job_list(struct job *job)
{
    struct disk disk = {.pool = job->pool};
    struct image image;
    if (!load_image(job, job->request.operands[0], &disk, &image))
        return STATUS_FAILED;
    if (job->request.json)
        list_json(&disk, &image, &job->text);
    else
        list_text(job->request.operands[0], &disk, &image, &job->text);
    return STATUS_DONE;
}
