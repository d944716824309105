#include "check/findings.h"

/* Of one kind on one side; more would bury the rest. */
enum { MOST_REPORTED = 5 };

#define FINDING(name_, summary_)               \
    {                                          \
        .name = (name_), .summary = (summary_) \
    }

const struct finding findings[] = {
    {FINDING("vectors", "the vectors are not loaded, or point at nothing"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_at_vectors},
    {FINDING("overlap", "two boot files load to the same memory"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_for_overlaps},
    {FINDING("discarded-load", "the BIOS throws a file's data away"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_for_discarded_loads},
    {FINDING("ram-overflow", "a file runs past $07FF, into the zero page"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_for_ram_overflow},
    {FINDING("register-load", "a file is written to hardware registers"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_for_register_loads},
    {FINDING("rom-load", "a file reaches the BIOS ROM at $E000"), SEVERITY_WARNING,
     IN_BUILD | BIOS_LOADED, look_for_rom_loads},
    {FINDING("chr-overflow", "a chr file runs on into the nametables"), SEVERITY_NOTE, BIOS_LOADED,
     look_for_pattern_overflow},
    {FINDING("decimal-address", "a decimal address that looks like a hexadecimal one"),
     SEVERITY_WARNING, IN_BUILD, look_for_decimal_addresses},
    {FINDING("after-bypass", "a boot file comes after the bypass, and may not load"),
     SEVERITY_WARNING, IN_BUILD | BIOS_LOADED, look_after_bypass},
    {FINDING("count-too-high", "the file count is higher than the files present"), SEVERITY_WARNING,
     IN_BUILD | ABOUT_BOOT, look_at_file_count},
    {FINDING("save-not-last", "saving would wipe out what follows the save file"), SEVERITY_WARNING,
     IN_BUILD, look_at_save_files},
    {FINDING("shared-id", "files on one side have the same ID, and always load together"),
     SEVERITY_NOTE, BIOS_LOADED, look_for_shared_ids},
    {FINDING("side-names", "the sides of one game have different names"), SEVERITY_WARNING, 0,
     look_at_side_names},
    {FINDING("structure", "a side's blocks are not in the order that the BIOS needs"),
     SEVERITY_WARNING, 0, look_at_structure},
    {FINDING("false-size", "a header's size is not that of its data"), SEVERITY_WARNING,
     BIOS_LOADED, look_for_false_sizes},
    {FINDING("custom-block", "a block that is not part of a file, which many loaders drop"),
     SEVERITY_NOTE, BIOS_LOADED, look_for_custom_blocks},
    {FINDING("bad-crc", "a stored CRC is wrong"), SEVERITY_WARNING, 0, look_for_bad_crcs},
    {FINDING("short-gap", "a gap is under the documented minimum"), SEVERITY_WARNING,
     IN_BUILD | ABOUT_BOOT, look_for_short_gaps},
    {FINDING("gap-noise", "a gap has a stray 1 that passes for its mark"), SEVERITY_WARNING, 0,
     look_for_noise},
    {FINDING("missing-mark", "a gap does not end in a mark"), SEVERITY_WARNING, 0,
     look_for_missing_marks},
    {FINDING("track-too-long", "the track is longer than the side's capacity"), SEVERITY_WARNING,
     IN_BUILD, look_at_track_length},
    {.look = NULL},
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
    diag_add(out, (struct message){survey->severity, &survey->finding->warning, place,
                                   buffer_text(&text), remedy});
}

static void survey_side(struct survey survey)
{
    survey.finding->look(&survey);
    for (size_t severity = 0; severity < COUNT_OF(survey.reported); severity++) {
        if (survey.reported[severity] <= MOST_REPORTED)
            continue;
        struct message *last = &survey.out->messages[survey.last[severity]];
        last->text = text_format(survey.pool, "%s (and %zu more like it)", last->text,
                                 survey.reported[severity] - MOST_REPORTED);
    }
}

void findings_collect(const struct disk *disk, const struct verdict *verdict, unsigned wanted,
                      unsigned unwanted, struct diag *out)
{
    if (disk_is_for_doctor(disk))
        unwanted |= BIOS_LOADED;
    for (const struct finding *finding = findings; finding->look; finding++) {
        if ((finding->flags & wanted) != wanted || (finding->flags & unwanted))
            continue;
        for (size_t i = 0; i < disk->side_count; i++)
            survey_side((struct survey){.pool = disk->pool,
                                        .disk = disk,
                                        .side = &disk->sides[i],
                                        .verdict = i == 0 ? verdict : NULL,
                                        .verdict_expected = unwanted & ABOUT_BOOT,
                                        .finding = finding,
                                        .severity = finding->severity,
                                        .out = out});
    }
}
