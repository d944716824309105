#include "manifest/symbols.h"

#include "base/path.h"
#include "cli/load.h"

enum status run_symbols(struct run *run)
{
    struct manifest manifest;
    if (!load_manifest(run, true, &manifest))
        return STATUS_FAILED;
    for (size_t i = 0; i < run->options.target_count; i++) {
        const char *path = run->options.targets[i].path;
        bool is_c = keyword_equal(path_extension(path), ".h");
        struct buffer text = {.pool = run->pool};
        if (!symbols_write(&manifest, is_c ? LANGUAGE_C : LANGUAGE_CA65, &text, &run->diag))
            return STATUS_FAILED;
        outputs_add(&run->outputs, run->pool, path, buffer_bytes(&text), NOWHERE);
    }
    return STATUS_DONE;
}
