/* Views of bytes, and buffers that grow. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/pool.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

struct bytes {
    const uint8_t *data;
    size_t size;
};

/* Starts as `{.pool = pool}`. */
struct buffer {
    struct pool *pool;
    uint8_t *data;
    size_t size, capacity;
};

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static inline uint16_t read_le16(const uint8_t *at)
{
    return (uint16_t)(at[0] | at[1] << 8);
}

static inline uint32_t read_le32(const uint8_t *at)
{
    return read_le16(at) | (uint32_t)read_le16(at + 2) << 16;
}

static inline uint32_t read_be(const uint8_t *at, size_t width)
{
    uint32_t value = 0;
    for (size_t i = 0; i < width; i++)
        value = value << 8 | at[i];
    return value;
}

/* Stores the low `width` bytes of `value`, lowest first. */
void write_le(uint8_t *at, size_t value, size_t width);

/* The part of `bytes` from `offset`, at most `size` long; empty past the end. */
struct bytes bytes_slice(struct bytes bytes, size_t offset, size_t size);
bool bytes_equal(struct bytes a, struct bytes b);
bool bytes_match(struct bytes bytes, size_t offset, const void *expected, size_t size);
/* The size of `bytes` without its closing run of `filler`. */
size_t bytes_trimmed_size(struct bytes bytes, uint8_t filler);

struct bytes buffer_bytes(const struct buffer *buffer);
/* Makes room for `size` more bytes, and returns where they would go. */
uint8_t *buffer_reserve(struct buffer *buffer, size_t size);
void buffer_add(struct buffer *buffer, const void *data, size_t size);
void buffer_add_bytes(struct buffer *buffer, struct bytes bytes);
void buffer_add_byte(struct buffer *buffer, uint8_t byte);
void buffer_add_le(struct buffer *buffer, size_t value, size_t width);
/* Each lengthens the buffer to `size`, if it is shorter. An empty pattern means zeros. */
void buffer_pad(struct buffer *buffer, size_t size, uint8_t filler);
void buffer_pad_pattern(struct buffer *buffer, size_t size, struct bytes pattern);
/* Overwrites from `offset`, lengthening the buffer with zeros as needed. */
void buffer_patch(struct buffer *buffer, size_t offset, struct bytes bytes);

void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_format(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* The contents as a C string, valid until the buffer next grows. */
char *buffer_text(struct buffer *buffer);

void buffer_release(struct buffer *buffer);

#endif
