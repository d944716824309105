/* Strings: UTF-8, keywords and spelling. Nothing here depends on the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"

char *text_copy(struct pool *pool, const void *start, size_t length);
char *text_format(struct pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);
struct bytes text_bytes(const char *text);

bool char_is_digit(int c);
bool char_is_letter(int c);
bool char_is_printable(int c);
char char_upper(char c);
/* The value of a digit up to base 16, or 16 if `c` is none. */
unsigned char_digit_value(int c);

/* The offset of the line end at or after `offset`, or else the size of the text. */
size_t text_line_end(struct bytes text, size_t offset);
bool text_is_ascii(struct bytes text);
bool text_starts_with(const char *text, const char *prefix);
/* Orders like strcmp, ignoring ASCII letter case. */
int text_compare_caseless(const char *a, const char *b);
/* Equal but for letter case, and with `-` the same as `_`. */
bool keyword_equal(const char *a, const char *b);
/* The index of `word` in a NULL-ended list of keywords, or -1. */
int keyword_index(const char *word, const char *const *keywords);

/* "1 byte", "65,500 bytes". */
const char *text_amount(struct pool *pool, size_t count, const char *unit);
/* "a", "a or b", "a, b or c". */
const char *text_alternatives(struct pool *pool, const char *const *words, size_t count);
/* Bytes from a disk as printable ASCII: \xNN stands for all others, and for \ and ". */
const char *text_escaped(struct pool *pool, struct bytes bytes);

#define UTF8_INVALID 0xFFFFFFFFu
/* Decodes the character at `*offset` and steps over it; one byte if it is UTF8_INVALID. */
uint32_t utf8_next(struct bytes text, size_t *offset);
void utf8_add(struct buffer *out, uint32_t character);

/* Finds the offered word that `word` is most likely a misspelling of. Starts as `{.word = w}`. */
struct spelling {
    const char *word;
    const char *closest; /* NULL while none is close */
    size_t distance;
};

void spelling_offer(struct spelling *spelling, const char *candidate);

#endif
