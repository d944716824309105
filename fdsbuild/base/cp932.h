/* Where Microsoft's code page 932 differs from plain Shift-JIS, for C libraries that lack it. */
#ifndef BASE_CP932_H
#define BASE_CP932_H

#include <stdint.h>

/* The character for these two bytes, or 0 if Microsoft has none of its own for them. */
uint32_t cp932_own_character(uint8_t lead, uint8_t trail);

#endif
