#include "cli/folder.h"

#include "base/path.h"

void folder_add(struct run *run, const char *folder, const char *name, struct bytes content)
{
    outputs_add(&run->outputs, run->pool, path_join(run->pool, folder, name), content, NOWHERE)
        ->make_folders = true;
}

bool folder_refuse_existing(struct run *run, const char *remedy)
{
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < run->outputs.count; i++) {
        const char *path = run->outputs.files[i].path;
        if (platform_status(path).kind == FILE_ABSENT && !platform_link_target(run->pool, path))
            continue;
        first = first ? first : path;
        count++;
    }
    if (count == 0)
        return true;
    diag_error(&run->diag, NOWHERE, "'%s' exists already%s", first,
               count > 1 ? text_format(run->pool, ", and so do %zu more", count - 1) : "");
    return diag_remedy(&run->diag, "%s", remedy);
}
