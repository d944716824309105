/* Loads a set into memory, as its copier would. */
#ifndef DOCTOR_JOIN_H
#define DOCTOR_JOIN_H

#include "doctor/set.h"

/* The copier's PRG or CHR memory, as files fill it. */
struct store {
    uint8_t *bytes, *loaded;
    size_t size, end;
    size_t extra; /* bytes with no place in it */
};

struct joined {
    struct game game; /* without what goes to RAM, but for a block 5 */
    struct store prg, chr;
    size_t missing_prg, missing_chr; /* bytes that the game needs and no file brings */
    /* CPU files that go to RAM or to registers, in the order they are loaded. */
    struct file *others;
    size_t other_count;
};

/* Not for Makko disks, which hold no game. */
struct joined doctor_join(const struct set *set, enum doctor_bank_order order);

#endif
