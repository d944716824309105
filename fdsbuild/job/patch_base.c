#include "job/patch_base.h"

#include "base/path.h"
#include "disk/crc.h"
#include "format/flaws.h"
#include "format/forms.h"

#include <inttypes.h>

bool patch_base_is_known(struct job *job)
{
    const char *name = job->request.patch_base;
    if (!name || (job->request.patches.count > 0 && keyword_index(name, form_names) >= 0))
        return true;
    if (job->request.patches.count == 0)
        return diag_error(&job->diag, NOWHERE, "--patch-base needs a --patch");
    diag_error(&job->diag, NOWHERE, "unknown --patch-base '%.40s'", name);
    return diag_remedy(&job->diag, "choose header, no-header or qd");
}

static void note_other_form(struct job *job, const struct patch_file *patch, enum form_kind kind)
{
    diag_warn(&job->diag, WARNING(PATCH_BASE), patch->place,
              "this was made for %s, and is applied to that", form_title(kind));
}

static bool report_no_form(struct job *job, const struct patch_file *patch, const char *form)
{
    diag_error(&job->diag, patch->place, "the patch needs the disk as %s, which cannot hold it",
               form);
    return diag_remedy(&job->diag, "'fdsbuild convert' to that says why; mend it first with "
                                   "--merge, --fix-crcs or --lossy");
}

static bool apply_by_checksum(struct job *job, const struct patch_file *patch,
                              const struct subject *subject, struct buffer *out)
{
    struct fingerprint found = {0};
    bool is_applied = false;
    bool fits_fds = false;
    for (struct form form = {0}; forms_next(&subject->disk, &subject->image, &form);) {
        if (fingerprint_matches(patch->source, form.bytes)) {
            if (!form.is_as_given)
                note_other_form(job, patch, form.kind);
            return patch->kind->apply(patch, form.bytes, out, &job->diag);
        }
        is_applied |= fingerprint_matches(patch->target, form.bytes);
        fits_fds |= form.kind == FORM_HEADER;
        if (found.size == 0 ||
            (form.bytes.size == patch->source.size && found.size != form.bytes.size))
            found = (struct fingerprint){form.bytes.size, crc32_of(form.bytes)};
    }
    if (is_applied) {
        diag_error(&job->diag, patch->place, "the disk already is what this patch makes");
        return diag_remedy(&job->diag, "leave the patch out");
    }
    if (!fits_fds && patch->source.size % FDS_SIDE_SIZE <= FDS_HEADER_SIZE)
        return report_no_form(job, patch, "a .fds");
    diag_error(&job->diag, patch->place,
               "this patch is for another disk: one of %s with the CRC-32 %08" PRIx32
               ", not %s with %08" PRIx32,
               text_amount(job->pool, patch->source.size, "byte"), patch->source.crc32,
               text_amount(job->pool, found.size, ""), found.crc32);
    return diag_remedy(&job->diag, "the header is not the cause; it needs the same revision and "
                                   "dump, with no other patch or save in it");
}

/* What an IPS patch does to one form. */
struct trial {
    enum form_kind kind;
    bool is_as_given;
    bool is_proven; /* by CRCs that it changes, and leaves right */
    size_t harm;    /* new oddities, or BREAKS_DISK */
};

#define BREAKS_DISK SIZE_MAX

static size_t harm_to(const struct subject *subject, const struct form *form, struct bytes result)
{
    struct pool *pool = subject->disk.pool;
    if (form->kind == FORM_QD && !flaws_crcs_hold(result) && flaws_crcs_hold(form->bytes))
        return BREAKS_DISK;
    struct flaws before = flaws_of(pool, form->bytes, subject->path);
    struct flaws after = flaws_of(pool, result, subject->path);
    if (!after.format || after.format != before.format || after.grave > before.grave)
        return BREAKS_DISK;
    return after.odd - smaller(before.odd, after.odd);
}

