/* Pads a game to the size that a copier loads. Padding repeats, as a small chip does on a
 * cartridge, and leaves the vectors in the mode's fixed bank. */
#include "doctor/mapper.h"

#define FIXED_BANK KIB(16)

struct sizes {
    size_t prg, chr;
};

struct buffer doctor_repeat(struct pool *pool, struct bytes bytes, size_t size)
{
    struct buffer out = {.pool = pool};
    buffer_pad_pattern(&out, size, bytes);
    return out;
}

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

static struct sizes room_for(const struct rom *rom, const struct game *game)
{
    if (game->banking == BANKING_4M)
        return (struct sizes){KIB(256), KIB(256)};
    if (game->banking != BANKING_LATCH)
        return (struct sizes){MOST_PRG, MOST_CHR};
    const struct mode *mode = &doctor_modes[game->mode];
    /* These boards fix a bank that the mode has elsewhere, so the rest of memory is copies. */
    if (rom->mapper == MAPPER_NROM)
        return (struct sizes){PRG_FILE, mode->chr};
    if (rom->mapper == MAPPER_UN1ROM || rom->mapper == MAPPER_UNROM_REVERSE)
        return (struct sizes){smaller(mode->prg, KIB(128)), mode->chr};
    return (struct sizes){mode->prg, mode->chr};
}

static struct sizes padded_sizes(const struct rom *rom, const struct game *game)
{
    const struct mode *mode = &doctor_modes[game->mode];
    size_t prg = rom->prg.size;
    size_t chr = rom->chr.size;
    if (game->banking == BANKING_SUPER)
        return (struct sizes){larger(prg, PRG_FILE), round_up(chr, SMALL_BANK)};
    if (game->banking == BANKING_4M) /* there is no 128 + 128 layout */
        return (struct sizes){prg > KIB(128) ? KIB(256) : KIB(128),
                              prg > KIB(128) && chr <= KIB(128) ? KIB(128) : KIB(256)};
    struct sizes sizes = {mode->prg, mode->chr};
    if (prg > mode->prg) /* and so beyond the bank that modes 5-7 run from */
        sizes.prg = larger(round_up(prg, PRG_FILE), (UNSWITCHED_BANK + 1) * PRG_FILE);
    if (chr > mode->chr)
        sizes.chr = round_up(chr, LATCH_CHR);
    return sizes;
}

static bool check_banks(const char *part, size_t size, size_t bank, struct place place,
                        struct diag *diag)
{
    if (size == 0 || size % bank == 0 || bank % size == 0)
        return true;
    diag_error(diag, place, "the %s is %s, which is no whole number of %s banks", part,
               text_amount(diag->pool, size, "byte"), doctor_size_text(diag->pool, bank));
    return diag_remedy(diag, "pad it to %s (in ld65, with fill = yes)",
                       text_amount(diag->pool, round_up(size, bank), "byte"));
}

static bool check_room(const char *part, size_t size, size_t room, const char *holder,
                       struct place place, struct diag *diag)
{
    if (size <= room)
        return true;
    return diag_error(diag, place, "the game is too large: its %s of %s is %s more than %s holds",
                      doctor_size_text(diag->pool, size), part,
                      doctor_size_text(diag->pool, size - room), holder);
}

static bool check_chr_kind(const struct rom *rom, const struct game *game, struct place place,
                           struct diag *diag)
{
    bool locks_chr = doctor_modes[game->mode].chr > 0;
    if (game->banking != BANKING_LATCH || locks_chr == (rom->chr.size > 0))
        return true;
    if (locks_chr) {
        diag_error(diag, place, "the game needs CHR-RAM, but mode %u locks CHR memory", game->mode);
        return diag_remedy(diag, "give it CHR-ROM, or bank it as modes 0-3 do (mapper 2)");
    }
    diag_error(diag, place, "the game has %s of CHR-ROM, but a disk in mode %u loads none",
               doctor_size_text(diag->pool, rom->chr.size), game->mode);
    return diag_remedy(diag, "copy the tiles from PRG, or bank it as modes 4-7 do (mapper 0, 3 "
                             "or 66)");
}

