#include "cli/report.h"

#include "base/warning.h"
#include "check/findings.h"
#include "doctor/doctor.h"

#include <stdlib.h>

enum { MOST_SHOWN = 2 * MAX_ERRORS, CONTEXT_BYTES = 100 };

const char *const severity_names[] = {"note", "warning", "error"};

const struct warning *warning_at(size_t index)
{
    for (const struct warning *warning = general_warnings; warning->name; warning++)
        if (index-- == 0)
            return warning;
    for (const struct finding *finding = findings; finding->look; finding++)
        if (index-- == 0)
            return &finding->warning;
    for (const struct warning *warning = doctor_warnings; warning->name; warning++)
        if (index-- == 0)
            return warning;
    return NULL;
}

/* False if the message is hidden. The last rule for a warning wins. */
static bool apply_rules(const struct options *options, struct message *message)
{
    bool shown = true;
    bool error = options->warnings_are_errors && message->severity == SEVERITY_WARNING &&
                 !message->warning->added_later;
    for (size_t i = 0; i < options->rule_count; i++) {
        if (options->rules[i].warning == message->warning) {
            shown = options->rules[i].effect != RULE_HIDE;
            error = options->rules[i].effect == RULE_ERROR;
        }
    }
    if (error)
        message->severity = SEVERITY_ERROR;
    return shown;
}

void report_apply_rules(const struct options *options, struct diag *diag)
{
    struct diag kept = {.pool = diag->pool};
    for (size_t i = 0; i < diag->count; i++) {
        struct message message = diag->messages[i];
        if (!message.warning || apply_rules(options, &message))
            diag_add(&kept, message);
    }
    *diag = kept;
}

static bool is_control(uint32_t c)
{
    bool reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return c < ' ' || (c >= 0x7F && c < 0xA0) || reorders || c == UTF8_INVALID;
}

void report_add_safely(struct buffer *out, struct bytes text)
{
    for (size_t at = 0; at < text.size;) {
        size_t start = at;
        uint32_t c = utf8_next(text, &at);
        if (c == '\t' || !is_control(c))
            buffer_add(out, text.data + start, at - start);
        else
            for (size_t i = start; i < at; i++)
                buffer_format(out, "\\x%02X", text.data[i]);
    }
}

static bool is_wide(uint32_t c)
{
    return (c >= 0x1100 && c <= 0x115F) || (c >= 0x2E80 && c <= 0xD7A3) ||
           (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
}

/* Blanks that take as many columns as `shown` does. */
static void add_indent(struct buffer *out, struct bytes shown)
{
    for (size_t at = 0; at < shown.size;) {
        uint32_t c = utf8_next(shown, &at);
        buffer_add_text(out, c == '\t' ? "\t" : is_wide(c) ? "  " : " ");
    }
}

static void add_source_line(const struct location *location, bool colour, struct buffer *out)
{
    struct bytes line = location->line_text;
    size_t caret = location->offset_in_line;
    size_t start = caret > CONTEXT_BYTES ? caret - CONTEXT_BYTES : 0;
    size_t end = smaller(line.size, caret + CONTEXT_BYTES);
    while (start < caret && (line.data[start] & 0xC0) == 0x80)
        start++;
    while (end > caret && end < line.size && (line.data[end] & 0xC0) == 0x80)
        end--;
    struct buffer before = {.pool = out->pool};
    buffer_add_text(&before, start ? "..." : "");
    report_add_safely(&before, bytes_slice(line, start, caret - start));
    buffer_format(out, "%5zu | %s", location->line, buffer_text(&before));
    report_add_safely(out, bytes_slice(line, caret, end - caret));
    buffer_format(out, "%s\n      | ", end < line.size ? "..." : "");
    add_indent(out, buffer_bytes(&before));
    buffer_add_text(out, colour ? "\033[1;32m^\033[0m\n" : "^\n");
}

static void add_heading(struct place place, const struct location *location, enum severity severity,
                        bool colour, struct buffer *out)
{
    static const char *const colours[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};
    buffer_add_text(out, colour ? "\033[1m" : "");
    report_add_safely(out, text_bytes(place.source ? place.source->name : "fdsbuild"));
    if (location)
        buffer_format(out, ":%zu:%zu", location->line, location->column);
    buffer_format(out, ": %s%s:%s ", colour ? colours[severity] : "", severity_names[severity],
                  colour ? "\033[0m" : "");
}

void report_format(const struct message *message, bool colour, struct buffer *out)
{
    struct location found;
    const struct location *location = place_locate(message->place, &found) ? &found : NULL;
    add_heading(message->place, location, message->severity, colour, out);
    report_add_safely(out, text_bytes(message->text));
    if (message->warning)
        buffer_format(out, " [-W%s%s]", message->severity == SEVERITY_ERROR ? "error=" : "",
                      message->warning->name);
    buffer_add_byte(out, '\n');
    if (location)
        add_source_line(location, colour, out);
    if (message->remedy) {
        add_heading(message->place, location, SEVERITY_NOTE, colour, out);
        report_add_safely(out, text_bytes(message->remedy));
        buffer_add_byte(out, '\n');
    }
}

/* Messages come in the order of the passes; people read a file from the top. */
static void sort_by_place(struct message *messages, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        struct message moved = messages[i];
        size_t to = i;
        for (; to > 0 && messages[to - 1].place.source == moved.place.source &&
               messages[to - 1].place.offset > moved.place.offset;
             to--)
            messages[to] = messages[to - 1];
        messages[to] = moved;
    }
}

/* However many warnings there are, the errors must be among those shown. */
static size_t keep_shown(struct diag *diag)
{
    size_t room_for_warnings = MOST_SHOWN - smaller(diag->errors, MAX_ERRORS);
    size_t room_for_errors = MAX_ERRORS;
    size_t count = 0;
    for (size_t i = 0; i < diag->count; i++) {
        size_t *room =
            diag->messages[i].severity == SEVERITY_ERROR ? &room_for_errors : &room_for_warnings;
        if (*room > 0) {
            --*room;
            diag->messages[count++] = diag->messages[i];
        }
    }
    return count;
}

void report_print(struct diag *diag)
{
    if (diag->count == 0)
        return;
    const char *no_colour = getenv("NO_COLOR");
    bool colour = !(no_colour && *no_colour) && platform_shows_colour(PLATFORM_STANDARD_ERROR);
    struct buffer text = {.pool = diag->pool};
    size_t count = keep_shown(diag);
    sort_by_place(diag->messages, count);
    for (size_t i = 0; i < count; i++)
        report_format(&diag->messages[i], colour, &text);
    if (count < diag->count || diag_is_full(diag))
        buffer_add_text(&text, "fdsbuild: note: there may be more; mend these first\n");
    platform_write(PLATFORM_STANDARD_ERROR, buffer_bytes(&text));
}
