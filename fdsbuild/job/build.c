#include "base/path.h"
#include "check/boot.h"
#include "check/findings.h"
#include "job/save.h"

static const char *forecast(struct pool *pool, const struct verdict *verdict)
{
    if (verdict->result == BOOT_ERROR)
        return text_format(pool, "will stop with %s", verdict_outcome(pool, verdict));
    if (verdict->result == BOOT_CRASH)
        return "will crash";
    return verdict->fails ? "will not boot" : "may not boot";
}

static void warn_of_verdict(struct job *job, const struct side *side, const struct verdict *verdict)
{
    if (verdict->result == BOOT_OK || verdict->result == BOOT_DOCTOR || verdict->route == ROUTE_IRQ)
        return;
    diag_warn(&job->diag, WARNING(BOOT), verdict_place(verdict, side), "the disk %s: %s",
              forecast(job->pool, verdict), verdict->why.cause);
    diag_remedy(&job->diag, "%s; if this is meant, add 'expect = %s'", verdict->why.remedy,
                verdict->result == BOOT_ERROR ? text_format(job->pool, "%02u", verdict->error)
                                              : boot_result_names[verdict->result]);
}

/* Taken before the faults, since what those cause is no mistake. A case that is lighter than
 * its kind is left to `check`, and none is an error here. */
static void warn_of_findings(struct job *job, const struct disk *disk,
                             const struct verdict *verdict, bool expected)
{
    struct diag found = {.pool = job->pool};
    findings_collect(disk, verdict, BY_BUILD, expected, &found);
    for (size_t i = 0; i < found.count; i++) {
        struct message message = found.messages[i];
        if (!(message.warning->reporters & BY_BUILD) ||
            message.severity < message.warning->severity)
            continue;
        message.severity = SEVERITY_WARNING;
        diag_add(&job->diag, message);
    }
}

static bool check_and_save(struct job *job, struct subject *subject)
{
    const struct manifest *manifest = subject->manifest;
    const struct disk *disk = &subject->disk;
    bool expected = manifest->expectation_count > 0 && manifest->expectations[0].side == 0;
    struct verdict verdict;
    boot_predict(job->pool, &disk->sides[0], FEED_TRACK, &verdict);
    warn_of_findings(job, disk, &verdict, expected);
    if (!apply_faults(job, subject))
        return false;
    if (!expected && disk->sides[0].fault_count > 0)
        boot_predict(job->pool, &disk->sides[0], FEED_TRACK, &verdict);
    if (!expected)
        warn_of_verdict(job, &disk->sides[0], &verdict);
    bool as_expected = manifest_check_expectations(manifest, disk, &job->diag);
    return save_disk(job, subject) && as_expected;
}

enum status job_build(struct job *job)
{
    struct subject subject;
    return status_of(load_manifest(job, false, &subject) && check_and_save(job, &subject));
}

static bool has_option(const struct request *request, const char *key)
{
    for (size_t i = 0; i < request->doctor_key_count; i++)
        if (keyword_equal(request->doctor_keys[i].key, key))
            return true;
    return false;
}

/* `doctor` is `build` on a manifest of one [doctor] section, made from the options. */
enum status job_doctor(struct job *job)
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
    struct manifest manifest;
    struct subject subject = subject_named(job, rom);
    subject.manifest = &manifest;
    return status_of(manifest_from_ini(&ini, &how, &subject.disk, &manifest, &job->diag) &&
                     check_and_save(job, &subject));
}
