#include "doctor/mode.h"

/* clang-format off */
const struct mode doctor_modes[MODE_COUNT] = {
    {"UNROM",         KIB(128), 0,       KIB(128), MAPPER_UNROM,      {0x07, 0x00, {0, 7},  {1, 0}}},
    {"UN1ROM",        KIB(256), 0,       KIB(128), MAPPER_MAGIC_CARD, {0x3C, 0x03, {0, 7},  {1, 0}}},
    {"UOROM",         KIB(256), 0,       KIB(256), MAPPER_UNROM,      {0x0F, 0x00, {0, 15}, {1, 0}}},
    {"reverse UOROM", KIB(256), 0,       KIB(256), MAPPER_MAGIC_CARD, {0x0F, 0x30, {15, 0}, {0, 1}}},
    {"GNROM",         KIB(128), KIB(32), KIB(32),  MAPPER_GNROM,      {0x30, 0x03, {0, 1},  {2, 2}}},
    {"CNROM-256",     KIB(32),  KIB(32), KIB(32),  MAPPER_CNROM,      {0x00, 0x03, {6, 7},  {0, 0}}},
    {"CNROM-128",     KIB(32),  KIB(16), KIB(32),  MAPPER_CNROM,      {0x00, 0x01, {6, 7},  {0, 0}}},
    {"NROM",          KIB(32),  KIB(8),  KIB(32),  MAPPER_NROM,       {0x00, 0x00, {6, 7},  {0, 0}}},
};
/* clang-format on */

/* The number that these neighbouring bits of `value` spell. */
static size_t field(unsigned value, unsigned bits)
{
    return bits ? (value & bits) / (bits & (~bits + 1)) : 0;
}

size_t doctor_latch_prg(const struct latch *latch, uint8_t value, unsigned half)
{
    return latch->first[half] + latch->step[half] * field(value, latch->prg_bits);
}

size_t doctor_latch_chr(const struct latch *latch, uint8_t value)
{
    return field(value, latch->chr_bits);
}

const char *doctor_size_text(struct pool *pool, size_t size)
{
    if (size % KIB(1) != 0)
        return text_amount(pool, size, "byte");
    return text_format(pool, "%s KiB", text_amount(pool, size / KIB(1), ""));
}
