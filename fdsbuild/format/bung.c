/* Bung's .A: 00 00 and $80 plus the number of files, then each block followed by 00 00. */
#include "format/packed.h"

enum { PREFIX_SIZE = 3, COUNT_FLAG = 0x80, MAX_FILES = 0xFF - COUNT_FLAG };

static uint16_t zero_trailer(struct bytes block)
{
    (void)block;
    return 0;
}

static const struct packing packing = {.trailer = zero_trailer, .max_files = MAX_FILES};

static enum evidence bung_probe(struct pool *pool, struct bytes file)
{
    (void)pool;
    if (file.size <= PREFIX_SIZE || read_le16(file.data) != 0 || file.data[2] < COUNT_FLAG)
        return EVIDENCE_NONE;
    enum evidence evidence = packed_probe(file, &packing, PREFIX_SIZE);
    return evidence > EVIDENCE_SOME ? evidence : EVIDENCE_SOME;
}

static bool bung_read(struct reading *reading)
{
    return packed_read_side(reading, &packing, PREFIX_SIZE, NULL);
}

static void bung_write(const struct writing *writing, struct buffer *out)
{
    buffer_add_le(out, 0, 2);
    buffer_add_byte(out, (uint8_t)(COUNT_FLAG + side_files_present(writing->sides)));
    packed_write_sides(writing, &packing, out);
}

const struct format format_bung = {
    .name = "bung",
    .extension = ".A",
    .summary = "blocks of any length, a file a side; for Game Doctor sets",
    .spread = SPREAD_LETTERED,
    .keeps = KEEPS_BLOCKS,
    .max_sides = MAX_SIDES,
    .max_files = MAX_FILES,
    .trailer_size = 2,
    .probe = bung_probe,
    .read = bung_read,
    .write = bung_write,
};
