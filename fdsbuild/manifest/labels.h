/* The label file of `ld65 -Ln`, whose names may stand for numbers. */
#ifndef MANIFEST_LABELS_H
#define MANIFEST_LABELS_H

#include "base/input.h"
#include "base/scan.h"

struct labels {
    const char *path;
    struct place place;
    struct inputs *inputs;
    enum { LABELS_UNREAD, LABELS_READ, LABELS_UNREADABLE } state;
    struct label *sorted;
    size_t count;
};

/* Reads the file, unless that has been tried. */
bool labels_load(struct labels *labels, struct diag *diag);

/* For `struct names`; `context` is the labels. Reads the file at the first use. */
bool labels_find(void *context, const char *name, struct place place, uint32_t *value,
                 struct diag *diag);

#endif
