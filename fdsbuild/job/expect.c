#include "job/expect.h"

#include "check/boot.h"
#include "check/execute.h"
#include "job/bios.h"
#include "manifest/keys.h"

static bool is_expected(const struct verdict *verdict, struct bytes outcomes)
{
    unsigned outcome =
        verdict->result == BOOT_ERROR ? verdict->error : EXPECT_RESULT + (unsigned)verdict->result;
    for (size_t i = 0; i < outcomes.size; i++)
        if (outcomes.data[i] == outcome)
            return true;
    return false;
}

/* The model has another verdict. So it may be the one that only running the disk gives, or else
 * the one that release 1 gave, with which the manifest has to go on building. */
static void look_further(struct job *job, const struct disk *disk,
                         const struct expectation *expectation, struct verdict verdict)
{
    const struct side *side = &disk->sides[expectation->side];
    struct trial_run run = {.bios_is_given = job->request.bios != NULL, .feed = FEED_TRACK};
    if (!job->request.no_run && load_bios(job, &run.bios))
        boot_execute(disk, side, &run, &verdict);
    if (is_expected(&verdict, expectation->outcomes))
        return;
    struct verdict former;
    const char *outcome = verdict_outcome(job->pool, &verdict);
    boot_predict_as_release_1(job->pool, side, &former);
    if (is_expected(&former, expectation->outcomes)) {
        diag_warn(&job->diag, WARNING(STALE_EXPECT), expectation->place,
                  "the verdict is %s, where release 1 gave %s%s%s", outcome,
                  verdict_outcome(job->pool, &former), verdict.why.cause ? ": " : "",
                  verdict.why.cause ? verdict.why.cause : "");
        diag_remedy(&job->diag, "%s%swrite 'expect = %s'",
                    verdict.why.remedy ? verdict.why.remedy : "", verdict.why.remedy ? "; or " : "",
                    verdict_keyword(job->pool, &verdict));
        return;
    }
    diag_error(&job->diag, expectation->place, "the verdict is %s, which is not what is expected",
               outcome);
    diag_remedy(&job->diag, "%s",
                verdict.why.cause ? verdict.why.cause
                                  : "nothing stops the boot; change the disk or 'expect'");
}

bool expectations_hold(struct job *job, const struct subject *subject, const struct verdict *first)
{
    size_t errors = job->diag.errors;
    for (size_t i = 0; subject->manifest && i < subject->manifest->expectation_count; i++) {
        const struct expectation *expectation = &subject->manifest->expectations[i];
        struct verdict verdict = *first;
        if (expectation->side > 0)
            boot_predict(job->pool, &subject->disk.sides[expectation->side], FEED_TRACK, &verdict);
        if (!is_expected(&verdict, expectation->outcomes))
            look_further(job, &subject->disk, expectation, verdict);
    }
    return job->diag.errors == errors;
}
