#include "job/patching.h"

#include "job/patch_base.h"
#include "view/diff.h"

static void fill_blank_crcs(struct disk *disk)
{
    for (size_t i = 0; i < disk->side_count; i++)
        for (size_t k = 0; k < disk->sides[i].block_count; k++)
            disk->sides[i].blocks[k].crc_blank = false;
}

static bool read_patched(struct job *job, struct bytes file, struct place place,
                         const struct subject *subject, const struct image *given,
                         struct subject *result)
{
    struct patch_file patch;
    struct patched patched = {.file.pool = job->pool};
    struct diag reading = {.pool = job->pool};
    if (!patch_open(file, place, &patch, &job->diag) ||
        !patch_right_base(job, &patch, subject, given, &patched))
        return false;
    if (image_parse(subject->path, buffer_bytes(&patched.file), &result->disk, &result->image,
                    &reading)) {
        if (patched.was_blanked && given->blank_crcs == 0)
            fill_blank_crcs(&result->disk);
        /* What the file's form is like has been said once already. */
        for (size_t i = 0; i < reading.count; i++)
            if (reading.messages[i].warning == WARNING(DAMAGED_IMAGE))
                diag_add(&job->diag, reading.messages[i]);
        return true;
    }
    diag_error(&job->diag, place, "what this patch makes cannot be read: %s",
               reading.messages[reading.count - 1].text);
    return diag_remedy(&job->diag, "check that it is a patch for a disk");
}

static bool ends_inside_side(const struct subject *save)
{
    const struct side *last = &save->disk.sides[save->disk.side_count - 1];
    size_t start = last->block_count ? last->blocks[0].offset : 0;
    bool is_padded = save->image.format == &format_fds || save->image.format == &format_qd;
    return is_padded && start + save->image.format->side_limit > save->image.whole.size;
}

static bool is_save_of(struct job *job, const struct subject *save, const struct subject *subject)
{
    struct place place = save->disk.sides[0].place;
    if (ends_inside_side(save) && !subject->image.irregular) {
        diag_error(&job->diag, place, "the save is cut short, inside side %s",
                   side_name(job->pool, (unsigned)save->disk.side_count - 1));
        return diag_remedy(&job->diag, "look for a whole copy");
    }
    const char *problem = NULL;
    if (save->disk.side_count != subject->disk.side_count)
        problem = text_format(job->pool, "it has %s, not %zu",
                              text_amount(job->pool, save->disk.side_count, "side"),
                              subject->disk.side_count);
    for (unsigned i = 0; !problem && i < save->disk.side_count; i++)
        if (!side_info(&save->disk.sides[i]) != !side_info(&subject->disk.sides[i]) ||
            !sides_share_id(&save->disk.sides[i], &subject->disk.sides[i]))
            problem = text_format(job->pool, "side %s has another ID", side_name(job->pool, i));
    if (!problem)
        return true;
    diag_error(&job->diag, place, "this is the save of another disk: %s", problem);
    return diag_remedy(&job->diag, "'fdsbuild diff' compares the two; 'fdsbuild convert' takes the "
                                   "save by itself");
}

/* Most programs save the whole disk. */
static bool read_save(struct job *job, struct bytes file, struct place place,
                      const struct subject *subject, struct subject *result)
{
    struct diag reading = {.pool = job->pool};
    const char *remedy;
    bool is_image = image_parse(place.source->name, file, &result->disk, &result->image, &reading);
    if (!result->image.format && file.size > 0 && !format_name_foreign(file, &remedy)) {
        diag_error(&job->diag, place, "this is not an IPS, UPS or BPS patch, nor a saved disk");
        return diag_remedy(&job->diag, "a save state or a cartridge's save will not do");
    }
    diag_add_all(&job->diag, &reading);
    return is_image && is_save_of(job, result, subject);
}

static void report_changes(struct job *job, struct place place, const struct differences *changes,
                           bool is_save)
{
    if (changes->count == 0)
        diag_warn(&job->diag, WARNING(PATCHED), place, "this changes nothing");
    for (size_t next = 0; next < changes->count;)
        diag_warn(&job->diag, WARNING(PATCHED), place, "%s",
                  diff_side_summary(job->pool, changes, &next));
    if (!is_save || changes->by_cause[CAUSE_CONTENT] == 0)
        return;
    diag_warn(&job->diag, WARNING(PATCH_DOUBT), place,
              "this replaces the whole disk, and changes more than a save usually does");
    diag_remedy(&job->diag, "if it was saved before a patch was applied, put it before that patch");
}

static bool apply_patch(struct job *job, const char *path, const struct image *given,
                        struct subject *subject)
{
    struct buffer file = {.pool = job->pool};
    struct read_request request = {path, NOWHERE, MAX_IMAGE_SIZE, "a patch", true};
    struct place place = place_named(job->pool, path);
    struct subject result = subject_named(job, subject->path);
    if (!input_read(&job->inputs, &request, &file, &job->diag))
        return false;
    bool is_save = !patch_kind_of(buffer_bytes(&file));
    if (is_save ? !read_save(job, buffer_bytes(&file), place, subject, &result)
                : !read_patched(job, buffer_bytes(&file), place, subject, given, &result))
        return false;
    struct differences changes = disks_compare(job->pool, &subject->disk, &result.disk, false);
    report_changes(job, place, &changes, is_save);
    if (result.image.format != &format_fqd)
        result.disk.fqd_device = subject->disk.fqd_device;
    *subject = result;
    return true;
}

bool apply_patches(struct job *job, struct subject *subject)
{
    const struct image given = subject->image;
    for (size_t i = 0; i < job->request.patches.count; i++)
        if (!apply_patch(job, job->request.patches.paths[i], &given, subject))
            return false;
    return true;
}
