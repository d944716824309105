#include "manifest/labels.h"

#include "base/bounds.h"
#include "base/encoding.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* How far from its place in the order a misspelt name is looked for. */
    NEIGHBOURS_OFFERED = 1000
};

struct label {
    const char *name;
    uint32_t value;
    bool ambiguous;          /* this very name has another value too */
    bool caseless_ambiguous; /* a name that is the same but for letter case has */
};

typedef int name_order(const char *a, const char *b);

/* Keeps the spellings of a name together, and each spelling's own copies too. */
static int compare_exactly(const char *a, const char *b)
{
    int order = text_compare_caseless(a, b);
    return order ? order : strcmp(a, b);
}

static int compare_labels(const void *a, const void *b)
{
    return compare_exactly(((const struct label *)a)->name, ((const struct label *)b)->name);
}

static bool parse_address(struct bytes word, uint32_t *value)
{
    /* VICE, whose format this is, allows a memory space before the address. */
    if (bytes_match(word, 0, "C:", 2) || bytes_match(word, 0, "c:", 2))
        word = bytes_slice(word, 2, SIZE_MAX);
    *value = 0;
    for (size_t i = 0; i < word.size; i++) {
        if (char_digit_value(word.data[i]) > 15)
            return false;
        *value = *value << 4 | char_digit_value(word.data[i]);
    }
    return word.size >= 1 && word.size <= 8;
}

static bool is_add_label(struct bytes command)
{
    return command.size == 2 && (command.data[0] | 0x20) == 'a' && (command.data[1] | 0x20) == 'l';
}

/* `copy` is a copy of the whole text, which the names are cut out of. */
static bool parse_line(struct labels *labels, struct scan line, char *copy)
{
    struct place place = scan_place(&line);
    if (line.at == line.end || scan_accept(&line, ';') || scan_accept(&line, '#'))
        return true;
    struct label label = {0};
    bool valid =
        is_add_label(scan_token(&line, "")) && parse_address(scan_token(&line, ""), &label.value);
    scan_accept(&line, '.');
    size_t length = scan_token(&line, "").size;
    if (!valid || length == 0) {
        diag_error(line.diag, place, "this is not a line of a label file");
        return diag_remedy(line.diag,
                           "'ld65 -Ln FILE' writes one, with lines like 'al 006000 .main'");
    }
    label.name = copy + line.at - length;
    copy[line.at] = 0;
    *POOL_APPEND(line.diag->pool, labels->sorted, labels->count) = label;
    return true;
}

/* Marks the first label of each run, which is the one that a search finds. */
static void mark_ambiguous(struct labels *labels)
{
    struct label *exact = labels->sorted;
    struct label *caseless = labels->sorted;
    for (size_t i = 1; i < labels->count; i++) {
        struct label *label = &labels->sorted[i];
        if (strcmp(label->name, exact->name) != 0)
            exact = label;
        if (text_compare_caseless(label->name, caseless->name) != 0)
            caseless = label;
        exact->ambiguous |= label->value != exact->value;
        caseless->caseless_ambiguous |= label->value != caseless->value;
    }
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
    char *copy = text_copy(diag->pool, source->text.data, source->text.size);
    for (struct scan line = {source, 0, 0, diag, NULL}; line.at < source->text.size;
         line.at = line.end + 1) {
        line.end = text_line_end(source->text, line.at);
        if (!parse_line(labels, line, copy))
            return false;
    }
    if (labels->count > 0)
        qsort(labels->sorted, labels->count, sizeof *labels->sorted, compare_labels);
    mark_ambiguous(labels);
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

static size_t first_not_before(const struct labels *labels, const char *name, name_order *order)
{
    size_t low = 0;
    for (size_t high = labels->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (order(labels->sorted[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const struct label *look_up(const struct labels *labels, const char *name, name_order *order)
{
    size_t i = first_not_before(labels, name, order);
    return i < labels->count && order(labels->sorted[i].name, name) == 0 ? &labels->sorted[i]
                                                                         : NULL;
}

static bool report_absent(const struct labels *labels, const char *name, struct place place,
                          struct diag *diag)
{
    struct spelling spelling = {.word = name};
    size_t near = first_not_before(labels, name, compare_exactly);
    size_t end = smaller(labels->count, near + NEIGHBOURS_OFFERED);
    for (size_t i = near - smaller(near, NEIGHBOURS_OFFERED); i < end; i++)
        spelling_offer(&spelling, labels->sorted[i].name);
    diag_error(diag, place, "there is no label '%.40s' in '%s'", name, labels->path);
    return diag_suggest(diag, &spelling, "export it, or assemble with -g; a hex number needs a $");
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
    const struct label *exact = look_up(labels, name, compare_exactly);
    const struct label *label = exact ? exact : look_up(labels, name, text_compare_caseless);
    if (!label)
        return report_absent(labels, name, place, diag);
    *value = label->value;
    if (exact ? !label->ambiguous : !label->caseless_ambiguous)
        return true;
    diag_error(diag, place, "'%.40s' has several values in '%s'", name, labels->path);
    return diag_remedy(diag, "give the one you mean a name of its own, and .export it");
}
