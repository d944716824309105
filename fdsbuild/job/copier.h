/* `run` on a Doctor set, or on a ROM that is first made into one. */
#ifndef JOB_COPIER_H
#define JOB_COPIER_H

#include "job/load.h"

struct hazards;

/* False, with an error, if the request has options for a ROM and the operand is none. */
bool check_copier_options(struct job *job);
bool load_subject_or_rom(struct job *job, struct subject *out);

/* True if the console's BIOS would get as far as a Doctor Header. */
bool wakes_copier(const struct disk *disk);
/* Loads the set into a copier in the watched machine, or ends the run with the reason. */
void plug_in_copier(struct job *job, const struct subject *subject, struct hazards *hazards);

#endif
