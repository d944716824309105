#include "disk/disk.h"

#include "disk/crc.h"

enum { MAX_DISK_NUMBER = 256 };

struct side *disk_add_side(struct disk *disk, struct place place)
{
    struct side *side = POOL_APPEND(disk->pool, disk->sides, disk->side_count);
    side->number = (unsigned)disk->side_count - 1;
    side->place = place;
    side->tail.bits = tail_for_gap(USUAL_GAP);
    return side;
}

struct block *side_add_block(struct pool *pool, struct side *side, struct bytes bytes)
{
    struct block *block = POOL_APPEND(pool, side->blocks, side->block_count);
    block->bytes = bytes;
    block->gap.bits = side->block_count == 1 ? USUAL_LEAD_IN : USUAL_GAP;
    block->place = side->place;
    return block;
}

size_t tail_for_gap(size_t gap_bits)
{
    return gap_bits > 8 ? gap_bits - 8 : 0;
}

size_t side_common_gap(const struct side *side)
{
    /* A majority vote: without a majority, any answer is as good as another. */
    size_t leader = USUAL_GAP;
    size_t lead = 0;
    for (size_t i = 1; i < side->block_count; i++) {
        if (lead == 0)
            leader = side->blocks[i].gap.bits;
        lead = side->blocks[i].gap.bits == leader ? lead + 1 : lead - 1;
    }
    return leader;
}

const char *side_name(struct pool *pool, unsigned number)
{
    const char *letter = number % 2 ? "B" : "A";
    return number < 2 ? letter : text_format(pool, "%u%s", number / 2 + 1, letter);
}

bool side_parse_name(const char *name, unsigned *number)
{
    unsigned disk = char_is_digit(*name) ? 0 : 1;
    for (; char_is_digit(*name) && disk <= MAX_DISK_NUMBER; name++)
        disk = disk * 10 + char_digit_value(*name);
    char letter = char_upper(*name);
    if (disk < 1 || disk > MAX_DISK_NUMBER || (letter != 'A' && letter != 'B') || name[1])
        return false;
    *number = (disk - 1) * 2 + (letter == 'B');
    return true;
}

struct side *disk_find_side(const struct disk *disk, const char *name)
{
    unsigned number;
    if (!side_parse_name(name, &number)) {
        if (!char_is_letter(name[0]) || name[1])
            return NULL;
        number = (unsigned)(char_upper(name[0]) - 'A');
    }
    for (size_t i = 0; i < disk->side_count; i++)
        if (disk->sides[i].number == number)
            return &disk->sides[i];
    return NULL;
}

uint16_t block_stored_crc(const struct block *block)
{
    return crc_of_block(block->bytes) ^ block->crc_error;
}

void block_store_crc(struct block *block, uint16_t stored)
{
    block->crc_error = crc_of_block(block->bytes) ^ stored;
}

size_t side_blocks_size(const struct side *side, size_t trailer_size)
{
    size_t size = 0;
    for (size_t i = 0; i < side->block_count; i++)
        size += side->blocks[i].bytes.size + trailer_size;
    return size;
}
