/* Runs fdsbuild's commands on files that exist only in memory. */
#ifndef FUZZ_SANDBOX_H
#define FUZZ_SANDBOX_H

#include "job/job.h"

/* Every path starts with this. Nothing can be inside a device, so no real file is ever met. */
#define HOME "/dev/null/"

struct memory_file {
    const char *path;
    struct bytes content;
};

struct sandbox {
    struct pool pool;
    struct memory_file *files;
    size_t count;
    struct job last; /* the latest command, with its outputs and messages */
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Each target has one of these, which gets an empty sandbox for every input. */
void fuzz_one(struct sandbox *sandbox, struct bytes input);

/* Replaces any file of the same path. */
void sandbox_add(struct sandbox *sandbox, const char *path, struct bytes content);
/* Runs a command line, and adds its outputs to the files. True if it succeeds. */
bool sandbox_run(struct sandbox *sandbox, const char *const *arguments);
/* The same for the arguments that follow, up to the first NULL. */
bool sandbox_run_list(struct sandbox *sandbox, ...);
#define RUN(sandbox, ...) sandbox_run_list(sandbox, __VA_ARGS__, (const char *)NULL)
/* The first output of the latest command. */
struct bytes sandbox_output(const struct sandbox *sandbox);

/* Unless `holds`, prints the latest command's messages and aborts. If FUZZ_SAVE names a folder,
 * the files are first written there. */
void require(const struct sandbox *sandbox, bool holds, const char *invariant);

/* Takes up to `size` bytes, or a little-endian number, off the front. Past the end are zeros. */
struct bytes take_bytes(struct bytes *input, size_t size);
size_t take_number(struct bytes *input, size_t width);
/* Bytes that look random, and are the same in every run. At most 2 MiB. */
struct bytes noise(size_t size);

#endif
