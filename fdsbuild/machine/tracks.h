/* From the model of a disk to what the drive turns, and back. */
#ifndef MACHINE_TRACKS_H
#define MACHINE_TRACKS_H

#include "disk/disk.h"
#include "machine/mechanism.h"

/* The side's track, with blank disk after it up to its capacity, unless it is cut. */
struct track track_of_side(struct pool *pool, const struct disk *disk, const struct side *side);

/* A track for each side of `disk`, empty until tracks_side first gives it out. */
struct track *tracks_new(struct pool *pool, const struct disk *disk);
struct track *tracks_side(struct pool *pool, struct track *tracks, const struct disk *disk,
                          size_t index);

/* Replaces each side that was written to with what its track holds, broken blocks too. */
void tracks_store(const struct track *tracks, struct disk *disk);

#endif
