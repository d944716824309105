#include "cli/folder.h"
#include "cli/load.h"
#include "manifest/writer.h"

enum status run_extract(struct run *run)
{
    struct disk disk = {.pool = run->pool};
    struct image image;
    struct extraction extraction;
    if (!load_image(run, run->options.operands[0], &disk, &image))
        return STATUS_FAILED;
    manifest_extract(&disk, &image, &extraction);
    for (size_t i = 0; i < extraction.count; i++)
        folder_add(run, run->options.operands[1], extraction.files[i].name,
                   extraction.files[i].content);
    return status_of(run->options.force ||
                     folder_refuse_existing(run, "choose another folder, or pass --force"));
}
