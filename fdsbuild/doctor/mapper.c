#include "doctor/mapper.h"

struct mapper_note {
    unsigned mapper;
    const char *text;
};

static const struct mapper_note foreign_boards[] = {
    {1, "MMC1"},       {4, "MMC3"},          {5, "MMC5"},        {7, "AxROM"},      {9, "MMC2"},
    {10, "MMC4"},      {11, "Color Dreams"}, {12, "MMC3 clone"}, {19, "Namco 163"}, {21, "VRC4"},
    {22, "VRC2"},      {23, "VRC2 or VRC4"}, {24, "VRC6"},       {25, "VRC4"},      {26, "VRC6"},
    {28, "Action 53"}, {30, "UNROM 512"},    {34, "BNROM"},      {69, "FME-7"},     {85, "VRC7"},
};

static const struct mapper_note differences[] = {
    {MAPPER_CAMERICA, "every write to $8000-$FFFF switches banks, and none sets the mirroring"},
    {MAPPER_UN1ROM, "bits 1-0 of a bank write also switch CHR"},
    {MAPPER_IREM_REVERSE, "the game cannot set the mirroring, and bits 5-4 also switch CHR"},
    {MAPPER_UNROM_REVERSE, "bank 15 is a copy of bank 0, and bits 5-4 also switch CHR"},
};

static const char *find_note(const struct mapper_note *notes, size_t count, unsigned mapper)
{
    for (size_t i = 0; i < count; i++)
        if (notes[i].mapper == mapper)
            return notes[i].text;
    return NULL;
}

static unsigned cnrom_mode(size_t chr)
{
    if (chr > doctor_modes[MODE_CNROM_16].chr)
        return MODE_CNROM_32;
    return chr > doctor_modes[MODE_NROM].chr ? MODE_CNROM_16 : MODE_NROM;
}

/* MODE_COUNT if no mode acts as this cartridge. */
static unsigned cartridge_mode(const struct rom *rom)
{
    switch (rom->mapper) {
    case MAPPER_NROM:
        return rom->chr.size ? MODE_NROM : MODE_UNROM; /* modes 4-7 lock CHR memory */
    case MAPPER_UNROM:
    case MAPPER_CAMERICA:
        return rom->prg.size > doctor_modes[MODE_UNROM].prg ? MODE_UOROM : MODE_UNROM;
    case MAPPER_CNROM:
        return cnrom_mode(rom->chr.size);
    case MAPPER_GNROM:
        return MODE_GNROM;
    case MAPPER_UN1ROM:
        return MODE_UN1ROM;
    case MAPPER_IREM_REVERSE:
    case MAPPER_UNROM_REVERSE:
        return MODE_REVERSE;
    default:
        return MODE_COUNT;
    }
}

static const struct copier_mapper {
    unsigned mapper;
    unsigned first_submapper, last_submapper;
    enum banking banking;
    enum doctor_device home;
    unsigned mode; /* MODE_COUNT: the submapper */
} copier_mappers[] = {
    {MAPPER_MAGIC_CARD, 0, 7, BANKING_LATCH, DEVICE_MAGIC_CARD, MODE_COUNT},
    {MAPPER_MAGIC_CARD_GNROM, 0, 15, BANKING_LATCH, DEVICE_MAGIC_CARD, MODE_GNROM},
    {MAPPER_MAGIC_CARD_4M, 1, 1, BANKING_4M, DEVICE_MAGIC_CARD, MODE_UN1ROM},
    {MAPPER_SUPER_MAGIC_CARD, 0, 3, BANKING_SUPER, DEVICE_SUPER_MAGIC_CARD, MODE_UN1ROM},
    /* Their submappers 6 and 7 are banking schemes that no header can ask for. */
    {MAPPER_SUPER_GAME_DOCTOR, 0, 5, BANKING_DOCTOR, DEVICE_SUPER_GAME_DOCTOR, MODE_COUNT},
    {MAPPER_TURBO_GAME_DOCTOR, 0, 5, BANKING_DOCTOR, DEVICE_TURBO_GAME_DOCTOR, MODE_COUNT},
};

static const struct copier_mapper *find_copier(const struct rom *rom)
{
    if (rom->mapper == MAPPER_MAGIC_CARD_4M && rom->submapper == 0)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(copier_mappers); i++)
        if (copier_mappers[i].mapper == rom->mapper)
            return &copier_mappers[i];
    return NULL;
}

