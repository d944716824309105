/* Paths as text. Nothing here touches a file. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/text.h"

bool path_is_separator(char c);
/* True for "-", /dev/stdin, /dev/fd/3 and the like: what is open already, and is in no folder. */
bool path_is_descriptor(const char *path);
bool path_is_absolute(const char *path);
/* What follows the last separator. */
const char *path_name(const char *path);
/* The name's last dot and what follows; the empty end of `path` if there is none. */
const char *path_extension(const char *path);
/* All before the name, without a closing separator; "." if that is nothing. */
const char *path_folder(struct pool *pool, const char *path);
const char *path_without_extension(struct pool *pool, const char *path);
const char *path_join(struct pool *pool, const char *folder, const char *name);
/* `path` as seen from the folder that holds `file`. */
const char *path_beside(struct pool *pool, const char *file, const char *path);
/* The same for a path that is written in `file`, where `\` is a separator on every system. */
const char *path_written_beside(struct pool *pool, const char *file, const char *written);

#endif
