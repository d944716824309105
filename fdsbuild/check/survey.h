/* One side under examination for one kind of finding. */
#ifndef CHECK_SURVEY_H
#define CHECK_SURVEY_H

#include "check/verdict.h"

struct survey {
    struct pool *pool;
    const struct disk *disk;
    const struct side *side;
    const struct verdict *verdict;       /* NULL unless this is the side that boots */
    const struct verdict *first_verdict; /* the same, on every side */
    bool verdict_expected;
    bool has_save_file; /* on any side */
    const struct warning *warning;
    enum severity severity; /* the finding's own, unless its function changes it */
    unsigned release;       /* of a case that is later than its kind */
    enum reporters reporter;
    struct diag *out;
    size_t most; /* reports on a side, of each severity */
    size_t reported[SEVERITY_ERROR + 1];
    size_t last[SEVERITY_ERROR + 1]; /* the index in `out` of the last one shown */
};

enum finding_flags {
    ABOUT_BOOT = 1,  /* `expect` answers it */
    BIOS_LOADED = 2, /* does not apply to a copier's disks, whose files load by other rules */
    ONCE = 4,        /* one key causes many, so a side has one report */
};

/* Each has one of the three functions. */
struct finding {
    const struct warning *warning;
    unsigned flags;
    void (*of_side)(struct survey *survey);
    void (*of_file)(struct survey *survey, const struct file *file); /* if counted, and not empty */
    void (*of_block)(struct survey *survey, const struct block *block, size_t position);
};

/* Each is ended by a row of zeros. */
extern const struct finding load_findings[], side_findings[], content_findings[],
    overlay_findings[];

void survey_side(struct survey survey, const struct finding *finding);
bool survey_next_file(const struct survey *survey, struct file *file);
/* The boot ID means nothing on a side that cannot boot. */
bool file_loads_at_boot(const struct side *side, const struct file *file);
void survey_report(struct survey *survey, struct place place, const char *remedy,
                   const char *format, ...) PRINTF_LIKE(4, 5);

#endif
