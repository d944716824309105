#include "doctor/join.h"

#include "doctor/device.h"

enum { COPIER_BIOS = 0xE000 };

static void add_other(struct pool *pool, struct joined *joined, const struct file *file)
{
    *POOL_APPEND(pool, joined->others, joined->other_count) = *file;
}

static size_t excess(size_t size, size_t limit)
{
    return size > limit ? size - limit : 0;
}

/* The memory that fixed-size files fill one after another. */
struct sequence {
    struct buffer data;
    size_t room, extra;
};

static void append_file(struct sequence *sequence, struct bytes data, size_t size)
{
    size_t end = sequence->data.size + size;
    if (end > sequence->room) {
        sequence->extra += size;
        return;
    }
    buffer_add_bytes(&sequence->data, bytes_slice(data, 0, size));
    buffer_pad(&sequence->data, end, 0);
    sequence->extra += excess(bytes_trimmed_size(data, 0), size);
}

static void join_fixed(const struct set *set, struct joined *joined)
{
    const struct header *header = &set->header;
    const struct mode *mode = &doctor_modes[header->mode];
    struct sequence prg = {.data.pool = set->disk->pool, .room = header->prg};
    struct sequence chr = {.data.pool = set->disk->pool, .room = header->chr};
    struct sequence unwanted = {0};
    size_t least_prg = header->prg;
    if (header->kind == KIND_SUPER_GAME_DOCTOR) {
        least_prg = mode->least_prg;
        prg.room = MOST_PRG;
        chr.room = mode->chr ? mode->chr : LATCH_CHR;
    }
    for (size_t i = 0; i < set->file_count; i++) {
        const struct file *file = &set->files[i].file;
        struct sequence *part = file->fields.type & TYPE_CHR ? &chr : &prg;
        if (header->kind == KIND_MAGIC_CARD_4M && part == &chr)
            part = &unwanted;
        else if (header->kind == KIND_MAGIC_CARD_4M && prg.data.size == prg.room)
            part = &chr;
        append_file(part, file->data, doctor_fixed_size(header, file->fields.type));
    }
    joined->game.prg = buffer_bytes(&prg.data);
    joined->game.chr = buffer_bytes(&chr.data);
    joined->missing_prg = excess(least_prg, prg.data.size);
    joined->missing_chr = excess(header->chr, chr.data.size);
    joined->extra_prg = prg.extra;
    joined->extra_chr = chr.extra + unwanted.extra;
}

/* The memory that addressed files write to, with a record of the 1 KiB pages they touch. */
struct memory {
    uint8_t *data;
    size_t size, end, extra;
    bool touched[MOST_PRG / KIB(1)];
};

static void store(struct memory *memory, size_t offset, uint8_t byte)
{
    if (offset >= memory->size) {
        memory->extra++;
        return;
    }
    memory->data[offset] = byte;
    memory->touched[offset / KIB(1)] = true;
    memory->end = larger(memory->end, offset + 1);
}

/* The bytes in those banks from `start` to `end` that no file touches. */
static size_t untouched(const struct memory *memory, size_t start, size_t end, size_t bank_size)
{
    size_t total = 0;
    for (size_t bank = start; bank < end; bank += bank_size) {
        bool touched = false;
        for (size_t at = bank; at < smaller(bank + bank_size, memory->size); at += KIB(1))
            touched = touched || memory->touched[at / KIB(1)];
        total += touched ? 0 : bank_size;
    }
    return total;
}

/* A Turbo shows the last 8 KiB of a PRG bank at $6000, and wraps there from $E000. */
static void store_turbo_file(struct memory *memory, const struct file *file,
                             enum doctor_bank_order order)
{
    size_t base = doctor_turbo_bank(file->fields.type, order) * PRG_FILE;
    size_t address = file->fields.address;
    for (size_t i = 0; i < file->data.size; i++) {
        size_t offset =
            file->fields.type & TYPE_CHR ? address % SMALL_BANK + i : (address + i) % PRG_FILE;
        store(memory, base + offset, file->data.data[i]);
    }
}

