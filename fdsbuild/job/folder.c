#include "job/folder.h"

#include "base/path.h"

void folder_add(struct job *job, const char *folder, const char *name, struct bytes content)
{
    outputs_add(&job->outputs, job->pool, path_join(job->pool, folder, name), content, NOWHERE)
        ->make_folders = true;
}

bool folder_refuse_existing(struct job *job, const char *remedy)
{
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < job->outputs.count; i++) {
        const char *path = job->outputs.files[i].path;
        if (platform_status(path).kind == FILE_ABSENT && !platform_link_target(job->pool, path))
            continue;
        first = first ? first : path;
        count++;
    }
    if (count == 0)
        return true;
    diag_error(&job->diag, NOWHERE, "'%s' exists already%s", first,
               count > 1 ? text_format(job->pool, ", and so do %zu more", count - 1) : "");
    return diag_remedy(&job->diag, "%s", remedy);
}
