#include "check/findings.h"

#include "doctor/doctor.h"

/* Of one kind on one side; more would bury the rest. */
enum { MOST_REPORTED = 5 };

enum finding_flags {
    ABOUT_BOOT = 1,  /* `expect` answers it */
    BIOS_LOADED = 2, /* does not apply to a copier's disks, whose files load by other rules */
};

static const struct finding {
    const struct warning *warning;
    unsigned flags;
    void (*look)(struct survey *survey);
} findings[] = {
    {WARNING(VECTORS), BIOS_LOADED, look_at_vectors},
    {WARNING(OVERLAP), BIOS_LOADED, look_for_overlaps},
    {WARNING(DISCARDED_LOAD), BIOS_LOADED, look_for_discarded_loads},
    {WARNING(RAM_OVERFLOW), BIOS_LOADED, look_for_ram_overflow},
    {WARNING(REGISTER_LOAD), BIOS_LOADED, look_for_register_loads},
    {WARNING(ROM_LOAD), BIOS_LOADED, look_for_rom_loads},
    {WARNING(CHR_OVERFLOW), BIOS_LOADED, look_for_pattern_overflow},
    {WARNING(DECIMAL_ADDRESS), 0, look_for_decimal_addresses},
    {WARNING(AFTER_BYPASS), BIOS_LOADED, look_after_bypass},
    {WARNING(COUNT_TOO_HIGH), ABOUT_BOOT, look_at_file_count},
    {WARNING(SAVE_NOT_LAST), 0, look_at_save_files},
    {WARNING(SHARED_ID), BIOS_LOADED, look_for_shared_ids},
    {WARNING(SIDE_NAMES), 0, look_at_side_names},
    {WARNING(STRUCTURE), 0, look_at_structure},
    {WARNING(FALSE_SIZE), BIOS_LOADED, look_for_false_sizes},
    {WARNING(CUSTOM_BLOCK), BIOS_LOADED, look_for_custom_blocks},
    {WARNING(BAD_CRC), 0, look_for_bad_crcs},
    {WARNING(SHORT_GAP), ABOUT_BOOT, look_for_short_gaps},
    {WARNING(GAP_NOISE), 0, look_for_noise},
    {WARNING(MISSING_MARK), 0, look_for_missing_marks},
    {WARNING(TRACK_TOO_LONG), 0, look_at_track_length},
};

void survey_report(struct survey *survey, struct place place, const char *remedy,
                   const char *format, ...)
{
    struct diag *out = survey->out;
    /* Notes must not crowd out a warning. */
    if (survey->reported[survey->severity]++ >= MOST_REPORTED)
        return;
    survey->last[survey->severity] = out->count;
    struct buffer text = {.pool = survey->pool};
    if (survey->disk->side_count > 1)
        buffer_format(&text, "side %s: ", side_name(survey->pool, survey->side->number));
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    diag_add(out, (struct message){.severity = survey->severity,
                                   .warning = survey->warning,
                                   .place = place,
                                   .text = buffer_text(&text),
                                   .remedy = remedy});
}

static void survey_side(const struct finding *finding, struct survey survey)
{
    finding->look(&survey);
    for (size_t severity = 0; severity < COUNT_OF(survey.reported); severity++) {
        if (survey.reported[severity] <= MOST_REPORTED)
            continue;
        struct message *last = &survey.out->messages[survey.last[severity]];
        last->text = text_format(survey.pool, "%s (and %zu more like it)", last->text,
                                 survey.reported[severity] - MOST_REPORTED);
    }
}

void findings_collect(const struct disk *disk, const struct verdict *verdict,
                      enum reporters reporter, bool expected, struct diag *out)
{
    unsigned unwanted = (expected ? ABOUT_BOOT : 0) | (disk_is_for_doctor(disk) ? BIOS_LOADED : 0);
    for (const struct finding *finding = findings; finding < findings + COUNT_OF(findings);
         finding++) {
        if (!(finding->warning->reporters & reporter) || (finding->flags & unwanted))
            continue;
        for (size_t i = 0; i < disk->side_count; i++)
            survey_side(finding, (struct survey){.pool = disk->pool,
                                                 .disk = disk,
                                                 .side = &disk->sides[i],
                                                 .verdict = i == 0 ? verdict : NULL,
                                                 .verdict_expected = expected,
                                                 .warning = finding->warning,
                                                 .severity = finding->warning->severity,
                                                 .out = out});
    }
    doctor_check(disk, out);
}