static const char *holder_name(struct pool *pool, const struct rom *rom, const struct game *game)
{
    if (game->banking == BANKING_4M)
        return "a Magic Card 4M";
    if (game->banking != BANKING_LATCH)
        return "any device";
    if (room_for(rom, game).prg < doctor_modes[game->mode].prg)
        return text_format(pool, "mapper %u", rom->mapper);
    return text_format(pool, "mode %u (%s)", game->mode, doctor_modes[game->mode].name);
}

static bool suggest_more_room(const struct rom *rom, struct diag *diag)
{
    if (rom->prg.size > MOST_PRG || rom->chr.size > MOST_CHR)
        return diag_remedy(diag, "no device has more than 512 KiB of PRG and 256 KiB of CHR");
    return diag_remedy(diag,
                       "it needs a larger mode, or a patch for the banking of a %s"
                       "turbo-game-doctor (mapper 562) or super-magic-card (mapper 17)",
                       rom->chr.size > LATCH_CHR ? "" : "super-game-doctor (mapper 561), ");
}

static bool check_sizes(const struct rom *rom, const struct game *game, struct place place,
                        struct diag *diag)
{
    if (rom->prg.size == 0) {
        diag_error(diag, place, "the game has no PRG");
        return diag_remedy(diag, "check the file, and the PRG size in its header");
    }
    if (!check_chr_kind(rom, game, place, diag))
        return false;
    struct sizes room = room_for(rom, game);
    const char *holder = holder_name(diag->pool, rom, game);
    if (!check_room("PRG", rom->prg.size, room.prg, holder, place, diag) ||
        !check_room("CHR", rom->chr.size, room.chr, holder, place, diag))
        return suggest_more_room(rom, diag);
    size_t bank = game->mode >= MODE_GNROM ? PRG_FILE : FIXED_BANK;
    if (game->banking == BANKING_SUPER)
        bank = SMALL_BANK;
    return check_banks("PRG", rom->prg.size, bank, place, diag) &&
           check_banks("CHR", rom->chr.size, SMALL_BANK, place, diag);
}

/* Repeats `prg` up to `size`, with its own last `tail` bytes at the end. */
static struct buffer repeat_keeping_tail(struct pool *pool, struct bytes prg, size_t size,
                                         size_t tail)
{
    struct buffer out = doctor_repeat(pool, prg, size);
    tail = smaller(smaller(tail, prg.size), size - prg.size);
    buffer_patch(&out, size - tail, bytes_slice(prg, prg.size - tail, tail));
    return out;
}

static struct buffer pad_prg(struct pool *pool, const struct rom *rom, const struct game *game,
                             size_t size)
{
    const struct mode *mode = &doctor_modes[game->mode];
    struct bytes prg = rom->prg;
    if (game->banking == BANKING_4M || game->banking == BANKING_SUPER)
        return repeat_keeping_tail(pool, prg, size, PRG_FILE);
    if (game->mode >= MODE_GNROM || prg.size > mode->least_prg)
        return doctor_repeat(pool, prg, size);
    if (rom->mapper == MAPPER_UNROM_REVERSE && game->mode == MODE_REVERSE) {
        struct buffer out = doctor_repeat(pool, prg, size);
        buffer_patch(&out, size - FIXED_BANK, bytes_slice(prg, 0, FIXED_BANK));
        return out;
    }
    struct buffer reached = repeat_keeping_tail(pool, prg, mode->least_prg, FIXED_BANK);
    if (rom->mapper == MAPPER_NROM) /* whatever the latch holds, the low half is at $8000 */
        for (size_t at = 0; at + FIXED_BANK < reached.size; at += FIXED_BANK)
            buffer_patch(&reached, at, bytes_slice(prg, 0, FIXED_BANK));
    return doctor_repeat(pool, buffer_bytes(&reached), size);
}

bool doctor_fill_memory(const struct rom *rom, struct place place, struct game *game,
                        struct diag *diag)
{
    if (!check_sizes(rom, game, place, diag))
        return false;
    struct sizes sizes = padded_sizes(rom, game);
    struct buffer prg = pad_prg(diag->pool, rom, game, sizes.prg);
    struct buffer chr = doctor_repeat(diag->pool, rom->chr, sizes.chr);
    game->prg = buffer_bytes(&prg);
    game->chr = buffer_bytes(&chr);
    return true;
}
