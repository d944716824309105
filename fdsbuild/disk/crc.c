#include "disk/crc.h"

#include <string.h>

/* A CRC is linear, so a table of 256 follows from the entries for the eight single bits. */
#define SPAN_1(x, a) (x), (x) ^ (a)
#define SPAN_2(x, b, ...) SPAN_1(x, __VA_ARGS__), SPAN_1((x) ^ (b), __VA_ARGS__)
#define SPAN_3(x, c, ...) SPAN_2(x, __VA_ARGS__), SPAN_2((x) ^ (c), __VA_ARGS__)
#define SPAN_4(x, d, ...) SPAN_3(x, __VA_ARGS__), SPAN_3((x) ^ (d), __VA_ARGS__)
#define SPAN_5(x, e, ...) SPAN_4(x, __VA_ARGS__), SPAN_4((x) ^ (e), __VA_ARGS__)
#define SPAN_6(x, f, ...) SPAN_5(x, __VA_ARGS__), SPAN_5((x) ^ (f), __VA_ARGS__)
#define SPAN_7(x, g, ...) SPAN_6(x, __VA_ARGS__), SPAN_6((x) ^ (g), __VA_ARGS__)
#define LINEAR_TABLE(a, b, c, d, e, f, g, h) \
    SPAN_7(0, g, f, e, d, c, b, a), SPAN_7(h, g, f, e, d, c, b, a)

enum { WORD = sizeof(uint64_t), MAX_LAG = 300, STRETCH = 512 };

struct crc_kind {
    uint32_t table[256];
    /* A multiple of the polynomial that has few terms, as the distances from its highest to the
     * others, farthest last; 0 is no term. It stays a multiple with each power times 64. */
    ptrdiff_t lags[4];
};

static const struct crc_kind kermit = {
    {LINEAR_TABLE(0x1189, 0x2312, 0x4624, 0x8C48, 0x1081, 0x2102, 0x4204, 0x8408)}, {0, 4, 11, 16}};
static const struct crc_kind zlib = {{LINEAR_TABLE(0x77073096, 0xEE0E612C, 0x076DC419, 0x0EDB8832,
                                                   0x1DB71064, 0x3B6E20C8, 0x76DC4190, 0xEDB88320)},
                                     {145, 183, 211, MAX_LAG}};

static uint32_t add_slowly(const struct crc_kind *kind, uint32_t crc, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        crc = crc >> 8 ^ kind->table[(crc ^ bytes.data[i]) & 0xFF];
    return crc;
}

/* The word at `data`, with what the quotient before `here` has passed on to it. */
static inline uint64_t fold(const ptrdiff_t lags[4], const uint64_t *here, const uint8_t *data)
{
    uint64_t word;
    memcpy(&word, data, WORD);
    return word ^ (lags[0] ? here[-lags[0]] : 0) ^ here[-lags[1]] ^ here[-lags[2]] ^ here[-lags[3]];
}

/* Divides by the multiple, a word at a time. The short remainder has the same CRC. */
static inline uint32_t add(const struct crc_kind *kind, uint32_t crc, struct bytes bytes)
{
    size_t degree = (size_t)kind->lags[3];
    if (bytes.size < 2 * WORD * degree)
        return add_slowly(kind, crc, bytes);
    uint64_t quotient[MAX_LAG + STRETCH];
    uint64_t *fresh = quotient + degree;
    const uint8_t *data = bytes.data;
    memset(quotient, 0, WORD * degree);
    write_le((uint8_t *)quotient, crc, sizeof crc);
    for (size_t left = bytes.size / WORD - degree, count; left > 0; left -= count) {
        count = smaller(left, STRETCH);
        for (size_t i = 0; i < count; i++, data += WORD)
            fresh[i] = fold(kind->lags, fresh + i, data);
        memmove(quotient, quotient + count, WORD * degree);
    }
    memset(fresh, 0, WORD * degree);
    for (size_t i = 0; i < degree; i++, data += WORD)
        quotient[i] = fold(kind->lags, fresh + i, data);
    crc = add_slowly(kind, 0, (struct bytes){(const uint8_t *)quotient, WORD * degree});
    return add_slowly(kind, crc, (struct bytes){data, bytes.size % WORD});
}

uint16_t crc_add_byte(uint16_t crc, uint8_t byte)
{
    return (uint16_t)add_slowly(&kermit, crc, (struct bytes){&byte, 1});
}

uint16_t crc_add(uint16_t crc, struct bytes bytes)
{
    return (uint16_t)add(&kermit, crc, bytes);
}

uint16_t crc_of_block(struct bytes block)
{
    return crc_add(CRC_AFTER_MARK, block);
}

uint32_t crc32_of(struct bytes bytes)
{
    return ~add(&zlib, 0xFFFFFFFF, bytes);
}
