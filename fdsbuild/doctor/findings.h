/* The findings that also decide whether a game can be joined. */
#ifndef DOCTOR_FINDINGS_H
#define DOCTOR_FINDINGS_H

#include "doctor/join.h"

/* Reports sides that are missing or out of order, and files that a loader would misread. */
void doctor_check_files(const struct set *set, struct diag *findings);
/* Reports PRG or CHR that is missing. */
void doctor_check_missing_data(const struct set *set, const struct joined *joined,
                               struct diag *findings);
/* Warns if the other order would leave fewer of a Turbo's banks empty, or with `if_unsure` as few.
 */
void doctor_check_bank_order(const struct set *set, const struct joined *joined,
                             enum doctor_bank_order order, bool if_unsure, struct place place,
                             struct diag *diag);
/* Reports code that the header announces and the disk lacks. */
void doctor_check_announced_code(const struct set *set, struct diag *findings);
/* Reports such code that is there, but has nothing where the copier enters it. */
void doctor_check_entries(const struct set *set, struct diag *findings);
/* Reports a header that starts the game in a way that may not work. */
void doctor_check_start(const struct set *set, struct diag *findings);

#endif
