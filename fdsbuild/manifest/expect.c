/* What a manifest asks for once its disk is laid out: `fault` and `expect`. */
#include "check/boot.h"
#include "disk/track.h"
#include "fault/fault.h"
#include "manifest/keys.h"
#include "manifest/manifest.h"

/* The size of each side's track, as of its latest fault. */
struct tally {
    size_t fault_counts[MAX_SIDES];
    size_t sizes[MAX_SIDES];
};

/* `repeat` and `gap` make a track longer, and must be stopped before they use up the memory. */
static bool is_within_bounds(struct tally *tally, const struct disk *disk)
{
    size_t total = 0;
    for (size_t i = 0; i < disk->side_count; i++) {
        const struct side *side = &disk->sides[i];
        if (tally->sizes[i] == 0 || tally->fault_counts[i] != side->fault_count)
            tally->sizes[i] = track_size(side);
        tally->fault_counts[i] = side->fault_count;
        total += tally->sizes[i];
        if (tally->sizes[i] > MAX_TRACK_SIZE)
            return false;
    }
    return total <= MAX_DISK_SIZE;
}

bool manifest_apply_faults(struct manifest *manifest, struct diag *diag)
{
    size_t errors = diag->errors;
    if (manifest->fault_count > MAX_FAULTS) {
        diag_error(diag, scan_place(&manifest->faults[MAX_FAULTS].text),
                   "more than %s, which is the limit",
                   text_amount(diag->pool, MAX_FAULTS, "fault"));
        return diag_remedy(diag, "spread them over several disks");
    }
    struct tally tally = {{0}, {0}};
    for (size_t i = 0; i < manifest->fault_count && !diag_is_full(diag); i++) {
        struct planned_fault fault = manifest->faults[i];
        fault.text.diag = diag;
        fault_apply(&manifest->disk, fault.side, fault.text);
        if (!is_within_bounds(&tally, &manifest->disk))
            return disk_is_within_bounds(&manifest->disk, scan_place(&fault.text), diag);
    }
    return diag->errors == errors;
}

static bool is_expected(const struct verdict *verdict, struct bytes outcomes)
{
    unsigned outcome =
        verdict->result == BOOT_ERROR ? verdict->error : EXPECT_RESULT + (unsigned)verdict->result;
    for (size_t i = 0; i < outcomes.size; i++)
        if (outcomes.data[i] == outcome)
            return true;
    return false;
}

bool manifest_check_expectations(const struct manifest *manifest, struct diag *diag)
{
    size_t errors = diag->errors;
    for (size_t i = 0; i < manifest->expectation_count; i++) {
        const struct expectation *expectation = &manifest->expectations[i];
        struct verdict verdict;
        boot_predict(diag->pool, &manifest->disk.sides[expectation->side], FEED_TRACK, &verdict);
        if (is_expected(&verdict, expectation->outcomes))
            continue;
        diag_error(diag, expectation->place, "the verdict is %s, which is not what is expected",
                   verdict_outcome(diag->pool, &verdict));
        diag_remedy(diag, "%s",
                    verdict.cause ? verdict.cause
                                  : "nothing stops the boot; change the disk or 'expect'");
    }
    return diag->errors == errors;
}
