#include "cli/save.h"

#include "base/warning.h"
#include "check/findings.h"
#include "cli/table.h"
#include "doctor/doctor.h"
#include "format/fit.h"

static bool save_rom(struct run *run, const struct manifest *manifest, const struct target *target)
{
    struct buffer rom = {.pool = run->pool};
    const struct disk *disk = &manifest->disk;
    struct doctor_export how = {
        .kind = target->format == &format_nes ? ROM_NES : ROM_FFE,
        .bank_order = (enum doctor_bank_order)manifest->bank_order,
        .lossy = run->options.lossy,
        .loss_warning = &general_warnings[WARNING_LOSSY],
        .place = target->place.source ? target->place : disk->sides[0].place,
    };
    if (!fit_rom(target->format, disk, how.lossy, &run->diag) ||
        !doctor_export(disk, &how, &rom, &run->diag))
        return false;
    outputs_add(&run->outputs, run->pool, target->path, buffer_bytes(&rom), target->place);
    return true;
}

static bool save_target(struct run *run, const struct manifest *manifest,
                        const struct target *target)
{
    struct emit_options options = {manifest->headerless || run->options.headerless,
                                   run->options.lossy, manifest->patches, manifest->patch_count};
    if (target->format->is_rom)
        return save_rom(run, manifest, target);
    if (!emit_target(&manifest->disk, target, &options, &run->outputs, &run->diag))
        return false;
    doctor_check_container(&manifest->disk, target->format->name, target->place, &run->diag);
    return true;
}

bool save_disk(struct run *run, const struct manifest *manifest)
{
    bool given = run->options.target_count > 0;
    const struct target *targets = given ? run->options.targets : manifest->targets;
    size_t count = given ? run->options.target_count : manifest->target_count;
    bool done = true;
    /* Even after an overflow, since the table shows what to move. */
    if (run->options.verbose)
        table_layout(manifest, targets, count, &run->text);
    for (size_t i = 0; i < count; i++)
        done &= save_target(run, manifest, &targets[i]);
    return done;
}

static const char *forecast(struct pool *pool, const struct verdict *verdict)
{
    if (verdict->result == BOOT_ERROR)
        return text_format(pool, "will stop with %s", verdict_outcome(pool, verdict));
    if (verdict->result == BOOT_CRASH)
        return "will crash";
    return verdict->fails ? "will not boot" : "may not boot";
}

static void warn_of_verdict(struct run *run, const struct side *side, const struct verdict *verdict)
{
    if (verdict->result == BOOT_OK || verdict->result == BOOT_DOCTOR || verdict->route == ROUTE_IRQ)
        return;
    diag_warn(&run->diag, &general_warnings[WARNING_BOOT], verdict_place(verdict, side),
              "the disk %s: %s", forecast(run->pool, verdict), verdict->cause);
    diag_remedy(&run->diag, "%s; if this is meant, add 'expect = %s'", verdict->remedy,
                verdict->result == BOOT_ERROR ? text_format(run->pool, "%02u", verdict->error)
                                              : boot_result_names[verdict->result]);
}

static void warn_of(struct run *run, const struct diag *found, enum severity least)
{
    for (size_t i = 0; i < found->count; i++) {
        struct message message = found->messages[i];
        if (message.severity < least)
            continue;
        message.severity = SEVERITY_WARNING;
        diag_add(&run->diag, message);
    }
}

/* Taken before the faults, since what those cause is no mistake. */
static void warn_of_findings(struct run *run, const struct disk *disk,
                             const struct verdict *verdict, bool expected)
{
    struct diag found = {.pool = run->pool};
    findings_collect(disk, verdict, IN_BUILD, expected ? ABOUT_BOOT : 0, &found);
    warn_of(run, &found, SEVERITY_WARNING);
    /* The copier's lesser findings were either given with the layout, or asked for. */
    found = (struct diag){.pool = run->pool};
    doctor_check(disk, &found);
    warn_of(run, &found, SEVERITY_ERROR);
}

bool check_and_save(struct run *run, struct manifest *manifest)
{
    const struct disk *disk = &manifest->disk;
    bool expected = manifest->expectation_count > 0 && manifest->expectations[0].side == 0;
    struct verdict verdict;
    boot_predict(run->pool, &disk->sides[0], FEED_TRACK, &verdict);
    warn_of_findings(run, disk, &verdict, expected);
    if (!apply_faults(run, manifest))
        return false;
    if (!expected && disk->sides[0].fault_count > 0)
        boot_predict(run->pool, &disk->sides[0], FEED_TRACK, &verdict);
    if (!expected)
        warn_of_verdict(run, &disk->sides[0], &verdict);
    bool as_expected = manifest_check_expectations(manifest, &run->diag);
    return save_disk(run, manifest) && as_expected;
}
