/* Watches a run for what an emulator forgives and a Famicom does not. */
#ifndef OBSERVE_HAZARDS_H
#define OBSERVE_HAZARDS_H

#include "observe/hazard_list.h"

/* Becomes the fate's guest, before power-on. It keeps to the warnings of these reporters. */
struct hazards *hazards_watch(struct fate *fate, unsigned reporters);

#endif
