/* The eight latch modes, and the copiers' memory. */
#ifndef DOCTOR_MODE_H
#define DOCTOR_MODE_H

#include "base/text.h"

#define KIB(count) ((size_t)(count)*1024)

#define MOST_PRG KIB(512)
#define MOST_CHR KIB(256)
#define LATCH_CHR KIB(32) /* all that the latch reaches, and all that the older devices have */
#define PRG_FILE KIB(32)  /* also one bank of the Turbo's loader, for CHR too */
#define SMALL_BANK KIB(8)

enum {
    MODE_UNROM,
    MODE_UN1ROM,
    MODE_UOROM,
    MODE_REVERSE,
    MODE_GNROM,
    MODE_CNROM_32,
    MODE_CNROM_16,
    MODE_NROM,
    MODE_COUNT,
};

enum {
    MAPPER_NROM = 0,
    MAPPER_UNROM = 2,
    MAPPER_CNROM = 3,
    MAPPER_MAGIC_CARD = 6,
    MAPPER_MAGIC_CARD_GNROM = 8,
    MAPPER_MAGIC_CARD_4M = 12, /* with SUBMAPPER_4M only */
    MAPPER_SUPER_MAGIC_CARD = 17,
    MAPPER_GNROM = 66,
    MAPPER_CAMERICA = 71,
    MAPPER_UN1ROM = 94,
    MAPPER_IREM_REVERSE = 97,
    MAPPER_UNROM_REVERSE = 180,
    MAPPER_SUPER_GAME_DOCTOR = 561,
    MAPPER_TURBO_GAME_DOCTOR = 562,
    SUBMAPPER_4M = 1,
};

/* The 32 KiB bank that modes 5 to 7 run from. */
enum { UNSWITCHED_BANK = 3 };

struct mode {
    const char *name;
    size_t prg, chr;  /* what a set in this mode stores */
    size_t least_prg; /* enough to reach the end of the fixed bank */
    unsigned mapper;  /* the cartridge that behaves alike; the Magic Card's own if none does */
};

extern const struct mode doctor_modes[MODE_COUNT];

static inline size_t count_of_units(size_t size, size_t unit)
{
    return (size + unit - 1) / unit;
}

static inline size_t whole_units(size_t size, size_t unit)
{
    return count_of_units(size, unit) * unit;
}

/* "128 KiB", or bytes if it is no whole number of them. */
const char *doctor_size_text(struct pool *pool, size_t size);

#endif
