#include "base/path.h"

#include <string.h>

bool path_is_separator(char c)
{
#ifdef _WIN32
    return c == '/' || c == '\\';
#else
    return c == '/';
#endif
}

static size_t drive_length(const char *path)
{
#ifdef _WIN32
    return char_is_letter(path[0]) && path[1] == ':' ? 2 : 0;
#else
    (void)path;
    return 0;
#endif
}

bool path_is_descriptor(const char *path)
{
    static const char *const names[] = {"-", "/dev/stdin", "/dev/stdout", "/dev/stderr"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(path, names[i]) == 0)
            return true;
    return text_starts_with(path, "/dev/fd/") || text_starts_with(path, "/proc/self/fd/");
}

bool path_is_absolute(const char *path)
{
    return path_is_separator(path[0]) || drive_length(path) > 0;
}

const char *path_name(const char *path)
{
    const char *name = path + drive_length(path);
    for (const char *at = name; *at; at++)
        if (path_is_separator(*at))
            name = at + 1;
    return name;
}

const char *path_extension(const char *path)
{
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

const char *path_folder(struct pool *pool, const char *path)
{
    size_t length = (size_t)(path_name(path) - path);
    while (length > drive_length(path) + 1 && path_is_separator(path[length - 1]))
        length--;
    return length ? text_copy(pool, path, length) : ".";
}

const char *path_without_extension(struct pool *pool, const char *path)
{
    return text_copy(pool, path, (size_t)(path_extension(path) - path));
}

const char *path_join(struct pool *pool, const char *folder, const char *name)
{
    if (strcmp(folder, ".") == 0)
        return name;
    return text_format(pool, "%s%s%s", folder, *path_name(folder) ? "/" : "", name);
}

const char *path_beside(struct pool *pool, const char *file, const char *path)
{
    return path_is_absolute(path) ? path : path_join(pool, path_folder(pool, file), path);
}

const char *path_written_beside(struct pool *pool, const char *file, const char *written)
{
    char *path = text_copy(pool, written, strlen(written));
    for (char *at = path; (at = strchr(at, '\\'));)
        *at = '/';
    return path_beside(pool, file, path);
}
