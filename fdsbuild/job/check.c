#include "view/check.h"
#include "check/findings.h"
#include "format/fit.h"
#include "job/load.h"

static struct storage storage_of(const struct subject *subject, bool has_faults)
{
    static const struct format *const containers[] = {[CONTAINER_FDS] = &format_fds,
                                                      [CONTAINER_QD] = &format_qd,
                                                      [CONTAINER_ARES] = &format_ares};
    const struct image *image = &subject->image;
    struct storage storage = {.container = image->format ? CONTAINER_OTHER : CONTAINER_NONE,
                              .has_header = image->format == &format_fds && !image->headerless,
                              .stated_sides = image->stated_sides,
                              .irregular = image->irregular};
    for (size_t i = 0; i < COUNT_OF(containers); i++) {
        storage.can_hold[i] = fit_holds(containers[i], &subject->disk);
        if (image->format == containers[i])
            storage.container = (enum container)i;
    }
    storage.misnamed = image->format != format_for_extension(subject->path);
    if (image->format && image->irregular)
        storage.ends_early =
            image->files[0].size < (storage.has_header ? FDS_HEADER_SIZE : 0) +
                                       image->side_count * image->format->side_limit;
    /* A fault from the command line can make an image more than its own container holds. */
    if (storage.container < CONTAINER_OTHER && !storage.can_hold[storage.container] && has_faults)
        storage.container = CONTAINER_OTHER;
    return storage;
}

static void examine(struct job *job, const struct subject *subject, struct examination *exam)
{
    *exam = (struct examination){.name = subject->path, .disk = &subject->disk};
    exam->storage = storage_of(subject, job->request.fault_count > 0);
    /* Loaders of the other block containers build a track from them. */
    exam->feed = exam->storage.container == CONTAINER_FDS ? FEED_GAPLESS : FEED_TRACK;
    boot_predict(job->pool, &exam->disk->sides[0], exam->feed, &exam->verdict);
    /* What reading warned of is a finding too. */
    exam->findings = job->diag;
    job->diag = (struct diag){.pool = job->pool};
    if (exam->verdict.result == BOOT_UNKNOWN && exam->verdict.fails)
        diag_report(&exam->findings, SEVERITY_ERROR, WARNING(BOOT),
                    verdict_place(&exam->verdict, &exam->disk->sides[0]),
                    "the disk does not boot, whichever error it gives");
    findings_collect(exam->disk, &exam->verdict, BY_CHECK, false, &exam->findings);
    rules_apply(&job->request.rules, &exam->findings);
}

enum status job_check(struct job *job)
{
    struct subject subject;
    struct examination exam;
    if (!load_subject(job, &subject) || !apply_faults(job, &subject))
        return STATUS_FAILED;
    examine(job, &subject, &exam);
    (job->request.json ? examination_json : examination_text)(&exam, &job->text);
    bool as_expected =
        !subject.manifest || manifest_check_expectations(subject.manifest, exam.disk, &job->diag);
    return status_of(as_expected && exam.verdict.result != BOOT_ERROR &&
                     exam.verdict.result != BOOT_CRASH && !exam.findings.errors);
}
