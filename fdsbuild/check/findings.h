/* What is odd or wrong about a disk, apart from whether it boots. */
#ifndef CHECK_FINDINGS_H
#define CHECK_FINDINGS_H

#include "check/boot.h"

/* One side under examination for one kind of finding. */
struct survey {
    struct pool *pool;
    const struct disk *disk;
    const struct side *side;
    const struct verdict *verdict; /* NULL unless this is the side that boots */
    bool verdict_expected;
    const struct finding *finding;
    enum severity severity; /* the finding's own, unless `look` changes it */
    struct diag *out;
    size_t reported[SEVERITY_ERROR + 1];
    size_t last[SEVERITY_ERROR + 1]; /* the index in `out` of the last one shown */
};

enum finding_flags {
    IN_BUILD = 1,    /* likely a mistake, so `build` warns of it too */
    ABOUT_BOOT = 2,  /* `expect` answers it */
    BIOS_LOADED = 4, /* does not apply to a copier's disks, whose files load by other rules */
};

struct finding {
    struct warning warning;
    enum severity severity;
    unsigned flags;
    void (*look)(struct survey *survey);
};

/* The last row has no name. */
extern const struct finding findings[];

/* Adds the findings that have all the flags `wanted` and none of `unwanted`.
 * `verdict` is that of the first side. */
void findings_collect(const struct disk *disk, const struct verdict *verdict, unsigned wanted,
                      unsigned unwanted, struct diag *out);

/* For the `look` functions. */
void survey_report(struct survey *survey, struct place place, const char *remedy,
                   const char *format, ...) PRINTF_LIKE(4, 5);

void look_at_vectors(struct survey *survey);
void look_for_overlaps(struct survey *survey);
void look_for_discarded_loads(struct survey *survey);
void look_for_ram_overflow(struct survey *survey);
void look_for_register_loads(struct survey *survey);
void look_for_rom_loads(struct survey *survey);
void look_for_pattern_overflow(struct survey *survey);
void look_for_decimal_addresses(struct survey *survey);
void look_after_bypass(struct survey *survey);

void look_at_file_count(struct survey *survey);
void look_at_save_files(struct survey *survey);
void look_for_shared_ids(struct survey *survey);
void look_at_side_names(struct survey *survey);
void look_at_structure(struct survey *survey);
void look_for_false_sizes(struct survey *survey);
void look_for_custom_blocks(struct survey *survey);
void look_for_bad_crcs(struct survey *survey);
void look_for_short_gaps(struct survey *survey);
void look_for_noise(struct survey *survey);
void look_for_missing_marks(struct survey *survey);
void look_at_track_length(struct survey *survey);

#endif
