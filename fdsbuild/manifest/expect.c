/* Holds a disk to the `expect` keys of its manifest. */
#include "check/boot.h"
#include "manifest/keys.h"
#include "manifest/manifest.h"

static bool is_expected(const struct verdict *verdict, struct bytes outcomes)
{
    unsigned outcome =
        verdict->result == BOOT_ERROR ? verdict->error : EXPECT_RESULT + (unsigned)verdict->result;
    for (size_t i = 0; i < outcomes.size; i++)
        if (outcomes.data[i] == outcome)
            return true;
    return false;
}

bool manifest_check_expectations(const struct manifest *manifest, const struct disk *disk,
                                 struct diag *diag)
{
    size_t errors = diag->errors;
    for (size_t i = 0; i < manifest->expectation_count; i++) {
        const struct expectation *expectation = &manifest->expectations[i];
        struct verdict verdict;
        boot_predict(diag->pool, &disk->sides[expectation->side], FEED_TRACK, &verdict);
        if (is_expected(&verdict, expectation->outcomes))
            continue;
        diag_error(diag, expectation->place, "the verdict is %s, which is not what is expected",
                   verdict_outcome(diag->pool, &verdict));
        diag_remedy(diag, "%s",
                    verdict.why.cause ? verdict.why.cause
                                      : "nothing stops the boot; change the disk or 'expect'");
    }
    return diag->errors == errors;
}
