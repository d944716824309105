/* Strings of bits, kept as a disk delivers them: the earliest in bit 0 of the first byte. */
#ifndef DISK_BITS_H
#define DISK_BITS_H

#include "base/buffer.h"

#define NO_BIT SIZE_MAX

static inline size_t bits_to_bytes(size_t bits)
{
    return (bits + 7) / 8;
}

/* The eight bits from `position`. Past the end there are zeros. */
static inline uint8_t bits_byte_at(struct bytes bits, size_t position)
{
    size_t index = position / 8;
    unsigned low = index < bits.size ? bits.data[index] : 0;
    unsigned high = index + 1 < bits.size ? bits.data[index + 1] : 0;
    return (uint8_t)((low | high << 8) >> position % 8);
}

/* The position of the first 1 from `position` and before `end`, or NO_BIT. */
size_t bits_next_one(struct bytes bits, size_t position, size_t end);
/* Fills `out` with `size` bytes read from `position`. */
void bits_read(struct bytes bits, size_t position, uint8_t *out, size_t size);
/* A copy of the bits from `position` to `end`, without its closing zero bytes. */
struct bytes bits_copy(struct pool *pool, struct bytes bits, size_t position, size_t end);
/* Writes `bytes` at `position`, from which `bits` must be zeros, with one byte to spare. */
void bits_write(uint8_t *bits, size_t position, struct bytes bytes);

#endif
