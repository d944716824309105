/* The line code. Each bit is a clock cell and a data cell; the clock cell is 1 only between two
 * 0 bits. A 1 cell is a pulse, so pulses are 2, 3 or 4 cells apart: classes 0, 1 and 2. */
#ifndef DISK_MFM_H
#define DISK_MFM_H

#include "base/buffer.h"

enum { PULSE_INVALID = 3 };

/* The 16 cells of a byte, earliest in bit 0. `previous` is the byte before it. */
static inline uint16_t mfm_cells(uint8_t byte, uint8_t previous)
{
    unsigned data = byte;
    data = (data | data << 4) & 0x0F0F;
    data = (data | data << 2) & 0x3333;
    data = (data | data << 1) & 0x5555;
    unsigned clock = ~(data | data << 2 | (unsigned)previous >> 7) & 0x5555;
    return (uint16_t)(clock | data << 1);
}

/* The data cells of 16 cells that start with a clock cell. */
uint8_t mfm_data(uint16_t cells);

/* Pulse classes, four to a byte with the first in the low bits. */
struct pulses {
    const uint8_t *packed;
    size_t count;
};

static inline unsigned pulse_at(struct pulses pulses, size_t index)
{
    return (unsigned)pulses.packed[index / 4] >> 2 * (index % 4) & 3U;
}

/* Appends the track that the pulses spell. Returns how many of them break the code. */
size_t mfm_decode(struct pulses pulses, struct buffer *track);

#endif
