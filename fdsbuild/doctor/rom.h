/* ROM files: iNES, NES 2.0 and Front Fareast. */
#ifndef DOCTOR_ROM_H
#define DOCTOR_ROM_H

#include "doctor/header.h"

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
    SUPER_SUBMAPPER_COUNT = 4,
    MISC_PREFIX_SIZE = 4, /* the load and entry addresses that open a miscellaneous ROM */
};

/* Where each submapper of the Super Magic Card has its trainer. */
extern const uint16_t doctor_super_trainer_addresses[SUPER_SUBMAPPER_COUNT];

struct rom {
    unsigned mapper, submapper;
    bool nes2, horizontal, four_screen, battery, arcade;
    struct bytes trainer, prg, chr, misc;
    size_t chr_ram;              /* only for writing NES 2.0 */
    const struct header *header; /* of a Front Fareast file, else NULL */
};

/* Tells the formats apart by content. */
bool doctor_read_rom(struct bytes file, struct place place, struct rom *rom, struct diag *diag);
/* Sets trainer, PRG and CHR to the parts of these sizes that follow `offset`. */
bool doctor_cut_rom(struct bytes file, size_t offset, const size_t sizes[3], struct place place,
                    struct rom *rom, struct diag *diag);
/* Appends the trainer, padded to 512 bytes if there is one, then PRG, CHR and the rest. */
void doctor_write_rom_body(const struct rom *rom, struct buffer *out);

bool doctor_read_nes(struct bytes file, struct place place, struct rom *rom, struct diag *diag);
void doctor_write_nes(const struct rom *rom, struct buffer *out);

bool doctor_is_ffe(struct bytes file);
bool doctor_read_ffe(struct bytes file, struct place place, struct rom *rom, struct diag *diag);
void doctor_write_ffe(const struct rom *rom, struct buffer *out);

#endif
