/* The folder that ares plays: each side's track, padded, as disk1.sideA and so on. */
#include "disk/track.h"
#include "format/container.h"

enum { ARES_TRACK_SIZE = 73728, ARES_SIDES = 4 };

static enum evidence ares_probe(struct pool *pool, struct bytes file)
{
    return file.size <= ARES_TRACK_SIZE ? format_bin.probe(pool, file) : EVIDENCE_NONE;
}

static bool ares_read(struct reading *reading)
{
    return reading_add_track(reading, reading->file, ARES_TRACK_SIZE);
}

static void ares_write(const struct writing *writing, struct buffer *out)
{
    track_render_padded(writing->sides, ARES_TRACK_SIZE, out);
}

const struct format format_ares = {
    .name = "ares",
    .extension = "",
    .needs_flag = true,
    .summary = "the track, padded to 73,728 bytes, in a folder for ares",
    .spread = SPREAD_FOLDER,
    .keeps = KEEPS_TRACK,
    .max_sides = ARES_SIDES,
    .side_limit = ARES_TRACK_SIZE,
    .probe = ares_probe,
    .read = ares_read,
    .write = ares_write,
};
