#include "disk/bits.h"

#include <string.h>

size_t bits_next_one(struct bytes bits, size_t position, size_t end)
{
    static const uint8_t zeros[16] = {0};
    end = smaller(end, bits.size * 8);
    while (position < end) {
        const uint8_t *at = bits.data + position / 8;
        unsigned rest = *at >> position % 8;
        if (rest & 1)
            return position;
        if (rest)
            position++;
        else if (end - position >= 8 * sizeof zeros && memcmp(at, zeros, sizeof zeros) == 0)
            position += 8 * sizeof zeros - position % 8;
        else
            position += 8 - position % 8;
    }
    return NO_BIT;
}

void bits_read(struct bytes bits, size_t position, uint8_t *out, size_t size)
{
    if (position % 8 == 0 && size > 0 && position / 8 + size <= bits.size) {
        memcpy(out, bits.data + position / 8, size);
        return;
    }
    for (size_t i = 0; i < size; i++)
        out[i] = bits_byte_at(bits, position + 8 * i);
}

struct bytes bits_copy(struct pool *pool, struct bytes bits, size_t position, size_t end)
{
    if (bits_next_one(bits, position, end) == NO_BIT)
        return (struct bytes){NULL, 0};
    size_t size = bits_to_bytes(end - position);
    uint8_t *copy = pool_alloc(pool, size);
    bits_read(bits, position, copy, size);
    copy[size - 1] &= (uint8_t)(0xFF >> (size * 8 - (end - position)));
    return (struct bytes){copy, bytes_trimmed_size((struct bytes){copy, size}, 0)};
}

void bits_write(uint8_t *bits, size_t position, struct bytes bytes)
{
    uint8_t *at = bits + position / 8;
    size_t shift = position % 8;
    if (shift == 0 && bytes.size > 0) {
        memcpy(at, bytes.data, bytes.size);
        return;
    }
    for (size_t i = 0; i < bytes.size; i++) {
        unsigned shifted = (unsigned)bytes.data[i] << shift;
        at[i] |= (uint8_t)shifted;
        at[i + 1] |= (uint8_t)(shifted >> 8);
    }
}
