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
    const struct warning *warning;
    enum severity severity; /* the finding's own, unless `look` changes it */
    struct diag *out;
    size_t reported[SEVERITY_ERROR + 1];
    size_t last[SEVERITY_ERROR + 1]; /* the index in `out` of the last one shown */
};

/* Adds the findings of `reporter`. `verdict` is that of the first side, and `expected` says that
 * a manifest's `expect` answers for it. */
void findings_collect(const struct disk *disk, const struct verdict *verdict,
                      enum reporters reporter, bool expected, struct diag *out);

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
