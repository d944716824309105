/* The eight bytes that wake a copier and tell it what follows. */
#ifndef DOCTOR_HEADER_H
#define DOCTOR_HEADER_H

#include "doctor/game.h"

enum { DOCTOR_HEADER_SIZE = 8, USUAL_HEADER_ADDRESS = 0x4FFF, OTHER_HEADER_ADDRESS = 0x43FF };

enum {
    BYTE_FLAGS,
    BYTE_MODE,
    BYTE_CATALOGUE,
    BYTE_LAST_SIDE = 7,
    /* The Super Magic Card has these in place of a catalogue number. */
    BYTE_TRAINER_PAGE = 2,
    BYTE_PRG_BANKS,
    BYTE_CHR_BANKS,
    BYTE_START_BANK,
    BYTE_SUPER_LAST_SIDE,
    BYTE_SUPER_MARK,
};

enum {
    FLAG_NOT_TURBO = 0x80,
    FLAG_TRAINER = 0x40,
    FLAG_HOOKS = 0x20,    /* Turbo Game Doctor */
    FLAG_LONG_PRG = 0x20, /* Magic Card 4M: 256 KiB, not 128 */
    FLAG_LONG_CHR = 0x10,
    FLAGS_4M = FLAG_LONG_PRG | FLAG_LONG_CHR,
    FLAGS_MAKKO = 0xFE,
    SUPER_MARK = 0xAA,
};

enum { MODE_SHIFT = 5, MODE_HORIZONTAL = 0x10, MODE_SPARE_BITS = 0x0F };

enum header_kind {
    KIND_MAGIC_CARD, /* and the plain Game Doctor */
    KIND_MAGIC_CARD_4M,
    KIND_SUPER_GAME_DOCTOR,
    KIND_TURBO,
    KIND_SUPER_MAGIC_CARD,
    KIND_MAKKO,
};

struct header {
    uint8_t bytes[DOCTOR_HEADER_SIZE];
    enum header_kind kind;
    unsigned mode;
    bool horizontal, has_trainer, has_hooks;
    size_t sides;
    size_t prg, chr; /* stated by the Magic Cards; for the others, what the mode calls for */
};

/* Bytes that are missing count as zeros. */
struct header doctor_read_header(struct bytes bytes);
void doctor_write_header(const struct game *game, enum header_kind kind, size_t sides,
                         uint8_t out[DOCTOR_HEADER_SIZE]);
/* Gives `game` the mode, mirroring, catalogue number and start of a header. */
void doctor_apply_header(const struct header *header, struct game *game);

/* True if the loader ignores the address and size of each file. */
bool doctor_has_fixed_sizes(enum header_kind kind);
/* True if a trainer is block 5, and not a file. */
bool doctor_uses_block_5(enum header_kind kind);
/* The length that such a loader reads for a file of this type. */
size_t doctor_fixed_size(const struct header *header, uint8_t type);

/* The Turbo's type byte for a 32 KiB bank, and the bank of a type byte. */
uint8_t doctor_turbo_type(bool chr, size_t bank, enum doctor_bank_order order);
size_t doctor_turbo_bank(uint8_t type, enum doctor_bank_order order);

#endif
