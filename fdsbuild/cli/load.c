#include "cli/load.h"

#include "manifest/writer.h"

struct manifest_options manifest_options_for(struct run *run, const char *path)
{
    return (struct manifest_options){path, &run->inputs, run->options.overrides,
                                     run->options.override_count, false};
}

static bool find_operand(struct run *run, const char **path)
{
    *path = run->options.operand_count ? run->options.operands[0] : MANIFEST_NAME;
    if (run->options.operand_count || platform_status(*path).kind != FILE_ABSENT)
        return true;
    diag_error(&run->diag, NOWHERE, "there is no " MANIFEST_NAME " in this folder");
    return diag_remedy(&run->diag, "name a manifest, start a project with 'fdsbuild new DIR', or "
                                   "see 'fdsbuild --help'");
}

bool load_manifest(struct run *run, bool identity_only, struct manifest *out)
{
    struct read_request request = {NULL, NOWHERE, MAX_TEXT_SIZE, "a manifest", true};
    struct buffer file = {.pool = run->pool};
    if (!find_operand(run, &request.path) || !input_read(&run->inputs, &request, &file, &run->diag))
        return false;
    struct manifest_options options = manifest_options_for(run, request.path);
    options.identity_only = identity_only;
    return manifest_load(buffer_bytes(&file), &options, out, &run->diag);
}

bool load_image(struct run *run, const char *path, struct disk *disk, struct image *image)
{
    struct buffer file = {.pool = run->pool};
    path = image_first_path(run->pool, path);
    if (!image_read_file(&run->inputs, path, &file, &run->diag) ||
        !image_load(&run->inputs, path, &file, disk, image, &run->diag))
        return false;
    image_report_damage(image, disk, &run->diag);
    return true;
}

bool load_subject(struct run *run, struct subject *out)
{
    struct buffer file = {.pool = run->pool};
    *out = (struct subject){.manifest = {.disk = {.pool = run->pool}}};
    if (!find_operand(run, &out->path))
        return false;
    out->path = image_first_path(run->pool, out->path);
    if (!image_read_file(&run->inputs, out->path, &file, &run->diag))
        return false;
    if (!format_for_extension(out->path) && manifest_is_text(run->pool, buffer_bytes(&file))) {
        struct manifest_options options = manifest_options_for(run, out->path);
        return manifest_load(buffer_bytes(&file), &options, &out->manifest, &run->diag);
    }
    if (run->options.override_count > 0) {
        diag_error(&run->diag, NOWHERE, "-D changes a manifest, and '%s' is not one", out->path);
        return diag_remedy(&run->diag, "'fdsbuild extract' makes a manifest of an image");
    }
    return image_load(&run->inputs, out->path, &file, &out->manifest.disk, &out->image, &run->diag);
}

bool apply_faults(struct run *run, struct manifest *manifest)
{
    for (size_t i = 0; i < run->options.fault_count; i++)
        *POOL_APPEND(run->pool, manifest->faults, manifest->fault_count) =
            (struct planned_fault){0, run->options.faults[i]};
    return manifest->fault_count == 0 || manifest_apply_faults(manifest, &run->diag);
}
