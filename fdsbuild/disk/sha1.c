#include "disk/sha1.h"

#include <inttypes.h>
#include <string.h>

enum { CHUNK_SIZE = 64, LENGTH_SIZE = 8, STATE_WORDS = 5, ROUNDS = 80 };

static uint32_t rotated(uint32_t word, unsigned bits)
{
    return word << bits | word >> (32 - bits);
}

static uint32_t mix(size_t round, uint32_t b, uint32_t c, uint32_t d)
{
    if (round < 20)
        return ((b & c) | (~b & d)) + 0x5A827999;
    if (round < 40)
        return (b ^ c ^ d) + 0x6ED9EBA1;
    return round < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC : (b ^ c ^ d) + 0xCA62C1D6;
}

static void add_chunk(uint32_t state[STATE_WORDS], const uint8_t *chunk)
{
    uint32_t words[16];
    uint32_t v[STATE_WORDS];
    memcpy(v, state, sizeof v);
    for (size_t i = 0; i < ROUNDS; i++) {
        uint32_t *word = &words[i % 16];
        *word =
            i < 16
                ? read_be(chunk + 4 * i, 4)
                : rotated(words[(i - 3) % 16] ^ words[(i - 8) % 16] ^ words[(i - 14) % 16] ^ *word,
                          1);
        uint32_t next = rotated(v[0], 5) + mix(i, v[1], v[2], v[3]) + v[4] + *word;
        v[4] = v[3];
        v[3] = v[2];
        v[2] = rotated(v[1], 30);
        v[1] = v[0];
        v[0] = next;
    }
    for (size_t i = 0; i < STATE_WORDS; i++)
        state[i] += v[i];
}

const char *sha1_text(struct pool *pool, struct bytes bytes)
{
    uint32_t state[STATE_WORDS] = {0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0};
    uint64_t bits = 8 * (uint64_t)bytes.size;
    for (; bytes.size >= CHUNK_SIZE; bytes = bytes_slice(bytes, CHUNK_SIZE, SIZE_MAX))
        add_chunk(state, bytes.data);
    uint8_t end[2 * CHUNK_SIZE] = {0};
    size_t size = bytes.size < CHUNK_SIZE - LENGTH_SIZE ? CHUNK_SIZE : 2 * CHUNK_SIZE;
    if (bytes.size > 0)
        memcpy(end, bytes.data, bytes.size);
    end[bytes.size] = 0x80;
    for (size_t i = 0; i < LENGTH_SIZE; i++)
        end[size - 1 - i] = (uint8_t)(bits >> 8 * i);
    for (size_t at = 0; at < size; at += CHUNK_SIZE)
        add_chunk(state, end + at);
    struct buffer text = {.pool = pool};
    for (size_t i = 0; i < STATE_WORDS; i++)
        buffer_format(&text, "%08" PRIx32, state[i]);
    return buffer_text(&text);
}
