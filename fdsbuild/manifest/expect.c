/* What a manifest asks for once its disk is laid out: `fault` and `expect`. */
#include "check/boot.h"
#include "disk/track.h"
#include "fault/fault.h"
#include "manifest/keys.h"
#include "manifest/manifest.h"

bool manifest_apply_faults(struct manifest *manifest, struct diag *diag)
{
    size_t errors = diag->errors;
    if (manifest->fault_count > MAX_FAULTS) {
        diag_error(diag, scan_place(&manifest->faults[MAX_FAULTS].text),
                   "more than %d faults, which is the limit", MAX_FAULTS);
        return diag_remedy(diag, "spread them over several disks");
    }
    for (size_t i = 0; i < manifest->fault_count && !diag_is_full(diag); i++) {
        struct planned_fault fault = manifest->faults[i];
        fault.text.diag = diag;
        fault_apply(&manifest->disk, fault.side, fault.text);
    }
    return diag->errors == errors &&
           disk_is_within_bounds(&manifest->disk, manifest->disk.sides[0].place, diag);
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
