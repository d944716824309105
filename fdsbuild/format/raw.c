/* .raw: the time from each pulse to the next. Written as FDSStick's 6 MHz bytes; read at any
 * clock, and as packed pulse classes in either order. */
#include "disk/info.h"
#include "disk/mfm.h"
#include "disk/track.h"
#include "format/container.h"
#include "format/pulses.h"

#include <string.h>

/* A cell lasts 1408/45 ticks, so the rounding repeats every 45 cells. */
enum { TICKS_A_CYCLE = 1408, CELLS_A_CYCLE = 45 };
/* NintendulatorNRS takes a shorter file for something else. */
enum { LEAST_TRACK_SIZE = 66000 };

/* The pulses in four bits of track. */
struct burst {
    uint8_t ticks[4];
    uint32_t count;
};

/* Fills the bursts, by the two bits before and the four, that start at this cell of a cycle. */
static void make_bursts(unsigned phase, struct burst bursts[64])
{
    unsigned times[12];
    for (unsigned cell = 0; cell < COUNT_OF(times); cell++)
        times[cell] = (CELLS_A_CYCLE + phase + cell - 3) * TICKS_A_CYCLE / CELLS_A_CYCLE;
    for (unsigned bits = 0; bits < 64; bits++) {
        unsigned cells = mfm_cells((uint8_t)bits, 0);
        unsigned last = cells & 8 ? 3 : cells & 4 ? 2 : 1;
        struct burst *burst = &bursts[bits];
        *burst = (struct burst){{0}, 0};
        /* A bit has at most one pulse, in its clock cell or its data cell. */
        for (unsigned clock = 4; clock < COUNT_OF(times); clock += 2) {
            if (!(cells >> clock & 3))
                continue;
            unsigned cell = clock + (cells >> (clock + 1) & 1);
            burst->ticks[burst->count++] = (uint8_t)(times[cell] - times[last]);
            last = cell;
        }
    }
}

static inline uint8_t *add_burst(uint8_t *at, struct burst burst)
{
    memcpy(at, burst.ticks, sizeof burst.ticks);
    return at + burst.count;
}

/* Returns the end of the times. Writes up to four bytes past it. */
static uint8_t *write_times(struct bytes track, uint8_t *at)
{
    /* Row n is for the nth half byte of a cycle; one more row lets a byte straddle its end. */
    struct burst bursts[CELLS_A_CYCLE + 1][64];
    for (unsigned i = 0; i < COUNT_OF(bursts); i++)
        make_bursts(i * 8 % CELLS_A_CYCLE, bursts[i]);
    size_t previous = 0x80; /* as other writers do, start as if after a 1 */
    size_t row = 0;
    for (size_t i = 0; i < track.size; i++) {
        size_t byte = track.data[i];
        at = add_burst(at, bursts[row][(byte << 2 | previous >> 6) & 63]);
        at = add_burst(at, bursts[row + 1][byte >> 2]);
        previous = byte;
        row = row + 2 >= CELLS_A_CYCLE ? row + 2 - CELLS_A_CYCLE : row + 2;
    }
    return at;
}

static void raw_write(const struct writing *writing, struct buffer *out)
{
    struct buffer track = {.pool = out->pool};
    track_render_padded(writing->sides, LEAST_TRACK_SIZE, &track);
    uint8_t *start = buffer_reserve(out, 8 * track.size + sizeof(struct burst));
    out->size += (size_t)(write_times(buffer_bytes(&track), start) - start);
    buffer_release(&track);
}

static enum evidence probe_times(struct pool *pool, struct bytes file, size_t cell)
{
    enum { PULSES_TO_FIRST_BLOCKS = 49152 };
    struct buffer track = {.pool = pool};
    pulses_decode_times(bytes_slice(file, 0, PULSES_TO_FIRST_BLOCKS), cell, &track);
    bool found = track_has_block(buffer_bytes(&track));
    if (!found) {
        track.size = 0;
        pulses_decode_times(bytes_slice(file, 0, 8 * MAX_TRACK_SIZE), cell, &track);
        found = track_has_block(buffer_bytes(&track));
    }
    buffer_release(&track);
    return found ? EVIDENCE_SURE : EVIDENCE_FAINT;
}

/* True for a clean .bin, which then need not be decoded as packed pulses only to fail. */
static bool is_plain_track(struct bytes file)
{
    uint8_t start[INFO_SIZE];
    size_t mark = bits_next_one(file, 0, SIZE_MAX);
    if (mark == NO_BIT)
        return false;
    bits_read(file, mark + 1, start, sizeof start);
    return info_has_signature((struct bytes){start, sizeof start}, 0);
}

static enum evidence probe_classes(struct pool *pool, struct bytes file)
{
    if (file.size < LEAST_PULSES || file.size > 2 * MAX_TRACK_SIZE)
        return EVIDENCE_NONE;
    struct buffer track = {.pool = pool};
    size_t broken = pulses_decode_classes(file, &track);
    bool found = track_has_block(buffer_bytes(&track));
    buffer_release(&track);
    if (found)
        return EVIDENCE_GOOD;
    return broken == 0 ? EVIDENCE_FAINT : EVIDENCE_NONE;
}

/* Packed classes can have a steady stretch too, so only finding a block proves a file times. */
static enum evidence raw_probe(struct pool *pool, struct bytes file)
{
    if (is_plain_track(file))
        return EVIDENCE_NONE;
    size_t cell = pulses_find_cell(file);
    enum evidence times = cell ? probe_times(pool, file, cell) : EVIDENCE_NONE;
    enum evidence packed = times == EVIDENCE_SURE ? EVIDENCE_NONE : probe_classes(pool, file);
    return times > packed ? times : packed;
}

static bool raw_read(struct reading *reading)
{
    struct buffer track = {.pool = reading->disk->pool};
    size_t cell = pulses_find_cell(reading->file);
    if (cell)
        pulses_decode_times(reading->file, cell, &track);
    if (!cell || (!track_has_block(buffer_bytes(&track)) &&
                  probe_classes(track.pool, reading->file) == EVIDENCE_GOOD)) {
        track.size = 0;
        pulses_decode_classes(reading->file, &track);
    }
    bool done = reading_add_track(reading, buffer_bytes(&track), LEAST_TRACK_SIZE);
    buffer_release(&track);
    return done;
}

const struct format format_raw = {
    .name = "raw",
    .extension = ".raw",
    .summary = "the track as FDSStick pulse times, a file a side",
    .spread = SPREAD_SUFFIXED,
    .keeps = KEEPS_TRACK,
    .is_signal = true,
    .max_sides = MAX_SIDES,
    .probe = raw_probe,
    .read = raw_read,
    .write = raw_write,
};
