/* From a request to the game that a copier is to hold. */
#ifndef DOCTOR_INTAKE_H
#define DOCTOR_INTAKE_H

#include "doctor/game.h"

/* Reads and pads the game of a request. Without a ROM it has settings but no PRG or CHR. */
bool doctor_load_game(const struct doctor_request *request, struct game *game, struct diag *diag);

#endif
