/* The syntax of a manifest: ordered sections of `key = value`, each with its place. */
#ifndef MANIFEST_INI_H
#define MANIFEST_INI_H

#include "base/scan.h"

struct ini_entry {
    const char *key;
    struct place place;
    size_t value_start, value_end; /* in the same source */
    bool verbatim;                 /* the value is one argument, and quotes are part of it */
};

struct ini_section {
    const char *word;
    const char *label; /* NULL if there is none */
    struct place place, label_place;
    struct ini_entry *entries;
    size_t entry_count;
};

struct ini {
    struct ini_section *sections;
    size_t section_count;
};

/* Reports each line that it cannot read, and keeps the others. False if there are too many. */
bool ini_parse(const struct source *source, struct ini *out, struct diag *diag);

/* Reads `key = value` from a text that has no comment. */
bool ini_parse_entry(struct scan line, struct ini_entry *out);

#endif
