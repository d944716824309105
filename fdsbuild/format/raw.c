/* .raw: the time from each pulse to the next. Written as FDSStick's 6 MHz bytes; read at any
 * clock, and as packed pulse classes in either order. */
#include "disk/info.h"
#include "disk/mfm.h"
#include "disk/track.h"
#include "format/format.h"

#include <string.h>

/* A cell lasts 1408/45 ticks, so the rounding repeats every 45 cells. */
enum {
    TICKS_A_CYCLE = 1408,
    CELLS_A_CYCLE = 45
};
/* NintendulatorNRS takes a shorter file for something else. */
enum {
    LEAST_TRACK_SIZE = 66000
};
enum {
    FIXED_POINT = 256,
    SAMPLE_SIZE = 16384,
    LEAST_PULSES = 256,
    LEAST_TICKS = 8
};

/* The pulses in four bits of track. */
struct burst {
    uint8_t ticks[4];
    uint32_t count;
};

/* `bits` has the two bits before, then the four. `phase` is their first cell's place in a cycle. */
static struct burst make_burst(unsigned phase, unsigned bits)
{
    struct burst burst = {{0}, 0};
    unsigned cells = mfm_cells((uint8_t)bits, 0);
    unsigned last = 0;
    for (unsigned cell = 1; cell < 12; cell++) {
        if (!(cells >> cell & 1))
            continue;
        unsigned time = (CELLS_A_CYCLE + phase + cell - 3) * TICKS_A_CYCLE / CELLS_A_CYCLE;
        if (cell >= 4)
            burst.ticks[burst.count++] = (uint8_t)(time - last);
        last = time;
    }
    return burst;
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
    for (unsigned i = 0; i < COUNT_OF(bursts) * 64; i++)
        bursts[i / 64][i % 64] = make_burst(i / 64 * 8 % CELLS_A_CYCLE, i % 64);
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

static unsigned class_of(size_t ticks, size_t cell)
{
    size_t cells = (ticks * FIXED_POINT + cell / 2) / cell;
    return cells >= 2 && cells <= 4 ? (unsigned)cells - 2 : PULSE_INVALID;
}

/* The mean of the times that are class 0 at this cell length, as a better cell length. */
static size_t refine_cell(const size_t histogram[256], size_t cell)
{
    uint64_t sum = 0;
    uint64_t count = 0;
    for (size_t ticks = 1; ticks < 256; ticks++) {
        if (class_of(ticks, cell) == 0) {
            sum += ticks * histogram[ticks];
            count += histogram[ticks];
        }
    }
    return count ? (size_t)(sum * FIXED_POINT / count / 2) : cell;
}

/* Ticks to a cell, in fixed point; 0 if the bytes are not pulse times. Gaps make class 0 at
 * least a twentieth of any track, so the shortest times that are not rare belong to it. */
static size_t find_cell(struct bytes file)
{
    if (file.size < LEAST_PULSES)
        return 0;
    size_t histogram[256] = {0};
    size_t total = 0;
    for (size_t i = 0; i < file.size; i += file.size / SAMPLE_SIZE | 1, total++)
        histogram[file.data[i]]++;
    size_t shortest = 0;
    for (size_t seen = histogram[0]; seen <= total / 40;)
        seen += histogram[++shortest];
    if (shortest < LEAST_TICKS)
        return 0;
    size_t cell = shortest * FIXED_POINT * 10 / 19;
    for (int round = 0; round < 3; round++)
        cell = refine_cell(histogram, cell);
    size_t valid = 0;
    for (size_t ticks = 0; ticks < 256; ticks++)
        valid += class_of(ticks, cell) == PULSE_INVALID ? 0 : histogram[ticks];
    return valid >= total - total / 8 ? cell : 0;
}

static void decode_times(struct bytes file, size_t cell, struct buffer *track)
{
    uint8_t classes[256];
    for (size_t ticks = 0; ticks < 256; ticks++)
        classes[ticks] = (uint8_t)class_of(ticks, cell);
    uint8_t *packed = pool_alloc(track->pool, file.size / 4 + 1);
    for (size_t i = 0; i < file.size / 4; i++) {
        const uint8_t *at = file.data + 4 * i;
        packed[i] = (uint8_t)(classes[at[0]] | classes[at[1]] << 2 | classes[at[2]] << 4 |
                              classes[at[3]] << 6);
    }
    for (size_t i = file.size - file.size % 4; i < file.size; i++)
        packed[i / 4] |= (uint8_t)(classes[file.data[i]] << 2 * (i % 4));
    mfm_decode((struct pulses){packed, file.size}, track);
    pool_release(track->pool, packed);
}

/* Takes the order of packing that breaks the line code least. Returns how often it does. */
static size_t decode_packed(struct bytes file, struct buffer *track)
{
    uint8_t *reversed = pool_alloc(track->pool, file.size);
    for (size_t i = 0; i < file.size; i++) {
        unsigned byte = file.data[i];
        reversed[i] = (uint8_t)(byte << 6 | (byte & 0x0C) << 2 | (byte & 0x30) >> 2 | byte >> 6);
    }
    struct buffer other = {.pool = track->pool};
    size_t broken = mfm_decode((struct pulses){file.data, 4 * file.size}, track);
    size_t other_broken = mfm_decode((struct pulses){reversed, 4 * file.size}, &other);
    if (other_broken < broken) {
        track->size = 0;
        buffer_add_bytes(track, buffer_bytes(&other));
    }
    buffer_release(&other);
    pool_release(track->pool, reversed);
    return smaller(broken, other_broken);
}

/* Pulse times in a gap are nearly all alike, which no text or program is for so long. */
static bool has_gap(struct bytes file, size_t cell)
{
    size_t run = 0;
    for (size_t i = 0; i < file.size && run < LEAST_PULSES; i++)
        run = class_of(file.data[i], cell) == 0 ? run + 1 : 0;
    return run >= LEAST_PULSES;
}

static enum evidence probe_times(struct pool *pool, struct bytes file, size_t cell)
{
    enum {
        PULSES_TO_FIRST_BLOCKS = 49152
    };
    struct buffer track = {.pool = pool};
    decode_times(bytes_slice(file, 0, PULSES_TO_FIRST_BLOCKS), cell, &track);
    bool found = track_has_block(buffer_bytes(&track));
    if (!found) {
        track.size = 0;
        decode_times(bytes_slice(file, 0, 8 * MAX_TRACK_SIZE), cell, &track);
        found = track_has_block(buffer_bytes(&track));
    }
    buffer_release(&track);
    if (found)
        return EVIDENCE_SURE;
    return has_gap(file, cell) ? EVIDENCE_FAINT : EVIDENCE_NONE;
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

static enum evidence raw_probe(struct pool *pool, struct bytes file)
{
    size_t cell = find_cell(file);
    if (cell)
        return probe_times(pool, file, cell);
    if (file.size < LEAST_PULSES || file.size > 2 * MAX_TRACK_SIZE || is_plain_track(file))
        return EVIDENCE_NONE;
    struct buffer track = {.pool = pool};
    size_t broken = decode_packed(file, &track);
    bool found = track_has_block(buffer_bytes(&track));
    buffer_release(&track);
    if (found)
        return EVIDENCE_GOOD;
    return broken == 0 ? EVIDENCE_FAINT : EVIDENCE_NONE;
}

static bool raw_read(struct reading *reading)
{
    struct buffer track = {.pool = reading->disk->pool};
    size_t cell = find_cell(reading->file);
    if (cell)
        decode_times(reading->file, cell, &track);
    else
        decode_packed(reading->file, &track);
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
