/* Turns a frame from either emulator into files for people and for tests. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>

enum {
    PICTURE_WIDTH = 256,
    PICTURE_HEIGHT = 240,
    PICTURE_PIXELS = PICTURE_WIDTH * PICTURE_HEIGHT,
    PICTURE_BYTES = PICTURE_PIXELS * 3,
};

/* Reads PICTURE_BYTES of red, green and blue, and writes `name`.png and `name`.txt. */
bool picture_convert(const char *rgb_path, const char *name);

#endif
