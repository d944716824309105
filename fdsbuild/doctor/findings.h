/* The findings that also decide whether a game can be joined. */
#ifndef DOCTOR_FINDINGS_H
#define DOCTOR_FINDINGS_H

#include "doctor/join.h"

/* Reports sides that are missing or out of order, and files that a loader would misread. */
void doctor_check_files(const struct set *set, struct diag *findings);
/* Reports PRG or CHR that is missing. */
void doctor_check_missing_data(const struct set *set, const struct joined *joined,
                               struct diag *findings);
/* Reports code that the header announces and the disk lacks. */
void doctor_check_announced_code(const struct set *set, struct diag *findings);

#endif
