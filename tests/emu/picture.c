#include "picture.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MAX_COLOURS = 256, ROW_BYTES = PICTURE_WIDTH + 1, STORED_HEADER = 7, ADLER_BASE = 65521 };

/* Colours are numbered as they first appear, so that emulators with different palettes agree. */
struct picture {
    uint8_t colours[MAX_COLOURS][3];
    size_t uses[MAX_COLOURS];
    size_t colour_count;
    uint8_t pixels[PICTURE_PIXELS];
};

static bool read_pixels(struct picture *picture, FILE *file)
{
    for (size_t pixel = 0; pixel < PICTURE_PIXELS; pixel++) {
        uint8_t rgb[3];
        if (fread(rgb, sizeof rgb, 1, file) != 1)
            return false;
        size_t colour = 0;
        while (colour < picture->colour_count && memcmp(picture->colours[colour], rgb, 3) != 0)
            colour++;
        if (colour == MAX_COLOURS)
            return false;
        if (colour == picture->colour_count)
            memcpy(picture->colours[picture->colour_count++], rgb, 3);
        picture->uses[colour]++;
        picture->pixels[pixel] = (uint8_t)colour;
    }
    return true;
}

static void write_text(const struct picture *picture, FILE *file)
{
    size_t commonest = 0;
    for (size_t colour = 1; colour < picture->colour_count; colour++) {
        if (picture->uses[colour] > picture->uses[commonest])
            commonest = colour;
    }
    for (size_t pixel = 0; pixel < PICTURE_PIXELS; pixel++) {
        size_t colour = picture->pixels[pixel];
        size_t letter = colour > commonest ? colour - 1 : colour;
        (void)fputc(colour == commonest ? '.' : 'a' + (int)(letter % 26), file);
        if (pixel % PICTURE_WIDTH == PICTURE_WIDTH - 1)
            (void)fputc('\n', file);
    }
}

static void store_big_endian(uint8_t *bytes, uint32_t value)
{
    for (int i = 0; i < 4; i++)
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

static uint32_t update_crc(uint32_t crc, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) ? 0xEDB88320U : 0);
    }
    return crc;
}

static void write_chunk(FILE *file, const char *type, const void *data, size_t size)
{
    uint8_t word[4];
    store_big_endian(word, (uint32_t)size);
    (void)fwrite(word, 1, 4, file);
    (void)fwrite(type, 1, 4, file);
    (void)fwrite(data, 1, size, file);
    uint32_t crc = update_crc(0xFFFFFFFFU, (const uint8_t *)type, 4);
    store_big_endian(word, ~update_crc(crc, data, size));
    (void)fwrite(word, 1, 4, file);
}

/* At one byte a pixel, the whole picture fits one stored deflate block. */
static void write_png_pixels(const struct picture *picture, FILE *file)
{
    enum { SIZE = ROW_BYTES * PICTURE_HEIGHT, LOW = SIZE & 0xFF, HIGH = SIZE >> 8 };
    uint8_t stream[STORED_HEADER + SIZE + 4] = {0x78, 1, 1, LOW, HIGH, 0xFF - LOW, 0xFF - HIGH};
    uint8_t *rows = stream + STORED_HEADER;
    for (size_t y = 0; y < PICTURE_HEIGHT; y++)
        memcpy(rows + y * ROW_BYTES + 1, picture->pixels + y * PICTURE_WIDTH, PICTURE_WIDTH);

    uint32_t sum = 1;
    uint32_t sum_of_sums = 0;
    for (size_t i = 0; i < SIZE; i++) {
        sum = (sum + rows[i]) % ADLER_BASE;
        sum_of_sums = (sum_of_sums + sum) % ADLER_BASE;
    }
    store_big_endian(rows + SIZE, sum_of_sums << 16 | sum);
    write_chunk(file, "IDAT", stream, sizeof stream);
}

static void write_png(const struct picture *picture, FILE *file)
{
    enum { BITS_PER_PIXEL = 8, INDEXED_COLOUR = 3 };
    uint8_t header[13] = {[8] = BITS_PER_PIXEL, [9] = INDEXED_COLOUR};
    store_big_endian(header, PICTURE_WIDTH);
    store_big_endian(header + 4, PICTURE_HEIGHT);
    (void)fputs("\x89PNG\r\n\x1A\n", file);
    write_chunk(file, "IHDR", header, sizeof header);
    write_chunk(file, "PLTE", picture->colours, picture->colour_count * 3);
    write_png_pixels(picture, file);
    write_chunk(file, "IEND", "", 0);
}

static bool save(const struct picture *picture, const char *name, const char *extension,
                 void (*write)(const struct picture *, FILE *))
{
    char path[FILENAME_MAX];
    (void)snprintf(path, sizeof path, "%s.%s", name, extension);
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    write(picture, file);
    bool written = !ferror(file);
    return fclose(file) == 0 && written;
}

bool picture_convert(const char *rgb_path, const char *name)
{
    FILE *file = fopen(rgb_path, "rb");
    if (!file)
        return false;
    struct picture picture = {0};
    bool complete = read_pixels(&picture, file);
    (void)fclose(file);
    return complete && save(&picture, name, "txt", write_text) &&
           save(&picture, name, "png", write_png);
}
