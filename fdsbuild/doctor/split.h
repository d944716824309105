/* Cuts a game's PRG and CHR into files, and deals them out to the sides. */
#ifndef DOCTOR_SPLIT_H
#define DOCTOR_SPLIT_H

#include "doctor/header.h"

size_t doctor_count_sides(const struct game *game, enum header_kind kind);

/* Appends a piece whose name on the disk is its label, for the CPU unless changed. */
struct doctor_piece *doctor_add_piece(struct pool *pool, struct doctor_plan *plan, size_t side,
                                      const char *label, struct ram_load load);

/* Appends the game's files that belong on `side`. */
void doctor_add_game_files(struct pool *pool, struct doctor_plan *plan, size_t side,
                           const struct game *game, enum header_kind kind,
                           enum doctor_bank_order order);

#endif
