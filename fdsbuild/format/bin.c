/* .bin: the track itself, eight bits a byte with the earliest in bit 0. */
#include "disk/track.h"
#include "format/container.h"

/* Even the shortest lead-in that anyone has measured opens with this many zero bytes. */
enum { TELLING_LEAD_IN = 64 };

static enum evidence bin_probe(struct pool *pool, struct bytes file)
{
    (void)pool;
    if (file.size <= MAX_TRACK_SIZE && track_has_block(file))
        return EVIDENCE_GOOD;
    size_t first_one = bits_next_one(file, 0, SIZE_MAX);
    return file.size > TELLING_LEAD_IN && first_one / 8 >= TELLING_LEAD_IN ? EVIDENCE_FAINT
                                                                           : EVIDENCE_NONE;
}

static bool bin_read(struct reading *reading)
{
    return reading_add_track(reading, reading->file, 0);
}

static void bin_write(const struct writing *writing, struct buffer *out)
{
    track_render(writing->sides, out);
}

const struct format format_bin = {
    .name = "bin",
    .extension = ".bin",
    .summary = "the bit-level image: every gap, mark and CRC, a file a side",
    .spread = SPREAD_SUFFIXED,
    .keeps = KEEPS_TRACK,
    .max_sides = MAX_SIDES,
    .probe = bin_probe,
    .read = bin_read,
    .write = bin_write,
};
