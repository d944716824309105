#include "job/load.h"

#include "base/path.h"
#include "manifest/packer_fields.h"
#include "manifest/writer.h"

struct manifest_options manifest_options_for(struct job *job, const char *path)
{
    return (struct manifest_options){path, &job->inputs, job->request.overrides,
                                     job->request.override_count, false};
}

struct subject subject_named(const struct job *job, const char *path)
{
    return (struct subject){.path = path, .disk = {.pool = job->pool}};
}

static bool find_operand(struct job *job, struct subject *out)
{
    *out =
        subject_named(job, job->request.operand_count ? job->request.operands[0] : MANIFEST_NAME);
    /* As for fdspacker, a folder stands for the project in it. */
    const char *inside = path_join(job->pool, out->path, PACKER_NAME);
    if (job->request.operand_count && platform_status(inside).kind == FILE_REGULAR)
        out->path = inside;
    if (job->request.operand_count || platform_status(out->path).kind != FILE_ABSENT)
        return true;
    diag_error(&job->diag, NOWHERE, "there is no " MANIFEST_NAME " in this folder");
    return diag_remedy(&job->diag, "name a manifest, start a project with 'fdsbuild new DIR', or "
                                   "see 'fdsbuild --help'");
}

static bool lay_out(struct job *job, struct bytes file, bool identity_only, struct subject *subject)
{
    struct manifest_options options = manifest_options_for(job, subject->path);
    struct manifest *manifest = pool_alloc(job->pool, sizeof *manifest);
    options.identity_only = identity_only;
    subject->manifest = manifest;
    return manifest_load(file, &options, &subject->disk, manifest, &job->diag);
}

bool load_manifest(struct job *job, bool identity_only, struct subject *out)
{
    struct buffer file = {.pool = job->pool};
    if (!find_operand(job, out))
        return false;
    struct read_request request = {out->path, NOWHERE, MAX_TEXT_SIZE, "a manifest", true};
    return input_read(&job->inputs, &request, &file, &job->diag) &&
           lay_out(job, buffer_bytes(&file), identity_only, out);
}

static bool has_option(const struct request *request, const char *key)
{
    for (size_t i = 0; i < request->doctor_key_count; i++)
        if (keyword_equal(request->doctor_keys[i].key, key))
            return true;
    return false;
}

bool load_rom(struct job *job, struct subject *out)
{
    struct request *request = &job->request;
    const char *rom = request->operands[0];
    struct scan path = scan_of_text("ROM", rom, &job->diag);
    bool raw = has_option(request, "chr") || keyword_equal(path_extension(rom), ".prg");
    const char *key = raw ? "prg" : "rom";
    *POOL_APPEND(job->pool, request->doctor_keys, request->doctor_key_count) =
        (struct ini_entry){key, {path.source, 0}, 0, path.end, true};

    struct ini ini = {0};
    *POOL_APPEND(job->pool, ini.sections, ini.section_count) =
        (struct ini_section){.word = "doctor",
                             .place = place_named(job->pool, rom),
                             .entries = request->doctor_keys,
                             .entry_count = request->doctor_key_count};
    struct manifest_options how = manifest_options_for(job, "");
    struct manifest *manifest = pool_alloc(job->pool, sizeof *manifest);
    *out = subject_named(job, rom);
    out->manifest = manifest;
    return manifest_from_ini(&ini, &how, &out->disk, manifest, &job->diag);
}

bool load_image(struct job *job, const char *path, struct disk *disk, struct image *image)
{
    struct buffer file = {.pool = job->pool};
    path = image_first_path(job->pool, path);
    if (!image_read_file(&job->inputs, path, &file, &job->diag) ||
        !image_load(&job->inputs, path, &file, disk, image, &job->diag))
        return false;
    image_report_damage(image, disk, &job->diag);
    return true;
}

bool load_subject(struct job *job, struct subject *out)
{
    struct buffer file = {.pool = job->pool};
    if (!find_operand(job, out))
        return false;
    out->path = image_first_path(job->pool, out->path);
    if (!image_read_file(&job->inputs, out->path, &file, &job->diag))
        return false;
    if (!format_for_extension(out->path) && manifest_is_text(job->pool, buffer_bytes(&file)))
        return lay_out(job, buffer_bytes(&file), false, out);
    if (job->request.override_count > 0) {
        diag_error(&job->diag, NOWHERE, "-D changes a manifest, and '%s' is not one", out->path);
        return diag_remedy(&job->diag, "'fdsbuild extract' makes a manifest of an image");
    }
    return image_load(&job->inputs, out->path, &file, &out->disk, &out->image, &job->diag);
}

struct labels *load_labels(struct job *job, const struct subject *subject)
{
    struct labels *labels =
        subject->manifest ? subject->manifest->labels : labels_new(job->pool, &job->inputs);
    for (size_t i = 0; i < job->request.labels.count; i++)
        labels_add_file(labels, job->pool, job->request.labels.paths[i], NOWHERE);
    return labels_load(labels, &job->diag) ? labels : NULL;
}

bool apply_faults(struct job *job, struct subject *subject)
{
    struct fault_plan plan = {0};
    for (size_t i = 0; subject->manifest && i < subject->manifest->faults.count; i++)
        *POOL_APPEND(job->pool, plan.faults, plan.count) = subject->manifest->faults.faults[i];
    for (size_t i = 0; i < job->request.fault_count; i++)
        *POOL_APPEND(job->pool, plan.faults, plan.count) =
            (struct planned_fault){0, job->request.faults[i]};
    return plan.count == 0 || faults_apply(&subject->disk, &plan, &job->diag);
}
