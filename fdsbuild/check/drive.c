#include "check/drive.h"

#include "disk/crc.h"
#include "disk/file.h"
#include "disk/track.h"

/* True for a side from an image that was cut off, so that no padding follows its last byte. */
static bool ends_inside_file(const struct side *side)
{
    if (side->block_count < 2 || !side_has_file_at(side, side->block_count - 2))
        return false;
    const struct block *header = &side->blocks[side->block_count - 2];
    return !header->fault && header[1].bytes.size < block_implied_size(CODE_DATA, header);
}

void drive_insert(struct drive *drive, struct pool *pool, const struct side *side, enum feed feed)
{
    *drive = (struct drive){.pool = pool, .side = side, .feed = feed, .medium = {.pool = pool}};
    if (feed == FEED_TRACK) {
        track_render(side, &drive->medium);
        return;
    }
    for (size_t i = 0; i < side->block_count; i++)
        buffer_add_bytes(&drive->medium, side->blocks[i].bytes);
    if (!ends_inside_file(side))
        buffer_pad_pattern(&drive->medium, FDS_SIDE_SIZE, side->padding);
}

static void advance(struct drive *drive, size_t bits)
{
    drive->position += bits;
    drive->now = moment_after(drive->now, bits);
}

bool drive_start_block(struct drive *drive)
{
    size_t least = gap_least_bits(drive->blocks_started);
    size_t end = 8 * drive->medium.size;
    size_t mark = 0;
    if (drive->feed == FEED_GAPLESS) {
        drive->now.earliest += least;
        drive->now.latest += drive->blocks_started ? USUAL_GAP : USUAL_LEAD_IN;
    } else {
        /* The BIOS is busy for all of the least legal gap but its mark. */
        mark = bits_next_one(buffer_bytes(&drive->medium), drive->position + least - 1, end);
        advance(drive, (mark == NO_BIT ? end : mark + 1) - drive->position);
    }
    drive->blocks_started++;
    drive->block_start = drive->position;
    drive->crc = CRC_AFTER_MARK;
    return mark != NO_BIT;
}

struct bytes drive_read(struct drive *drive, size_t size)
{
    size = smaller(size, (8 * drive->medium.size - drive->position) / 8);
    struct bytes bytes = bytes_slice(buffer_bytes(&drive->medium), drive->position / 8, size);
    if (drive->position % 8 != 0) {
        uint8_t *shifted = pool_alloc(drive->pool, size);
        bits_read(buffer_bytes(&drive->medium), drive->position, shifted, size);
        bytes.data = shifted;
    }
    if (drive->feed == FEED_TRACK)
        drive->crc = crc_add(drive->crc, bytes);
    advance(drive, 8 * size);
    return bytes;
}

bool drive_end_block(struct drive *drive, bool *crc_right)
{
    *crc_right = true;
    if (drive->feed == FEED_GAPLESS) {
        drive->now = moment_after(drive->now, 8 * (size_t)CRC_SIZE);
        return true;
    }
    bool whole = drive_read(drive, CRC_SIZE).size == CRC_SIZE;
    *crc_right = drive->crc == 0;
    return whole;
}
