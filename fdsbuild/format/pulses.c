#include "format/pulses.h"

#include "disk/mfm.h"

#include <string.h>

enum { FIXED_POINT = 256, SAMPLE_SIZE = 16384, STRETCH = 4096, LEAST_TICKS = 16 };

/* The class of each time, at this cell length. */
static void make_classes(size_t cell, uint8_t classes[256])
{
    memset(classes, PULSE_INVALID, 256);
    for (size_t cells = 2; cells <= 4; cells++) {
        size_t first = ((2 * cells - 1) * cell / 2 + FIXED_POINT - 1) / FIXED_POINT;
        size_t end = ((2 * cells + 1) * cell / 2 + FIXED_POINT - 1) / FIXED_POINT;
        if (first < 256)
            memset(classes + first, (int)cells - 2, smaller(end, 256) - first);
    }
}

/* The cell length at which these pulses would be a gap; 0 if they are too unlike for one. */
static size_t cell_of_gap(const uint8_t pulses[LEAST_PULSES])
{
    uint8_t least = UINT8_MAX;
    uint8_t most = 0;
    unsigned sum = 0;
    for (size_t i = 0; i < LEAST_PULSES; i++) {
        least = pulses[i] < least ? pulses[i] : least;
        most = pulses[i] > most ? pulses[i] : most;
        sum += pulses[i];
    }
    bool steady = least >= LEAST_TICKS && most < UINT8_MAX && most <= least + least * 2 / 3;
    return steady ? (size_t)sum * FIXED_POINT / LEAST_PULSES / 2 : 0;
}

static size_t count_valid(const size_t histogram[256], size_t cell)
{
    uint8_t classes[256];
    size_t valid = 0;
    make_classes(cell, classes);
    for (size_t ticks = 0; ticks < 256; ticks++)
        valid += classes[ticks] == PULSE_INVALID ? 0 : histogram[ticks];
    return valid;
}

/* The first steady stretch is the lead-in, however much noise or padding there is. If a fault has
 * taken that away, the first may be data of a longer class, and then the quickest stretch explains
 * more of the file. */
size_t pulses_find_cell(struct bytes file)
{
    size_t first = 0;
    size_t quickest = SIZE_MAX;
    for (size_t at = 0; file.size - at >= LEAST_PULSES; at += LEAST_PULSES) {
        size_t cell = cell_of_gap(file.data + at);
        first = first ? first : cell;
        quickest = cell ? smaller(quickest, cell) : quickest;
    }
    if (!first)
        return 0;
    size_t histogram[256] = {0};
    for (size_t i = 0; i < file.size; i += file.size / SAMPLE_SIZE | 1)
        histogram[file.data[i]]++;
    bool first_is_better = count_valid(histogram, first) > count_valid(histogram, quickest);
    return first_is_better ? first : quickest;
}

/* The cell length that these pulses have, if it is near `cell` and they are not noise. */
static size_t follow_speed(struct bytes times, const uint8_t classes[256], size_t cell)
{
    size_t ticks = 0;
    size_t cells = 0;
    size_t invalid = 0;
    for (size_t i = 0; i < times.size; i++) {
        bool valid = classes[times.data[i]] != PULSE_INVALID;
        ticks += valid ? times.data[i] : 0;
        cells += valid ? classes[times.data[i]] + 2U : 0;
        invalid += !valid;
    }
    return cells > 0 && invalid <= times.size / 32 ? ticks * FIXED_POINT / cells : cell;
}

static void pack_classes(struct bytes times, const uint8_t classes[256], uint8_t *packed)
{
    for (size_t i = 0; i < times.size / 4; i++) {
        const uint8_t *at = times.data + 4 * i;
        packed[i] = (uint8_t)(classes[at[0]] | classes[at[1]] << 2 | classes[at[2]] << 4 |
                              classes[at[3]] << 6);
    }
    for (size_t i = times.size - times.size % 4; i < times.size; i++)
        packed[i / 4] |= (uint8_t)(classes[times.data[i]] << 2 * (i % 4));
}

/* A belt drive's speed wanders, so the cell is measured again at the end of every stretch. */
void pulses_decode_times(struct bytes file, size_t cell, struct buffer *track)
{
    uint8_t *packed = pool_alloc(track->pool, file.size / 4 + 1);
    size_t nominal = cell;
    for (size_t at = 0; at < file.size; at += STRETCH) {
        uint8_t classes[256];
        make_classes(cell, classes);
        pack_classes(bytes_slice(file, at, STRETCH), classes, packed + at / 4);
        struct bytes last = bytes_slice(file, at + STRETCH - LEAST_PULSES, LEAST_PULSES);
        cell = follow_speed(last, classes, cell);
        /* No drive is this far off: it has followed padding or noise. */
        if (cell < nominal * 3 / 4 || cell > nominal * 4 / 3)
            cell = nominal;
    }
    mfm_decode((struct pulses){packed, file.size}, track);
    pool_release(track->pool, packed);
}

static bool has_a_class_a_byte(struct bytes file)
{
    for (size_t i = 0; i < file.size; i++)
        if (file.data[i] > PULSE_INVALID)
            return false;
    return true;
}

static size_t decode_unpacked(struct bytes file, struct buffer *track)
{
    static const uint8_t classes[256] = {0, 1, 2, PULSE_INVALID};
    /* Such files are filled up with invalid pulses. */
    file.size = bytes_trimmed_size(file, PULSE_INVALID);
    uint8_t *packed = pool_alloc(track->pool, file.size / 4 + 1);
    pack_classes(file, classes, packed);
    size_t broken = mfm_decode((struct pulses){packed, file.size}, track);
    pool_release(track->pool, packed);
    return broken;
}

size_t pulses_decode_classes(struct bytes file, struct buffer *track)
{
    if (has_a_class_a_byte(file))
        return decode_unpacked(file, track);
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
