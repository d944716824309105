#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

enum { LARGE_RESERVATION = 8 * 1024 };

void write_le(uint8_t *at, size_t value, size_t width)
{
    for (size_t i = 0; i < width; i++, value >>= 8)
        at[i] = (uint8_t)value;
}

struct bytes bytes_slice(struct bytes bytes, size_t offset, size_t size)
{
    if (offset >= bytes.size)
        return (struct bytes){bytes.data, 0};
    return (struct bytes){bytes.data + offset, smaller(size, bytes.size - offset)};
}

bool bytes_equal(struct bytes a, struct bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool bytes_match(struct bytes bytes, size_t offset, const void *expected, size_t size)
{
    return bytes_equal(bytes_slice(bytes, offset, size), (struct bytes){expected, size});
}

size_t bytes_trimmed_size(struct bytes bytes, uint8_t filler)
{
    uint8_t run[16];
    memset(run, filler, sizeof run);
    size_t size = bytes.size;
    while (size >= sizeof run && memcmp(bytes.data + size - sizeof run, run, sizeof run) == 0)
        size -= sizeof run;
    while (size > 0 && bytes.data[size - 1] == filler)
        size--;
    return size;
}

struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){buffer->data, buffer->size};
}

uint8_t *buffer_reserve(struct buffer *buffer, size_t size)
{
    if (!buffer->data || size > buffer->capacity - buffer->size) {
        buffer->capacity = larger(buffer->size + size, larger(buffer->capacity * 2, 16));
        buffer->data = pool_resize(buffer->pool, buffer->data, buffer->capacity);
        if (size >= LARGE_RESERVATION && buffer->pool->expect_writes)
            buffer->pool->expect_writes(buffer->data + buffer->size, size);
    }
    return buffer->data + buffer->size;
}

void buffer_add(struct buffer *buffer, const void *data, size_t size)
{
    if (size == 0)
        return;
    memcpy(buffer_reserve(buffer, size), data, size);
    buffer->size += size;
}

void buffer_add_bytes(struct buffer *buffer, struct bytes bytes)
{
    buffer_add(buffer, bytes.data, bytes.size);
}

void buffer_add_byte(struct buffer *buffer, uint8_t byte)
{
    buffer_add(buffer, &byte, 1);
}

void buffer_add_le(struct buffer *buffer, size_t value, size_t width)
{
    write_le(buffer_reserve(buffer, width), value, width);
    buffer->size += width;
}

void buffer_pad(struct buffer *buffer, size_t size, uint8_t filler)
{
    if (size <= buffer->size)
        return;
    memset(buffer_reserve(buffer, size - buffer->size), filler, size - buffer->size);
    buffer->size = size;
}

void buffer_pad_pattern(struct buffer *buffer, size_t size, struct bytes pattern)
{
    if (pattern.size <= 1)
        buffer_pad(buffer, size, pattern.size ? pattern.data[0] : 0);
    if (size <= buffer->size)
        return;
    size_t wanted = size - buffer->size;
    uint8_t *start = buffer_reserve(buffer, wanted);
    memcpy(start, pattern.data, smaller(pattern.size, wanted));
    for (size_t done = pattern.size; done < wanted; done *= 2)
        memcpy(start + done, start, smaller(done, wanted - done));
    buffer->size = size;
}

void buffer_patch(struct buffer *buffer, size_t offset, struct bytes bytes)
{
    if (bytes.size == 0)
        return;
    buffer_pad(buffer, offset + bytes.size, 0);
    memcpy(buffer->data + offset, bytes.data, bytes.size);
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_vformat(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length <= 0)
        return;
    size_t room = (size_t)length + 1;
    vsnprintf((char *)buffer_reserve(buffer, room), room, format, arguments);
    buffer->size += (size_t)length;
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

char *buffer_text(struct buffer *buffer)
{
    *buffer_reserve(buffer, 1) = 0;
    return (char *)buffer->data;
}

void buffer_release(struct buffer *buffer)
{
    pool_release(buffer->pool, buffer->data);
    *buffer = (struct buffer){.pool = buffer->pool};
}
