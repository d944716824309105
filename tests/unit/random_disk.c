#include "random_disk.h"

#include "disk/info.h"
#include "fault/fault.h"
#include "support.h"

#include <string.h>

struct maker {
    struct pool *pool;
    uint32_t seed;
    unsigned oddities;
    struct side *side;
};

static size_t below(struct maker *maker, size_t bound)
{
    return random_below(&maker->seed, bound);
}

static bool sometimes(struct maker *maker, unsigned oddity, size_t one_in)
{
    return (maker->oddities & oddity) && below(maker, one_in) == 0;
}

/* Random bytes with long runs of $00 and $FF, which are what passes for gap and padding. */
static struct bytes make_block(struct maker *maker, uint8_t code, size_t size)
{
    struct buffer block = {.pool = maker->pool};
    buffer_add_byte(&block, code);
    while (block.size < size) {
        size_t run = smaller(size - block.size, 1 + below(maker, size));
        size_t kind = below(maker, 4);
        if (kind < 2)
            buffer_add_bytes(&block, random_bytes(maker->pool, &maker->seed, run));
        else
            buffer_pad(&block, block.size + run, kind == 2 ? 0x00 : 0xFF);
    }
    return buffer_bytes(&block);
}

static void add(struct maker *maker, struct bytes bytes)
{
    struct block *block = side_add_block(maker->pool, maker->side, bytes);
    if (sometimes(maker, ODD_GAPS, 2))
        block->gap.bits =
            (maker->side->block_count == 1 ? LEAST_LEAD_IN : LEAST_GAP) + below(maker, 900);
    if (sometimes(maker, ODD_JUNK, 2) && maker->side->block_count > 1)
        block->gap.junk = random_bytes(maker->pool, &maker->seed, 1 + below(maker, 8));
    if (sometimes(maker, ODD_CRCS, 8))
        block->crc_error = (uint16_t)(1 + below(maker, 0xFFFF));
}

static void add_info(struct maker *maker, size_t count)
{
    uint8_t *info = pool_alloc(maker->pool, INFO_SIZE + COUNT_SIZE);
    info_set_defaults(info, maker->side->number);
    for (size_t changes = below(maker, 12); changes > 0; changes--)
        info[INFO_LICENSEE + below(maker, INFO_SIZE - INFO_LICENSEE)] = (uint8_t)below(maker, 256);
    for (size_t offset = INFO_DATE; offset <= INFO_REWRITE_DATE;
         offset += INFO_REWRITE_DATE - INFO_DATE) {
        const uint8_t date[] = {(uint8_t)below(maker, 0xA0), (uint8_t)below(maker, 0x13),
                                (uint8_t)below(maker, 0x32)};
        if (below(maker, 2))
            memcpy(info + offset, date, sizeof date);
    }
    info[INFO_SIZE] = CODE_COUNT;
    info[INFO_SIZE + 1] = (uint8_t)count;
    add(maker, (struct bytes){info, INFO_SIZE});
    add(maker, (struct bytes){info + INFO_SIZE, COUNT_SIZE});
}

static void add_file(struct maker *maker, size_t index)
{
    static const char *const names[] = {"MAIN",      "main", "../../x", "CON",
                                        "a\"b;\\ #", "",     "12",      "B:x"};
    static const size_t largest[] = {1, 20, 600, 600, 5000, 33000};
    size_t size = below(maker, largest[below(maker, COUNT_OF(largest))]);
    struct file_fields fields = {.size = (uint16_t)size};
    fields.number = (uint8_t)(below(maker, 4) ? index : below(maker, 256));
    fields.id = (uint8_t)(below(maker, 2) ? index : 255 - below(maker, 3) * below(maker, 128));
    fields.type = (uint8_t)below(maker, 5);
    fields.address = (uint16_t)(below(maker, 16) << 12);
    name_store(fields.name, FILE_NAME_SIZE,
               below(maker, 4) ? text_bytes(names[below(maker, COUNT_OF(names))])
                               : random_bytes(maker->pool, &maker->seed, FILE_NAME_SIZE));
    uint8_t *header = pool_alloc(maker->pool, HEADER_SIZE);
    file_fields_write(&fields, header);
    add(maker, (struct bytes){header, HEADER_SIZE});
    add(maker, make_block(maker, CODE_DATA, 1 + size));
}

static void fill_side(struct maker *maker)
{
    size_t files = below(maker, 8);
    add_info(maker, below(maker, 3) ? files : below(maker, files + 2));
    for (size_t i = 0; i < files; i++)
        add_file(maker, i);
    while (sometimes(maker, ODD_BLOCKS, 2)) {
        uint8_t code = (uint8_t)(6 + below(maker, 200));
        struct buffer block = {.pool = maker->pool};
        buffer_add_byte(&block, code);
        buffer_add_bytes(&block, random_bytes(maker->pool, &maker->seed, below(maker, 900)));
        add(maker, buffer_bytes(&block));
    }
    if (below(maker, 4) == 0 && side_file_count(maker->side) <= files)
        add(maker, make_block(maker, CODE_TRAINER, TRAINER_SIZE));
}

/* A fault that does not suit its block is refused, and leaves the disk as it was. */
static void add_fault(struct maker *maker, struct disk *disk, size_t side)
{
    size_t kinds = 0;
    while (fault_kinds[kinds].name)
        kinds++;
    const struct fault_kind *kind = &fault_kinds[below(maker, kinds ? kinds : 1)];
    struct buffer text = {.pool = maker->pool};
    struct diag diag = {.pool = maker->pool};
    buffer_add_text(&text, kind->name);
    /* Block 1 is spared, or nothing might be left to know the container by. */
    if (kind->subject != SUBJECT_SIDE)
        buffer_format(&text, " %zu", 1 + below(maker, disk->sides[side].block_count));
    for (const char *space = kind->arguments; (space = strchr(space + 1, ' '));)
        buffer_format(&text, " %zu", below(maker, below(maker, 2) ? 16 : 256));
    struct planned_fault fault = {side, scan_of_text("fault", buffer_text(&text), &diag)};
    faults_apply(disk, &(struct fault_plan){&fault, 1}, &diag);
}

struct disk random_disk(struct pool *pool, uint32_t seed, unsigned oddities)
{
    struct maker maker = {pool, seed * 7919, oddities, NULL};
    struct disk disk = {.pool = pool};
    for (size_t sides = 1 + below(&maker, 2) * below(&maker, 3); sides > 0; sides--) {
        maker.side = disk_add_side(&disk, NOWHERE);
        fill_side(&maker);
        for (int i = 0; i < 2 && (oddities & ODD_FAULTS); i++)
            add_fault(&maker, &disk, disk.side_count - 1);
    }
    return disk;
}
