#include "disk/mfm.h"

#include "disk/crc.h"
#include "disk/disk.h"

/* Bytes of class 0 pulses that could be a gap. */
enum { LONG_RUN = 32 };

/* What some pulses add to the track. */
struct step {
    uint8_t bits, length;
    uint8_t last;   /* bit: 1 if the last pulse was a data cell, 0 if a clock cell */
    uint8_t broken; /* pulses that the code does not allow */
};

/* By the last bit and the class. Class 2 can only follow a 1, so it restores a lost phase. */
static const struct step steps[2][4] = {
    {{0, 1, 0, 0}, {1, 1, 1, 0}, {2, 2, 1, 1}, {0, 1, 0, 1}},
    {{1, 1, 1, 0}, {0, 2, 0, 0}, {2, 2, 1, 0}, {0, 1, 0, 1}},
};

uint8_t mfm_data(uint16_t cells)
{
    unsigned data = cells >> 1 & 0x5555U;
    data = (data | data >> 1) & 0x3333;
    data = (data | data >> 2) & 0x0F0F;
    return (uint8_t)(data | data >> 4);
}

static struct step join_steps(struct step first, struct step second)
{
    return (struct step){(uint8_t)(first.bits | second.bits << first.length),
                         (uint8_t)(first.length + second.length), second.last,
                         (uint8_t)(first.broken + second.broken)};
}

static struct step step_for_packed(uint8_t last, unsigned packed, size_t count)
{
    struct step step = {.last = last};
    for (size_t i = 0; i < count; i++)
        step = join_steps(step, steps[step.last][packed >> 2 * i & 3]);
    return step;
}

/* A run of class 0 is a gap after a 0 and a run of $FF after a 1. On a real disk the phase is
 * lost wherever one write ended and another began, so what follows the run must decide: it was
 * a gap if that reading gives a block with a right CRC and a gap after it, or a block code
 * and a legal class 2. */
static bool run_is_gap(struct pulses pulses, size_t index, size_t *budget)
{
    while (index < pulses.count && pulse_at(pulses, index) == 0)
        index++;
    if (index == pulses.count || pulse_at(pulses, index++) != 1)
        return false;
    struct step step = {.last = 1};
    uint32_t bits = 0;
    size_t length = 0;
    size_t bytes = 0;
    bool anchored = false;
    for (uint16_t crc = CRC_AFTER_MARK; *budget > 0 && index < pulses.count; --*budget) {
        unsigned class = pulse_at(pulses, index++);
        step = steps[step.last][class];
        if (step.broken)
            return false;
        anchored |= class == 2;
        bits |= (uint32_t)step.bits << length;
        length += step.length;
        if (length >= 8) {
            uint8_t byte = (uint8_t)bits;
            if (bytes++ == 0 && (byte < CODE_INFO || byte > CODE_TRAINER))
                return false;
            /* Without the gap after it, the CRC of a long run of $FF is soon right by chance. */
            if (crc == 0 && byte == 0 && bytes > 1 + CRC_SIZE)
                return true;
            crc = crc_add_byte(crc, byte);
            bits >>= 8;
            length -= 8;
        }
        if (bytes > 0 && anchored)
            return true;
    }
    return false;
}

struct decoder {
    uint8_t *out;
    uint32_t bits; /* not yet written */
    unsigned length;
    uint8_t last;
    size_t broken;
};

static inline void take_step(struct decoder *decoder, struct step step)
{
    decoder->bits |= (uint32_t)step.bits << decoder->length;
    decoder->length += step.length;
    decoder->last = step.last;
    decoder->broken += step.broken;
    /* Without a branch, which would be mispredicted half of the time. */
    *decoder->out = (uint8_t)decoder->bits;
    decoder->out += decoder->length >> 3;
    decoder->bits >>= decoder->length & 8;
    decoder->length &= 7;
}

static size_t zero_run(const uint8_t *bytes, size_t size)
{
    size_t run = 0;
    while (run < size && bytes[run] == 0)
        run++;
    return run;
}

size_t mfm_decode(struct pulses pulses, struct buffer *track)
{
    struct step table[256][2];
    for (unsigned i = 0; i < 512; i++)
        table[i / 2][i % 2] = step_for_packed(i % 2, i / 2, 4);
    size_t whole = pulses.count / 4;
    size_t budget = 4 * pulses.count;
    uint8_t *start = buffer_reserve(track, whole + 3);
    /* Writers start as if after a 1; dumps start inside the lead-in. */
    struct decoder decoder = {.out = start, .last = zero_run(pulses.packed, whole) < LONG_RUN};
    for (size_t i = 0; i < whole;) {
        size_t run = zero_run(pulses.packed + i, whole - i);
        if (run >= LONG_RUN && decoder.last && run_is_gap(pulses, 4 * (i + run), &budget))
            decoder.last = 0;
        /* Any long run has a byte in the next stretch, and is caught from there. */
        for (size_t end = smaller(whole, i + larger(run, LONG_RUN / 4)); i < end; i++)
            take_step(&decoder, table[pulses.packed[i]][decoder.last]);
    }
    if (pulses.count % 4)
        take_step(&decoder, step_for_packed(decoder.last, pulses.packed[whole], pulses.count % 4));
    if (decoder.length > 0)
        *decoder.out++ = (uint8_t)decoder.bits;
    track->size += (size_t)(decoder.out - start);
    return decoder.broken;
}
