#include "doctor/header.h"

#include <string.h>

static enum header_kind classify(const uint8_t *bytes)
{
    if (bytes[BYTE_FLAGS] == FLAGS_MAKKO)
        return KIND_MAKKO;
    if (!(bytes[BYTE_FLAGS] & FLAG_NOT_TURBO))
        return KIND_TURBO;
    if (bytes[BYTE_SUPER_MARK] == SUPER_MARK)
        return KIND_SUPER_MAGIC_CARD;
    if (bytes[BYTE_LAST_SIDE] != 0)
        return KIND_SUPER_GAME_DOCTOR;
    return bytes[BYTE_FLAGS] & FLAGS_4M ? KIND_MAGIC_CARD_4M : KIND_MAGIC_CARD;
}

static void read_sizes(struct header *header)
{
    const uint8_t *bytes = header->bytes;
    header->prg = doctor_modes[header->mode].prg;
    header->chr = doctor_modes[header->mode].chr;
    header->sides = bytes[BYTE_LAST_SIDE] + 1u;
    if (header->kind == KIND_MAGIC_CARD_4M) {
        header->prg = bytes[BYTE_FLAGS] & FLAG_LONG_PRG ? KIB(256) : KIB(128);
        header->chr = bytes[BYTE_FLAGS] & FLAG_LONG_CHR ? KIB(256) : KIB(128);
    } else if (header->kind == KIND_SUPER_MAGIC_CARD) {
        header->prg = bytes[BYTE_PRG_BANKS] * SMALL_BANK;
        header->chr = bytes[BYTE_CHR_BANKS] * SMALL_BANK;
        header->sides = bytes[BYTE_SUPER_LAST_SIDE] + 1u;
    } else if (header->kind == KIND_MAKKO) {
        header->prg = header->chr = 0;
        header->sides = 1;
    }
    if (doctor_uses_block_5(header->kind))
        header->sides = count_of_units(header->prg + header->chr, 2 * PRG_FILE);
}

struct header doctor_read_header(struct bytes bytes)
{
    struct header header = {0};
    for (size_t i = 0; i < smaller(bytes.size, DOCTOR_HEADER_SIZE); i++)
        header.bytes[i] = bytes.data[i];
    header.kind = classify(header.bytes);
    header.mode = header.bytes[BYTE_MODE] >> MODE_SHIFT;
    header.horizontal = header.bytes[BYTE_MODE] & MODE_HORIZONTAL;
    header.has_trainer = header.kind != KIND_MAKKO && header.bytes[BYTE_FLAGS] & FLAG_TRAINER;
    header.has_hooks = header.kind == KIND_TURBO && header.bytes[BYTE_FLAGS] & FLAG_HOOKS;
    read_sizes(&header);
    return header;
}

static uint8_t flags_for(const struct game *game, enum header_kind kind)
{
    unsigned flags = game->trainer.data.size ? FLAG_TRAINER : 0;
    if (kind != KIND_TURBO)
        flags |= FLAG_NOT_TURBO;
    else if (game->hooks.size)
        flags |= FLAG_HOOKS;
    if (kind == KIND_MAGIC_CARD_4M && game->prg.size > KIB(128))
        flags |= FLAG_LONG_PRG;
    if (kind == KIND_MAGIC_CARD_4M && game->chr.size > KIB(128))
        flags |= FLAG_LONG_CHR;
    return (uint8_t)flags;
}

void doctor_write_header(const struct game *game, enum header_kind kind, size_t sides,
                         uint8_t out[DOCTOR_HEADER_SIZE])
{
    out[BYTE_FLAGS] = flags_for(game, kind);
    out[BYTE_MODE] = (uint8_t)(game->mode << MODE_SHIFT | game->spare_mode_bits |
                               (game->horizontal ? MODE_HORIZONTAL : 0));
    if (kind != KIND_SUPER_MAGIC_CARD) {
        memcpy(out + BYTE_CATALOGUE, game->catalogue, CATALOGUE_SIZE);
        out[BYTE_LAST_SIDE] = doctor_uses_block_5(kind) ? 0 : (uint8_t)(sides - 1);
        return;
    }
    out[BYTE_TRAINER_PAGE] = game->trainer.data.size ? (uint8_t)(game->trainer.address >> 8) : 0;
    out[BYTE_PRG_BANKS] = (uint8_t)(game->prg.size / SMALL_BANK);
    out[BYTE_CHR_BANKS] = (uint8_t)(game->chr.size / SMALL_BANK);
    out[BYTE_START_BANK] = (uint8_t)game->start_bank;
    out[BYTE_SUPER_LAST_SIDE] = (uint8_t)(sides - 1);
    out[BYTE_SUPER_MARK] = SUPER_MARK;
}

void doctor_apply_header(const struct header *header, struct game *game)
{
    const uint8_t *bytes = header->bytes;
    game->mode = header->mode;
    game->horizontal = header->horizontal;
    game->spare_mode_bits = bytes[BYTE_MODE] & MODE_SPARE_BITS;
    game->trainer.address = TRAINER_ADDRESS;
    if (header->kind != KIND_SUPER_MAGIC_CARD) {
        memcpy(game->catalogue, bytes + BYTE_CATALOGUE, CATALOGUE_SIZE);
        return;
    }
    game->start_bank = bytes[BYTE_START_BANK];
    if (bytes[BYTE_TRAINER_PAGE])
        game->trainer.address = (size_t)bytes[BYTE_TRAINER_PAGE] << 8;
}

bool doctor_uses_block_5(enum header_kind kind)
{
    return kind == KIND_MAGIC_CARD || kind == KIND_MAGIC_CARD_4M;
}

bool doctor_has_fixed_sizes(enum header_kind kind)
{
    return doctor_uses_block_5(kind) || kind == KIND_SUPER_GAME_DOCTOR;
}

size_t doctor_fixed_size(const struct header *header, uint8_t type)
{
    size_t chr = doctor_modes[header->mode].chr;
    return type & TYPE_CHR && chr ? chr : PRG_FILE;
}

enum { TURBO_PRG_SHIFT = 3, TURBO_CHR_SHIFT = 2 };

/* Bits 6-3 of a PRG type are A18 A17 A16 A15 in the wiki's order, and A18 A16 A15 A17 in that
 * of the device's load register. */
uint8_t doctor_turbo_type(bool chr, size_t bank, enum doctor_bank_order order)
{
    if (chr)
        return (uint8_t)(bank << TURBO_CHR_SHIFT | TYPE_CHR);
    if (order == BANK_ORDER_REGISTER)
        bank = (bank & 8) | (bank & 3) << 1 | (bank & 4) >> 2;
    return (uint8_t)(bank << TURBO_PRG_SHIFT);
}

size_t doctor_turbo_bank(uint8_t type, enum doctor_bank_order order)
{
    if (type & TYPE_CHR)
        return type >> TURBO_CHR_SHIFT & 7;
    size_t bits = type >> TURBO_PRG_SHIFT & 15;
    return order == BANK_ORDER_WIKI ? bits : (bits & 8) | (bits & 6) >> 1 | (bits & 1) << 2;
}
