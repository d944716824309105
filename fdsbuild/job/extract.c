#include "job/folder.h"
#include "job/load.h"
#include "view/packer.h"

enum status job_extract(struct job *job)
{
    struct disk disk = {.pool = job->pool};
    struct image image;
    struct extraction extraction;
    if (!load_image(job, job->request.operands[0], &disk, &image))
        return STATUS_FAILED;
    if (!job->request.packer)
        manifest_extract(&disk, &image, &extraction, &job->diag);
    else if (!packer_extract(&disk, &extraction, &job->diag))
        return STATUS_FAILED;
    for (size_t i = 0; i < extraction.count; i++)
        folder_add(job, job->request.operands[1], extraction.files[i].name,
                   extraction.files[i].content);
    return status_of(job->request.force ||
                     folder_refuse_existing(job, "choose another folder, or pass --force"));
}