static struct trial try_form(struct job *job, const struct patch_file *patch,
                             const struct subject *subject, const struct form *form,
                             struct buffer *result)
{
    result->size = 0;
    buffer_reserve(result, subject->disk.side_count * format_qd.side_limit);
    patch->kind->apply(patch, form->bytes, result, &job->diag);
    size_t harm = harm_to(subject, form, buffer_bytes(result));
    bool is_proven = form->kind == FORM_QD && harm == 0 && subject->image.blank_crcs == 0 &&
                     !bytes_equal(form->bytes, buffer_bytes(result)) &&
                     flaws_crcs_hold(buffer_bytes(result));
    return (struct trial){form->kind, form->is_as_given, is_proven, harm};
}

/* The form that the user or the patch's name asks for, or -1. */
static int wanted_kind(const struct job *job, const struct patch_file *patch)
{
    if (job->request.patch_base)
        return keyword_index(job->request.patch_base, form_names);
    return keyword_equal(path_extension(patch->place.source->name), ".ipq") ? FORM_QD : -1;
}

static void report_choice(struct job *job, const struct patch_file *patch, struct trial best,
                          const struct trial *equal)
{
    struct diag *diag = &job->diag;
    if (equal && patch->end > patch->start) {
        diag_warn(diag, best.is_as_given ? WARNING(PATCH_BASE) : WARNING(PATCH_DOUBT), patch->place,
                  "this leaves a sound disk in both %s and %s; it is applied to the first%s",
                  form_title(best.kind), form_title(equal->kind),
                  best.is_as_given && best.kind != FORM_OTHER ? ", which is the file as it is"
                                                              : "");
        diag_remedy(diag, "IPS has no checksum; if it was made for the other, add --patch-base %s",
                    form_names[equal->kind]);
    } else if (!best.is_as_given && !job->request.patch_base) {
        note_other_form(job, patch, best.kind);
    }
    if (best.harm == 0)
        return;
    diag_warn(diag, WARNING(PATCH_DOUBT), patch->place, "this leaves the disk %s",
              best.harm == BREAKS_DISK ? "damaged" : "with stray bytes or an odd file header");
    diag_remedy(diag, "IPS has no checksum; make sure that it is for this revision of this game");
}

static bool apply_by_trial(struct job *job, const struct patch_file *patch,
                           const struct subject *subject, struct buffer *out)
{
    int wanted = wanted_kind(job, patch);
    struct buffer result = {.pool = job->pool};
    struct trial best = {0};
    struct trial equal = {0};
    size_t best_count = 0;
    struct form form = {.skips_variants = true};
    while (forms_next(&subject->disk, &subject->image, &form)) {
        if (wanted >= 0 && (int)form.kind != wanted)
            continue;
        struct trial trial = try_form(job, patch, subject, &form, &result);
        if (best_count == 0 || trial.harm < best.harm || trial.is_proven) {
            struct buffer spare = *out;
            *out = result;
            result = spare;
            best = trial;
            best_count = 1;
        } else if (trial.harm == best.harm && !best.is_proven && best_count++ == 1) {
            equal = trial;
        }
    }
    buffer_release(&result);
    if (best_count == 0)
        return report_no_form(job, patch, wanted == FORM_QD ? "a .qd" : "a .fds");
    if (best.harm == BREAKS_DISK && !job->request.patch_base) {
        diag_error(&job->diag, patch->place,
                   "this patch damages the disk, with a header or without, so it is for another");
        return diag_remedy(
            &job->diag,
            "IPS has no checksum; --patch-base header, no-header or qd applies it all the same");
    }
    report_choice(job, patch, best, best_count > 1 ? &equal : NULL);
    return true;
}

bool patch_right_base(struct job *job, const struct patch_file *patch,
                      const struct subject *subject, struct buffer *out)
{
    return (patch->kind->has_checksums ? apply_by_checksum : apply_by_trial)(job, patch, subject,
                                                                             out);
}
