#include "job/operand.h"

bool load_operand(struct job *job, size_t index, struct subject *out)
{
    struct inputs own = {.stand_in = job->inputs.stand_in, .context = job->inputs.context};
    struct buffer file = {.pool = job->pool};
    *out = subject_named(job, image_first_path(job->pool, job->request.operands[index]));
    bool done = image_read_file(&own, out->path, &file, &job->diag) &&
                image_load(&own, out->path, &file, &out->disk, &out->image, &job->diag);
    for (size_t i = 0; i < own.count; i++)
        *POOL_APPEND(job->pool, job->inputs.files, job->inputs.count) = own.files[i];
    return done;
}
