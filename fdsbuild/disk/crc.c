#include "disk/crc.h"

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

/* tables[n][x] is the CRC of the byte x and n zero bytes, for taking eight bytes at a time. */
static const uint16_t tables[8][256] = {
    {LINEAR_TABLE(0x1189, 0x2312, 0x4624, 0x8C48, 0x1081, 0x2102, 0x4204, 0x8408)},
    {LINEAR_TABLE(0x19D8, 0x33B0, 0x6760, 0xCEC0, 0x9591, 0x2333, 0x4666, 0x8CCC)},
    {LINEAR_TABLE(0x5ADC, 0xB5B8, 0x6361, 0xC6C2, 0x8595, 0x033B, 0x0676, 0x0CEC)},
    {LINEAR_TABLE(0x1CBB, 0x3976, 0x72EC, 0xE5D8, 0xC3A1, 0x8F53, 0x16B7, 0x2D6E)},
    {LINEAR_TABLE(0x0B44, 0x1688, 0x2D10, 0x5A20, 0xB440, 0x6091, 0xC122, 0x8A55)},
    {LINEAR_TABLE(0x042B, 0x0856, 0x10AC, 0x2158, 0x42B0, 0x8560, 0x02D1, 0x05A2)},
    {LINEAR_TABLE(0x9FD5, 0x37BB, 0x6F76, 0xDEEC, 0xB5C9, 0x6383, 0xC706, 0x861D)},
    {LINEAR_TABLE(0x81BF, 0x0B6F, 0x16DE, 0x2DBC, 0x5B78, 0xB6F0, 0x65F1, 0xCBE2)},
};

uint16_t crc_add_byte(uint16_t crc, uint8_t byte)
{
    return crc >> 8 ^ tables[0][(crc ^ byte) & 0xFF];
}

uint16_t crc_add(uint16_t crc, struct bytes bytes)
{
    size_t i = 0;
    for (; bytes.size - i >= 8; i += 8) {
        const uint8_t *at = bytes.data + i;
        crc = tables[7][at[0] ^ (crc & 0xFF)] ^ tables[6][at[1] ^ crc >> 8] ^ tables[5][at[2]] ^
              tables[4][at[3]] ^ tables[3][at[4]] ^ tables[2][at[5]] ^ tables[1][at[6]] ^
              tables[0][at[7]];
    }
    for (; i < bytes.size; i++)
        crc = crc_add_byte(crc, bytes.data[i]);
    return crc;
}

uint16_t crc_of_block(struct bytes block)
{
    return crc_add(CRC_AFTER_MARK, block);
}

uint32_t crc32_of(struct bytes bytes)
{
    uint32_t crc = 0xFFFFFFFF;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    return ~crc;
}
