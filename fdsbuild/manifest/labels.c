#include "manifest/labels.h"

#include "base/bounds.h"
#include "base/encoding.h"

#include <stdlib.h>
#include <string.h>

struct label {
    const char *name;
    uint32_t value;
};

static int compare_labels(const void *a, const void *b)
{
    return text_compare_caseless(((const struct label *)a)->name, ((const struct label *)b)->name);
}

static bool parse_address(const char *word, uint32_t *value)
{
    /* VICE, whose format this is, allows a memory space before the address. */
    if (char_upper(word[0]) == 'C' && word[1] == ':')
        word += 2;
    size_t length = strlen(word);
    *value = (uint32_t)strtoul(word, NULL, 16);
    return length >= 1 && length <= 8 && strspn(word, "0123456789abcdefABCDEF") == length;
}

static bool parse_line(struct labels *labels, struct scan line)
{
    struct place place = scan_place(&line);
    if (line.at == line.end || scan_accept(&line, ';') || scan_accept(&line, '#'))
        return true;
    const char *command = scan_word(&line);
    const char *address = command ? scan_word(&line) : NULL;
    const char *name = address ? scan_word(&line) : NULL;
    if (!name)
        return false;
    struct label label = {name + (*name == '.'), 0};
    if (!keyword_equal(command, "al") || !parse_address(address, &label.value) || !*label.name) {
        diag_error(line.diag, place, "this is not a line of a label file");
        return diag_remedy(line.diag,
                           "'ld65 -Ln FILE' writes one, with lines like 'al 006000 .main'");
    }
    *POOL_APPEND(line.diag->pool, labels->sorted, labels->count) = label;
    return true;
}

static bool parse_file(struct labels *labels, struct bytes file, struct diag *diag)
{
    struct readings readings = encoding_readings(diag->pool, file);
    if (readings.count == 0) {
        diag_error(diag, labels->place, "'%s' is not text, so not a label file", labels->path);
        return diag_remedy(diag, "'ld65 -Ln FILE' writes one");
    }
    struct source *source = pool_alloc(diag->pool, sizeof *source);
    *source = (struct source){labels->path, readings.texts[0]};
    for (struct scan line = {source, 0, 0, diag, NULL}; line.at < source->text.size;
         line.at = line.end + 1) {
        line.end = text_line_end(source->text, line.at);
        if (!parse_line(labels, line))
            return false;
    }
    if (labels->count > 0)
        qsort(labels->sorted, labels->count, sizeof *labels->sorted, compare_labels);
    return true;
}

bool labels_load(struct labels *labels, struct diag *diag)
{
    if (labels->state == LABELS_UNREAD) {
        struct read_request request = {labels->path, labels->place, MAX_TEXT_SIZE, "a label file",
                                       false};
        struct buffer file = {.pool = diag->pool};
        bool read = input_read(labels->inputs, &request, &file, diag) &&
                    parse_file(labels, buffer_bytes(&file), diag);
        labels->state = read ? LABELS_READ : LABELS_UNREADABLE;
    }
    return labels->state == LABELS_READ;
}

static size_t first_not_before(const struct labels *labels, const char *name)
{
    size_t low = 0;
    for (size_t high = labels->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (text_compare_caseless(labels->sorted[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* How many different values the name has: 0, 1, or 2 for more. */
static int look_up(const struct labels *labels, const char *name, bool exact, uint32_t *value)
{
    int found = 0;
    for (size_t i = first_not_before(labels, name); i < labels->count && found < 2; i++) {
        const struct label *label = &labels->sorted[i];
        if (text_compare_caseless(label->name, name) != 0)
            break;
        if ((exact && strcmp(label->name, name) != 0) || (found && label->value == *value))
            continue;
        *value = label->value;
        found++;
    }
    return found;
}

bool labels_find(void *context, const char *name, struct place place, uint32_t *value,
                 struct diag *diag)
{
    struct labels *labels = context;
    if (!labels_load(labels, diag))
        return diag->errors == 0 &&
               diag_error(diag, place, "'%.40s' needs '%s', which cannot be read", name,
                          labels->path);
    name += *name == '.';
    int found = look_up(labels, name, true, value);
    if (found == 0)
        found = look_up(labels, name, false, value);
    if (found == 1)
        return true;
    if (found > 1) {
        diag_error(diag, place, "'%s' has several values in '%s'", name, labels->path);
        return diag_remedy(diag, "give the one you mean a name of its own, and .export it");
    }
    struct spelling spelling = {.word = name};
    for (size_t i = 0; i < labels->count; i++)
        spelling_offer(&spelling, labels->sorted[i].name);
    diag_error(diag, place, "there is no label '%.40s' in '%s'", name, labels->path);
    return diag_suggest(diag, &spelling, "export it, or assemble with -g; a hex number needs a $");
}
