/* The 6502's arithmetic. Each function returns its result and updates the flags in `*p`. */
#ifndef MACHINE_ALU_H
#define MACHINE_ALU_H

#include <stdbool.h>
#include <stdint.h>

enum flag {
    FLAG_CARRY = 0x01,
    FLAG_ZERO = 0x02,
    FLAG_NO_IRQ = 0x04,
    FLAG_DECIMAL = 0x08,
    FLAG_BREAK = 0x10, /* this and the next exist only on the stack */
    FLAG_ALWAYS = 0x20,
    FLAG_OVERFLOW = 0x40,
    FLAG_NEGATIVE = 0x80,
};

static inline void alu_set(uint8_t *p, enum flag flag, bool on)
{
    *p = (uint8_t)((*p & ~(unsigned)flag) | (on ? flag : 0));
}

static inline uint8_t alu_pass(uint8_t *p, unsigned value)
{
    uint8_t result = (uint8_t)value;
    unsigned others = *p & ~(unsigned)(FLAG_ZERO | FLAG_NEGATIVE);
    *p = (uint8_t)(others | (result & FLAG_NEGATIVE) | (result ? 0 : FLAG_ZERO));
    return result;
}

/* The 2A03 has no decimal mode. */
static inline uint8_t alu_add(uint8_t *p, uint8_t a, uint8_t b)
{
    unsigned sum = (unsigned)a + b + (*p & FLAG_CARRY);
    alu_set(p, FLAG_CARRY, sum > 0xFF);
    alu_set(p, FLAG_OVERFLOW, (a ^ sum) & (b ^ sum) & 0x80);
    return alu_pass(p, sum);
}

static inline uint8_t alu_subtract(uint8_t *p, uint8_t a, uint8_t b)
{
    return alu_add(p, a, (uint8_t)~b);
}

static inline uint8_t alu_compare(uint8_t *p, uint8_t a, uint8_t b)
{
    alu_set(p, FLAG_CARRY, a >= b);
    return alu_pass(p, (unsigned)a - b);
}

static inline uint8_t alu_shift_left(uint8_t *p, uint8_t value, bool bit_in)
{
    alu_set(p, FLAG_CARRY, value & 0x80);
    return alu_pass(p, (unsigned)value << 1 | bit_in);
}

static inline uint8_t alu_shift_right(uint8_t *p, uint8_t value, bool bit_in)
{
    alu_set(p, FLAG_CARRY, value & 1);
    return alu_pass(p, value >> 1 | (bit_in ? 0x80U : 0));
}

#endif
