/* Venus's .A: the length of the rest in 3 bytes, then each block followed by its 16-bit sum. */
#include "format/packed.h"

enum { PREFIX_SIZE = 3 };

static uint16_t sum_trailer(struct bytes block)
{
    unsigned sum = 0;
    for (size_t i = 0; i < block.size; i++)
        sum += block.data[i];
    return (uint16_t)sum;
}

static const struct packing packing = {.trailer = sum_trailer};

static enum evidence venus_probe(struct pool *pool, struct bytes file)
{
    (void)pool;
    if (file.size <= PREFIX_SIZE)
        return EVIDENCE_NONE;
    enum evidence evidence = packed_probe(file, &packing, PREFIX_SIZE);
    if ((read_le32(file.data) & 0xFFFFFF) == file.size - PREFIX_SIZE)
        return evidence >= EVIDENCE_SOME ? EVIDENCE_SURE : EVIDENCE_SOME;
    return evidence;
}

static bool venus_read(struct reading *reading)
{
    return packed_read_side(reading, &packing, PREFIX_SIZE, NULL);
}

static void venus_write(const struct writing *writing, struct buffer *out)
{
    buffer_add_le(out, side_blocks_size(writing->sides, format_venus.trailer_size), PREFIX_SIZE);
    packed_write_sides(writing, &packing, out);
}

const struct format format_venus = {
    .name = "venus",
    .extension = ".A",
    .needs_flag = true,
    .summary = "blocks of any length with sums, a file a side",
    .spread = SPREAD_LETTERED,
    .keeps = KEEPS_BLOCKS,
    .max_sides = MAX_SIDES,
    .trailer_size = 2,
    .probe = venus_probe,
    .read = venus_read,
    .write = venus_write,
};
