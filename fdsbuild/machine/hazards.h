/* Watches a run for what an emulator forgives and a Famicom does not. */
#ifndef MACHINE_HAZARDS_H
#define MACHINE_HAZARDS_H

#include "machine/hazard_list.h"

/* Becomes the fate's guest, before power-on. It keeps to the warnings of these reporters. */
struct hazards *hazards_watch(struct fate *fate, unsigned reporters);

/* For a board: a hazard of its own at the instruction in hand. `context` is the hazards. */
void hazards_add(void *context, const struct warning *warning, const char *text,
                 const char *remedy);

#endif
