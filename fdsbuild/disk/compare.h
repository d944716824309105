/* How two disks differ, in terms of sides, fields and files. */
#ifndef DISK_COMPARE_H
#define DISK_COMPARE_H

#include "disk/disk.h"

/* What could have made a difference. A disk does not say, so the last two are likelihoods. */
enum cause { CAUSE_CONTENT, CAUSE_REWRITE, CAUSE_SAVE, CAUSE_COUNT };
enum part { PART_SIDE, PART_FIELD, PART_FILE, PART_BLOCK };
enum change { CHANGE_CHANGED, CHANGE_ADDED, CHANGE_REMOVED };

struct difference {
    unsigned side; /* by position */
    enum part part;
    enum change change;
    enum cause cause;
    const char *name;   /* of the field, file or block; "the whole side" */
    const char *detail; /* for people */
};

struct differences {
    struct difference *list; /* in the order of the sides; empty if the blocks are the same */
    size_t count;
    size_t by_cause[CAUSE_COUNT];
};

/* Unless `exact`, CRCs are not compared, nor where one block ends and the next begins: for
 * containers that do not keep them. */
struct differences disks_compare(struct pool *pool, const struct disk *old, const struct disk *new,
                                 bool exact);

#endif
