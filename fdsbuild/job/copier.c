#include "job/copier.h"

#include "base/path.h"
#include "check/boot.h"
#include "copier/copier.h"
#include "manifest/section.h"

static bool names_rom(struct job *job)
{
    static const char *const extensions[] = {".nes", ".ffe", ".smc", ".prg", NULL};
    if (job->request.operand_count == 0)
        return false;
    const char *path = job->request.operands[0];
    if (keyword_index(path_extension(path), extensions) >= 0)
        return true;
    /* Only a regular file can be read twice. */
    struct diag quiet = {.pool = job->pool};
    struct buffer file = {.pool = job->pool};
    return !format_for_extension(path) && platform_status(path).kind == FILE_REGULAR &&
           image_read_file(&job->inputs, path, &file, &quiet) && doctor_is_nes(buffer_bytes(&file));
}

bool check_copier_options(struct job *job)
{
    for (size_t i = 0; i < job->request.doctor_key_count; i++) {
        const char *key = job->request.doctor_keys[i].key;
        if (keyword_equal(key, "device") || keyword_equal(key, "bank_order") || names_rom(job))
            continue;
        diag_error(&job->diag, NOWHERE, "--%s is for running a ROM file", key);
        return diag_remedy(&job->diag,
                           "a set has that in its Doctor Header, and a manifest in [doctor]");
    }
    return true;
}

/* The run itself answers these guesses, or they concern the real device alone. */
static bool is_moot(const struct warning *warning)
{
    return warning == WARNING(DOCTOR_MAPPER) || warning == WARNING(DOCTOR_BATTERY) ||
           warning == WARNING(DOCTOR_BANKING) || warning == WARNING(DOCTOR_SUPER_MAGIC_CARD) ||
           warning == WARNING(DOCTOR_BANK_ORDER);
}

bool load_subject_or_rom(struct job *job, struct subject *out)
{
    bool loaded = names_rom(job) ? load_rom(job, out) : load_subject(job, out);
    struct diag kept = {.pool = job->pool};
    for (size_t i = 0; i < job->diag.count; i++)
        if (!is_moot(job->diag.messages[i].warning))
            diag_add(&kept, job->diag.messages[i]);
    job->diag = kept;
    return loaded;
}

bool wakes_copier(const struct disk *disk)
{
    struct verdict verdict;
    if (!disk_is_for_doctor(disk))
        return false;
    boot_predict(disk->pool, &disk->sides[0], FEED_TRACK, &verdict);
    return verdict.result == BOOT_DOCTOR;
}

static struct doctor_loading loading_for(struct job *job, const struct manifest *manifest)
{
    struct doctor_loading how = {.plan = manifest ? manifest->doctor_plan : NULL,
                                 .bank_order =
                                     (enum doctor_bank_order)(manifest ? manifest->bank_order : 0)};
    struct section_reader reader = {.manifest_path = "", .diag = &job->diag};
    for (size_t i = 0; i < job->request.doctor_key_count; i++) {
        const struct ini_entry *entry = &job->request.doctor_keys[i];
        struct setting setting;
        if (keyword_equal(entry->key, "bank_order"))
            how.bank_order = (enum doctor_bank_order)job->request.bank_order;
        else if (keyword_equal(entry->key, "device") &&
                 setting_read(&reader, key_named(entry->key, SECTION_DOCTOR), entry, &setting))
            how.device = (struct doctor_choice){.given = true, .number = setting.number};
    }
    return how;
}

void plug_in_copier(struct job *job, const struct subject *subject, struct hazards *hazards)
{
    struct doctor_loading how = loading_for(job, subject->manifest);
    copier_attach(&subject->disk, &how, hazards, &job->diag);
}
