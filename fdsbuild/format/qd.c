/* Nintendo's .qd: 65,536 bytes a side of blocks, each followed by its CRC. */
#include "disk/crc.h"
#include "format/packed.h"

enum { QD_SIDE_SIZE = 65536 };

static const struct packing packing = {
    .side_size = QD_SIDE_SIZE, .trailer = crc_of_block, .trailer_is_crc = true};

static enum evidence qd_probe(struct pool *pool, struct bytes file)
{
    (void)pool;
    enum evidence evidence = packed_probe(file, &packing, 0);
    bool crc_right = crc_of_block(bytes_slice(file, 0, INFO_SIZE + CRC_SIZE)) == 0;
    bool counted = bytes_match(file, INFO_SIZE + CRC_SIZE, "\x02", 1);
    return evidence == EVIDENCE_GOOD && crc_right && counted ? EVIDENCE_SURE : evidence;
}

static bool qd_read(struct reading *reading)
{
    return packed_read_sides(reading, &packing, 0);
}

static void qd_write(const struct writing *writing, struct buffer *out)
{
    packed_write_sides(writing, &packing, out);
}

const struct format format_qd = {
    .name = "qd",
    .extension = ".qd",
    .summary = "blocks and CRCs, 65,536 bytes a side",
    .keeps = KEEPS_CRCS,
    .max_sides = MAX_SIDES,
    .side_limit = QD_SIDE_SIZE,
    .trailer_size = CRC_SIZE,
    .probe = qd_probe,
    .read = qd_read,
    .write = qd_write,
};
