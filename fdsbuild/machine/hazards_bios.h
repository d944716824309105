/* The hazards of using the BIOS. */
#ifndef MACHINE_HAZARDS_BIOS_H
#define MACHINE_HAZARDS_BIOS_H

#include "machine/hazard_list.h"

void bios_hazards_notice(struct hazards *hazards, const struct event *event);

#endif