static void store_super_file(struct memory *memory, const struct file *file)
{
    size_t bank_size = file->fields.type & TYPE_CHR ? KIB(1) : SMALL_BANK;
    size_t start = file->fields.id * bank_size + file->fields.address % bank_size;
    for (size_t i = 0; i < file->data.size; i++)
        store(memory, start + i, file->data.data[i]);
}

static size_t turbo_size(const struct memory *memory, size_t least)
{
    return memory->end <= least ? least : (memory->end + PRG_FILE - 1) / PRG_FILE * PRG_FILE;
}

static void measure_turbo(const struct header *header, const struct memory *prg,
                          const struct memory *chr, struct joined *joined)
{
    const size_t unswitched = UNSWITCHED_BANK * PRG_FILE;
    size_t start = 0;
    size_t end = turbo_size(prg, header->prg);
    if (header->mode >= MODE_CNROM_32) {
        end = larger(end, unswitched + PRG_FILE);
        if (end == unswitched + PRG_FILE && untouched(prg, 0, unswitched, PRG_FILE) == unswitched)
            start = unswitched;
    }
    joined->game.prg = (struct bytes){prg->data + start, end - start};
    joined->game.chr = (struct bytes){chr->data, turbo_size(chr, header->chr)};
    joined->missing_prg = untouched(prg, start, end, PRG_FILE);
}

static void join_addressed(const struct set *set, enum doctor_bank_order order,
                           struct joined *joined)
{
    struct pool *pool = set->disk->pool;
    const struct header *header = &set->header;
    bool turbo = header->kind == KIND_TURBO;
    struct memory prg = {.size = turbo ? MOST_PRG : smaller(header->prg, MOST_PRG)};
    struct memory chr = {.size = turbo ? MOST_CHR : smaller(header->chr, MOST_CHR)};
    prg.data = pool_alloc(pool, prg.size);
    chr.data = pool_alloc(pool, chr.size);
    for (size_t i = 0; i < set->file_count; i++) {
        const struct file *file = &set->files[i].file;
        struct memory *memory = file->fields.type & TYPE_CHR ? &chr : &prg;
        size_t address = file->fields.address;
        if (memory == &prg && (address < WORK_RAM || address >= COPIER_BIOS))
            add_other(pool, joined, file);
        else if (turbo)
            store_turbo_file(memory, file, order);
        else
            store_super_file(memory, file);
    }
    if (turbo) {
        measure_turbo(header, &prg, &chr, joined);
    } else {
        joined->game.prg = (struct bytes){prg.data, prg.size};
        joined->game.chr = (struct bytes){chr.data, chr.size};
        joined->missing_prg = untouched(&prg, 0, larger(header->prg, SMALL_BANK), SMALL_BANK);
    }
    joined->missing_chr =
        untouched(&chr, 0, larger(header->chr, joined->game.chr.size), SMALL_BANK);
    joined->extra_prg = prg.extra;
    joined->extra_chr = chr.extra;
}

static enum banking banking_of(const struct set *set)
{
    if (set->header.kind == KIND_MAGIC_CARD_4M)
        return BANKING_4M;
    if (set->header.kind == KIND_SUPER_MAGIC_CARD)
        return BANKING_SUPER;
    if (set->header.kind == KIND_MAGIC_CARD && set->early_count == 0)
        return BANKING_LATCH;
    return doctor_keeps_preloads(doctor_set_device(set)) ? BANKING_DOCTOR : BANKING_LATCH;
}

struct joined doctor_join(const struct set *set, enum doctor_bank_order order)
{
    struct joined joined = {.game.banking = banking_of(set)};
    doctor_apply_header(&set->header, &joined.game);
    for (size_t i = 0; i < set->early_count; i++)
        if (set->early[i].file.fields.type == TYPE_PRG)
            add_other(set->disk->pool, &joined, &set->early[i].file);
    if (doctor_has_fixed_sizes(set->header.kind))
        join_fixed(set, &joined);
    else
        join_addressed(set, order, &joined);
    const struct block *block_5 = doctor_find_block_5(&set->disk->sides[0]);
    if (block_5 && set->header.has_trainer && doctor_uses_block_5(set->header.kind))
        joined.game.trainer.data = bytes_slice(block_5->bytes, 1, SIZE_MAX);
    return joined;
}
