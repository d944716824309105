/* .fds: an optional 16-byte header, then 65,500 bytes a side of blocks alone. */
#include "format/packed.h"

enum { FDS_SIDE_COUNT = 4 };

static const uint8_t magic[] = {'F', 'D', 'S', 0x1A};
static const struct packing packing = {.side_size = FDS_SIDE_SIZE};

static bool has_header(struct bytes file)
{
    return file.size >= FDS_HEADER_SIZE && bytes_match(file, 0, magic, sizeof magic);
}

static enum evidence fds_probe(struct pool *pool, struct bytes file)
{
    (void)pool;
    return has_header(file) ? EVIDENCE_SURE : packed_probe(file, &packing, 0);
}

static bool fds_read(struct reading *reading)
{
    size_t sides_before = reading->disk->side_count;
    reading->headerless = !has_header(reading->file);
    if (!packed_read_sides(reading, &packing, reading->headerless ? 0 : FDS_HEADER_SIZE))
        return false;
    size_t present = reading->disk->side_count - sides_before;
    size_t stated = reading->headerless ? present : reading->file.data[FDS_SIDE_COUNT];
    reading->stated_sides = reading->headerless ? 0 : stated;
    if (stated != present) {
        diag_warn(reading->diag, WARNING(SIDE_COUNT), reading->place,
                  "the header says %s, and the file holds %zu",
                  text_amount(reading->disk->pool, stated, "side"), present);
        diag_remedy(reading->diag, "most emulators believe the header; 'fdsbuild convert' writes "
                                   "a right one");
    }
    return true;
}

static void fds_write(const struct writing *writing, struct buffer *out)
{
    if (!writing->headerless) {
        buffer_add(out, magic, sizeof magic);
        buffer_add_byte(out, (uint8_t)writing->side_count);
        buffer_pad(out, FDS_HEADER_SIZE, 0);
    }
    packed_write_sides(writing, &packing, out);
}

const struct format format_fds = {
    .name = "fds",
    .extension = ".fds",
    .summary = "blocks, 65,500 bytes a side; loads everywhere",
    .keeps = KEEPS_BLOCKS,
    .max_sides = MAX_SIDES,
    .side_limit = FDS_SIDE_SIZE,
    .probe = fds_probe,
    .read = fds_read,
    .write = fds_write,
};
