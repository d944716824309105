/* Preloaded into fdsbuild, to make one chosen call go wrong:
 *
 *   FAIL_CALL    write, close or rename
 *   FAIL_AT      which of those calls, from 1; the standard streams do not count
 *   FAIL_SIGNAL  if set, the call works and this signal comes with it; else the disk is full
 *   FAIL_IGNORED if set, the program starts with that signal ignored
 */
#define _GNU_SOURCE

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static long setting(const char *name)
{
    const char *value = getenv(name);
    return value ? strtol(value, NULL, 10) : 0;
}

/* A test run in the background, or under nohup, would pass its ignored signals down. */
__attribute__((constructor)) static void set_disposition(void)
{
    if (setting("FAIL_SIGNAL"))
        signal((int)setting("FAIL_SIGNAL"), setting("FAIL_IGNORED") ? SIG_IGN : SIG_DFL);
}

static bool fails(const char *call)
{
    static long count;
    const char *chosen = getenv("FAIL_CALL");
    if (!chosen || strcmp(chosen, call) != 0 || ++count != setting("FAIL_AT"))
        return false;
    if (setting("FAIL_SIGNAL"))
        return raise((int)setting("FAIL_SIGNAL")) != 0;
    errno = ENOSPC;
    return true;
}

static bool is_output_file(int handle)
{
    return handle > 2 && (fcntl(handle, F_GETFL) & O_ACCMODE) == O_WRONLY;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved. */
ssize_t write(int handle, const void *data, size_t size)
{
    ssize_t (*real)(int, const void *, size_t);
    *(void **)&real = dlsym(RTLD_NEXT, "write");
    if (!is_output_file(handle))
        return real(handle, data, size);
    /* Each write is short, so that a failure can come in the middle of a file. */
    return fails("write") ? -1 : real(handle, data, size < 100000 ? size : 100000);
}

int close(int handle)
{
    int (*real)(int);
    *(void **)&real = dlsym(RTLD_NEXT, "close");
    bool counts = is_output_file(handle);
    int result = real(handle);
    return counts && fails("close") ? -1 : result;
}

int rename(const char *from, const char *to)
{
    int (*real)(const char *, const char *);
    *(void **)&real = dlsym(RTLD_NEXT, "rename");
    return fails("rename") ? -1 : real(from, to);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