static bool use_copier(const struct copier_mapper *copier, const struct rom *rom,
                       struct place place, struct game *game, struct diag *diag)
{
    if (rom->submapper < copier->first_submapper || rom->submapper > copier->last_submapper) {
        diag_error(diag, place, "no Doctor Header can start mapper %u, submapper %u", rom->mapper,
                   rom->submapper);
        return diag_remedy(diag, "the highest submapper that has a disk form is %u",
                           copier->last_submapper);
    }
    game->banking = copier->banking;

    game->home = copier->home;
    game->mode = copier->mode;
    if (copier->mode == MODE_COUNT)
        game->mode = rom->nes2 ? rom->submapper : MODE_UN1ROM;
    if (copier->banking == BANKING_SUPER)
        game->trainer.address = doctor_super_trainer_addresses[rom->submapper];
    return true;
}

static bool refuse_mapper(unsigned mapper, struct place place, struct diag *diag)
{
    const char *board = find_note(foreign_boards, COUNT_OF(foreign_boards), mapper);
    diag_error(diag, place,
               "no device can run mapper %u%s: the copiers imitate only simple latches", mapper,
               board ? text_format(diag->pool, " (%s)", board) : "");
    return diag_remedy(diag, "they take mappers 0, 2, 3, 66, 71, 94, 97 and 180, and games "
                             "patched for a copier: 6, 8, 12.1, 17, 561 and 562");
}

bool doctor_choose_mode(const struct rom *rom, struct place place, struct game *game,
                        struct diag *diag)
{
    const struct copier_mapper *copier = find_copier(rom);
    game->mode = cartridge_mode(rom);
    if (!copier && game->mode == MODE_COUNT)
        return refuse_mapper(rom->mapper, place, diag);
    if (rom->four_screen) {
        diag_error(diag, place, "no device can run a four-screen game: none adds nametable RAM");
        return diag_remedy(diag, "the game must use horizontal or vertical mirroring");
    }
    if (rom->arcade) {
        diag_error(diag, place, "no device can run a Vs. System game: it needs arcade hardware");
        return diag_remedy(diag, "use the Famicom version of the game");
    }
    if (copier)
        return use_copier(copier, rom, place, game, diag);
    const char *difference = find_note(differences, COUNT_OF(differences), rom->mapper);
    if (difference) {
        diag_warn(diag, WARNING(DOCTOR_MAPPER), place, "mode %u only resembles mapper %u: %s",
                  game->mode, rom->mapper, difference);
        diag_remedy(diag, "the game may need a patch");
    }
    return true;
}

static unsigned cartridge_for_sizes(size_t prg, size_t chr)
{
    if (prg <= PRG_FILE)
        return chr > SMALL_BANK ? MAPPER_CNROM : MAPPER_NROM;
    return chr ? MAPPER_GNROM : MAPPER_UNROM;
}

/* The copier whose own registers reach data that is too large for the latch. */
static unsigned copier_for_sizes(unsigned device, size_t prg, size_t chr)
{
    if (device == DEVICE_TURBO_GAME_DOCTOR)
        return MAPPER_TURBO_GAME_DOCTOR;
    if (device != DEVICE_SUPER_GAME_DOCTOR && prg <= KIB(256) && chr > LATCH_CHR)
        return MAPPER_MAGIC_CARD_4M;
    return chr > LATCH_CHR ? MAPPER_TURBO_GAME_DOCTOR : MAPPER_SUPER_GAME_DOCTOR;
}

struct rom doctor_raw_rom(const struct doctor_request *request)
{
    struct rom rom = {.nes2 = true, .prg = request->prg.bytes, .chr = request->chr.bytes};
    rom.mapper = cartridge_for_sizes(rom.prg.size, rom.chr.size);
    const struct mode *mode = &doctor_modes[choice_or(&request->mode, cartridge_mode(&rom))];
    unsigned device = choice_or(&request->device, DEVICE_GAME_DOCTOR);
    bool in_mode_1 = choice_or(&request->mode, MODE_UN1ROM) == MODE_UN1ROM;
    if (device == DEVICE_SUPER_MAGIC_CARD && in_mode_1) {
        rom.mapper = MAPPER_SUPER_MAGIC_CARD;
        return rom;
    }
    /* With a mode and no larger device named, too much data is a mistake to be reported. */
    bool may_grow =
        in_mode_1 || device == DEVICE_SUPER_GAME_DOCTOR || device == DEVICE_TURBO_GAME_DOCTOR;
    if (may_grow && (rom.prg.size > mode->prg || rom.chr.size > mode->chr)) {
        rom.mapper = copier_for_sizes(device, rom.prg.size, rom.chr.size);
        rom.submapper = MODE_UN1ROM; /* which is also SUBMAPPER_4M */
    }
    return rom;
}
