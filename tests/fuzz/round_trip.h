/* The invariants that tie reading to writing. */
#ifndef FUZZ_ROUND_TRIP_H
#define FUZZ_ROUND_TRIP_H

#include "sandbox.h"

/* One of the disk containers, for any number. */
const struct format *pick_container(size_t number);
/* A path that suggests the container, and is not that of the first side of a set. */
const char *path_for_container(struct sandbox *sandbox, const struct format *format);

/* Runs every command that only looks at an image. */
void inspect(struct sandbox *sandbox, const char *path);

/* If `file` is an image at all, extracting it and building the result must give it back: the
 * same bytes, with a short side padded, or for pulses and cells the same track. */
void require_rebuild(struct sandbox *sandbox, const char *path, struct bytes file);

/* Runs `command` (build or convert) on `path`. If it can write the container, that must
 * rebuild, and must read back as the disk that went in. */
void require_read_back(struct sandbox *sandbox, const char *command, const char *path,
                       const struct format *format);

#endif
