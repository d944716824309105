#include "manifest/ini.h"

#include "base/bounds.h"

#include <string.h>

static void trim_end(struct scan *scan)
{
    struct bytes text = scan->source->text;
    size_t end = scan->at;
    for (size_t at = scan->at; at < scan->end;) {
        size_t blank = blank_length(text, at);
        at += blank ? blank : 1;
        end = blank ? end : at;
    }
    scan->end = end;
}

static const char *copy_trimmed(struct scan scan)
{
    scan_place(&scan);
    trim_end(&scan);
    return text_copy(scan.diag->pool, scan.source->text.data + scan.at, scan.end - scan.at);
}

/* What a Japanese input method makes of ASCII, and which looks much the same. */
static bool has_full_width_form(struct scan line)
{
    while (line.at < line.end) {
        uint32_t c = utf8_next(line.source->text, &line.at);
        if (c >= 0xFF01 && c <= 0xFF5E)
            return true;
    }
    return false;
}

bool ini_parse_entry(struct scan line, struct ini_entry *out)
{
    const uint8_t *text = line.source->text.data;
    struct place place = scan_place(&line);
    const uint8_t *equals = memchr(text + line.at, '=', line.end - line.at);
    if (!equals || equals == text + line.at) {
        diag_error(line.diag, place,
                   equals ? "a key is missing before '='" : "there is no '=' here");
        if (has_full_width_form(line))
            return diag_remedy(line.diag, "this line has full-width characters; type = [ ] and ; "
                                          "as ASCII");
        return diag_remedy(line.diag, "write 'key = value'; a comment starts with ';' or '#'");
    }
    struct scan key = line;
    key.end = (size_t)(equals - text);
    line.at = key.end + 1;
    *out = (struct ini_entry){copy_trimmed(key), place, scan_place(&line).offset, line.end, false};
    return true;
}

static bool report_open_section(struct scan line)
{
    const uint8_t *text = line.source->text.data;
    const uint8_t *bracket = memchr(text + line.at, ']', line.end - line.at);
    if (bracket) {
        line.at = (size_t)(bracket - text) + 1;
        return scan_finish(&line);
    }
    diag_error(line.diag, (struct place){line.source, line.end}, "the section's ']' is missing");
    return diag_remedy(line.diag, "a section stands alone on its line, as in [file MAIN]");
}

static bool parse_label(struct scan line, struct ini_section *section)
{
    const char *label = scan_rest(&line);
    if (!label || !scan_finish(&line))
        return false;
    section->label = text_plain(line.diag->pool, label);
    if (strlen(section->label) <= MAX_LABEL_SIZE)
        return true;
    diag_error(line.diag, section->label_place,
               "the label has more than %d bytes, which is the limit", MAX_LABEL_SIZE);
    return diag_remedy(line.diag, "shorten it");
}

static bool parse_section(struct scan line, struct place place, struct ini_section *section)
{
    const uint8_t *text = line.source->text.data;
    section->place = place;
    if (line.end == line.at || text[line.end - 1] != ']')
        return report_open_section(line);
    line.end--;
    trim_end(&line);
    const char *word = scan_word(&line);
    section->label_place = scan_place(&line);
    if (word && line.at < line.end && !parse_label(line, section))
        return false;
    section->word = word;
    return word != NULL;
}

static void parse_line(struct scan line, struct ini *ini)
{
    struct pool *pool = line.diag->pool;
    struct place place = scan_place(&line);
    struct ini_entry entry = {0};
    if (scan_accept(&line, '[')) {
        /* A section that cannot be read is kept with no word, to take its keys out of play. */
        parse_section(line, place, POOL_APPEND(pool, ini->sections, ini->section_count));
    } else if (ini_parse_entry(line, &entry) && ini->section_count == 0) {
        diag_error(line.diag, place, "'%.40s' comes before any section", entry.key);
        diag_remedy(line.diag, "start the manifest with [disk]");
    } else if (ini->section_count > 0 && entry.key) {
        struct ini_section *section = &ini->sections[ini->section_count - 1];
        *POOL_APPEND(pool, section->entries, section->entry_count) = entry;
    }
}

bool ini_parse(const struct source *source, struct ini *out, struct diag *diag)
{
    struct bytes text = source->text;
    size_t count = 0;
    *out = (struct ini){0};
    for (size_t at = 0, end; at < text.size && !diag_is_full(diag); at = end + 1) {
        end = text_line_end(text, at);
        struct scan line = scan_of_line(source, at, diag);
        if (line.end == at)
            continue;
        if (count++ == MAX_LINES) {
            diag_error(diag, scan_place(&line),
                       "more than %s sections and keys, which is the limit",
                       text_amount(diag->pool, MAX_LINES, ""));
            return diag_remedy(diag, "put long data in files, and name them with 'source'");
        }
        parse_line(line, out);
    }
    return true;
}
