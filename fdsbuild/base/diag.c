#include "base/diag.h"

#include "base/bounds.h"

void diag_add(struct diag *diag, struct message message)
{
    *POOL_APPEND(diag->pool, diag->messages, diag->count) = message;
    if (message.severity == SEVERITY_ERROR)
        diag->errors++;
}

void diag_add_all(struct diag *diag, const struct diag *other)
{
    for (size_t i = 0; i < other->count; i++)
        diag_add(diag, other->messages[i]);
}

/* Formats the variable arguments that follow `format` into the string `result`. */
#define FORMAT_ARGUMENTS(result)                   \
    do {                                           \
        struct buffer text = {.pool = diag->pool}; \
        va_list arguments;                         \
        va_start(arguments, format);               \
        buffer_vformat(&text, format, arguments);  \
        va_end(arguments);                         \
        (result) = buffer_text(&text);             \
    } while (0)

void diag_report(struct diag *diag, enum severity severity, const struct warning *warning,
                 struct place place, const char *format, ...)
{
    struct message message = {.severity = severity, .warning = warning, .place = place};
    FORMAT_ARGUMENTS(message.text);
    diag_add(diag, message);
}

bool diag_error(struct diag *diag, struct place place, const char *format, ...)
{
    struct message message = {.severity = SEVERITY_ERROR, .place = place};
    FORMAT_ARGUMENTS(message.text);
    diag_add(diag, message);
    return false;
}

void diag_warn(struct diag *diag, const struct warning *warning, struct place place,
               const char *format, ...)
{
    struct message message = {.severity = warning->severity, .warning = warning, .place = place};
    FORMAT_ARGUMENTS(message.text);
    diag_add(diag, message);
}

bool diag_remedy(struct diag *diag, const char *format, ...)
{
    FORMAT_ARGUMENTS(diag->messages[diag->count - 1].remedy);
    return false;
}

bool diag_suggest(struct diag *diag, const struct spelling *spelling, const char *otherwise)
{
    if (spelling->closest)
        return diag_remedy(diag, "did you mean '%s'?", spelling->closest);
    return diag_remedy(diag, "%s", otherwise);
}

void diag_since(struct diag *diag, unsigned release)
{
    diag->messages[diag->count - 1].release = release;
}

bool diag_is_full(const struct diag *diag)
{
    return diag->errors >= MAX_ERRORS;
}

struct place place_named(struct pool *pool, const char *name)
{
    struct source *source = pool_alloc(pool, sizeof *source);
    source->name = name;
    return (struct place){source, 0};
}

/* How many of the bytes have `value` in the bits of `mask`. */
static size_t count_matching(struct bytes bytes, uint8_t mask, uint8_t value)
{
    enum { STRIDE = 128 };
    size_t count = 0;
    size_t at = 0;
    /* Compilers vectorise a loop of fixed length, and each message counts from the start. */
    for (; bytes.size - at >= STRIDE; at += STRIDE) {
        uint8_t part = 0;
        for (size_t i = 0; i < STRIDE; i++)
            part = (uint8_t)(part + ((bytes.data[at + i] & mask) == value));
        count += part;
    }
    for (; at < bytes.size; at++)
        count += (bytes.data[at] & mask) == value;
    return count;
}

bool place_locate(struct place place, struct location *out)
{
    if (!place.source || place.source->text.size == 0)
        return false;
    struct bytes text = place.source->text;
    size_t start = place.offset;
    while (start > 0 && text.data[start - 1] != '\n')
        start--;
    out->line = 1 + count_matching(bytes_slice(text, 0, start), 0xFF, '\n');
    out->line_text = bytes_slice(text, start, text_line_end(text, place.offset) - start);
    out->offset_in_line = place.offset - start;
    size_t continuations =
        count_matching(bytes_slice(text, start, out->offset_in_line), 0xC0, 0x80);
    out->column = 1 + out->offset_in_line - continuations;
    return true;
}

size_t place_line(struct place place)
{
    struct location location;
    return place_locate(place, &location) ? location.line : 0;
}
