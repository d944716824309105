/* Warnings of a ROM that becomes a set, but may not run as it did. */
#ifndef DOCTOR_DOUBTS_H
#define DOCTOR_DOUBTS_H

#include "doctor/rom.h"

/* Of the file as it was read. These come before any refusal, which they may explain. */
void doctor_doubt_file(const struct doctor_request *request, const struct rom *rom,
                       struct diag *diag);
/* Of NROM that is given a $AA header. */
void doctor_doubt_unlocked_chr(const struct rom *rom, struct place place, struct diag *diag);
/* Of the padded game. `own_mode` is false if the request overruled the mapper's. */
void doctor_doubt_game(const struct doctor_request *request, const struct rom *rom,
                       const struct game *game, bool own_mode, struct diag *diag);

#endif
