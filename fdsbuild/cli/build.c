#include "cli/save.h"

enum status run_build(struct run *run)
{
    struct manifest manifest;
    return status_of(load_manifest(run, false, &manifest) && check_and_save(run, &manifest));
}
