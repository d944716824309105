/* The hazards of using the BIOS. */
#ifndef OBSERVE_HAZARDS_BIOS_H
#define OBSERVE_HAZARDS_BIOS_H

#include "observe/hazard_list.h"

void bios_hazards_notice(struct hazards *hazards, const struct event *event);

#endif
