#include "manifest/symbols.h"

#include "base/path.h"
#include "job/load.h"

enum status job_symbols(struct job *job)
{
    struct subject subject;
    if (!load_manifest(job, true, &subject))
        return STATUS_FAILED;
    for (size_t i = 0; i < job->request.target_count; i++) {
        const char *path = job->request.targets[i].path;
        bool is_c = keyword_equal(path_extension(path), ".h");
        struct buffer text = {.pool = job->pool};
        if (!symbols_write(&subject.disk, subject.manifest, is_c ? LANGUAGE_C : LANGUAGE_CA65,
                           &text, &job->diag))
            return STATUS_FAILED;
        outputs_add(&job->outputs, job->pool, path, buffer_bytes(&text), NOWHERE);
    }
    return STATUS_DONE;
}
