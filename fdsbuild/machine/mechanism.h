/* The disk drive: a motor, a head and a track of bits. It knows nothing of what they mean. */
#ifndef MACHINE_MECHANISM_H
#define MACHINE_MECHANISM_H

#include "machine/watch.h"

/* CPU cycles a byte. The usual speed is 149 1/3; drives are within a tenth of that. */
enum { FASTEST_BYTE_CYCLES = 135, SLOWEST_BYTE_CYCLES = 165 };
/* Bit times from the request for a scan, or from the end of the track, until ready. */
enum { REWIND_BITS = 14354 };

/* One side of a disk, as in disk/bits.h. The head reaches its end after `size` bytes. */
struct track {
    uint8_t *bits;
    size_t size;
    bool written; /* set by the drive */
};

struct mechanism {
    /* The caller's to set, after machine_catch_up. */
    bool write_protected;
    bool no_power;        /* flat batteries: the motor does not turn */
    unsigned byte_cycles; /* 0 for the usual speed */

    struct track *track; /* NULL while ejected */
    bool scanning, ready;
    size_t position; /* of the next bit */
    /* In 24ths of a cycle: when that bit has passed or ready comes, and when the head is back. */
    uint64_t due, back_at;
};

/* Times are in CPU cycles. Bits that have passed by `now` must have been taken first. */
void mechanism_insert(struct mechanism *drive, struct track *track, uint64_t now);
void mechanism_scan(struct mechanism *drive, bool scanning, uint64_t now);

/* True if another bit has passed under the head by `now`; `*position` is then its place. */
bool mechanism_advance(struct mechanism *drive, uint64_t now, size_t *position);
/* No later than when so many more bits will have passed. */
uint64_t mechanism_time_after(const struct mechanism *drive, unsigned bits);
bool mechanism_is_at_end(const struct mechanism *drive, uint64_t now);

bool mechanism_read(const struct mechanism *drive, size_t position);
void mechanism_record(struct mechanism *drive, size_t position, bool bit);

#endif
