/* The hazards of memory and the PPU. */
#ifndef OBSERVE_HAZARDS_MEMORY_H
#define OBSERVE_HAZARDS_MEMORY_H

#include "observe/hazard_list.h"

void memory_hazards_notice(struct hazards *hazards, const struct event *event);
void memory_hazards_end_frame(struct hazards *hazards);

#endif
