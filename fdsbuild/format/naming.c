#include "format/naming.h"

#include "base/path.h"

#include <string.h>

/* A to Z, then AA, AB ... */
static const char *side_letters(struct pool *pool, size_t index, char first)
{
    int last = first + (int)(index % 26);
    return index < 26 ? text_format(pool, "%c", last)
                      : text_format(pool, "%c%c", first + (int)(index / 26) - 1, last);
}

/* The letter of a first side that ends the text before `end`, after `separator`; or NULL. */
static const char *first_letter(const char *path, const char *end, char separator)
{
    bool found = end - path_name(path) >= 2 && end[-2] == separator && char_upper(end[-1]) == 'A';
    return found ? end - 1 : NULL;
}

/* Where the side's letter goes: at the very end, or before the extension. */
static const char *end_of_stem(const struct format *format, const char *path)
{
    return format->spread == SPREAD_LETTERED ? path + strlen(path) : path_extension(path);
}

static char separator_of(const struct format *format)
{
    return format->spread == SPREAD_LETTERED ? '.' : '-';
}

bool naming_is_first_side(const struct format *format, const char *path)
{
    if (format->spread == SPREAD_FOLDER)
        return keyword_equal(path_name(path), "disk1.sideA");
    return format->spread != SPREAD_ONE_FILE &&
           first_letter(path, end_of_stem(format, path), separator_of(format));
}

const char *naming_side_path(struct pool *pool, const struct format *format, const char *typed,
                             size_t index)
{
    if (format->spread == SPREAD_FOLDER) {
        const char *folder = naming_is_first_side(format, typed) ? path_folder(pool, typed) : typed;
        return path_join(pool, folder,
                         text_format(pool, "disk%zu.side%c", index / 2 + 1, "AB"[index % 2]));
    }
    const char *end = end_of_stem(format, typed);
    const char *letter = first_letter(typed, end, separator_of(format));
    const char *stem = text_copy(pool, typed, (size_t)((letter ? letter - 1 : end) - typed));
    return text_format(pool, "%s%c%s%s", stem, separator_of(format),
                       side_letters(pool, index, *(letter ? letter : "A")), end);
}
