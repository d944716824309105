#include "format/container.h"

#include "disk/track.h"

struct side *reading_add_side(struct reading *reading)
{
    if (reading->disk->side_count < MAX_SIDES)
        return disk_add_side(reading->disk, reading->place);
    diag_error(reading->diag, reading->place, "more than %d sides, which is the limit", MAX_SIDES);
    diag_remedy(reading->diag, "split the image");
    return NULL;
}

bool reading_add_track(struct reading *reading, struct bytes track, size_t padded_size)
{
    struct pool *pool = reading->disk->pool;
    if (track.size > MAX_TRACK_SIZE) {
        diag_error(reading->diag, reading->place, "the track has %s, and the limit is %s",
                   text_amount(pool, track.size, "byte"), text_amount(pool, MAX_TRACK_SIZE, ""));
        return diag_remedy(reading->diag, "a real side has about 72,000; give one side a file");
    }
    struct side *side = reading_add_side(reading);
    if (!side)
        return false;
    track_parse(pool, track, side);
    if (padded_size && track.size <= padded_size && track.size + 1 >= padded_size)
        track_drop_padding(side);
    return true;
}
