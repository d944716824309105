/* Sections with their values read and checked. */
#ifndef MANIFEST_SECTION_H
#define MANIFEST_SECTION_H

#include "manifest/ini.h"
#include "manifest/keys.h"

struct section {
    enum section_kind kind;
    const char *label;
    struct place place, label_place;
    struct setting *settings; /* by key, and those of one key in the order given */
    size_t setting_count;
    bool faulty; /* has had an error, so a missing key may be only a misspelt one */
};

struct section_reader {
    const char *manifest_path;
    const struct names *names;
    bool identity_only; /* passes over the keys that are not IDENTIFYING */
    struct diag *diag;
    const struct inputs *inputs; /* NULL if every path is verbatim */
    struct junk_store *junk;     /* may be NULL */
};

/* NULL if the section has no such key. */
const struct key *key_named(const char *name, enum section_kind kind);

/* False if it is not a known kind of section. Errors in its keys only mark it as faulty. */
bool section_read(const struct section_reader *reader, const struct ini_section *ini,
                  struct section *out);
bool setting_read(const struct section_reader *reader, const struct key *key,
                  const struct ini_entry *entry, struct setting *out);

/* These take NULL for a section that is not there. */
const struct setting *section_find(const struct section *section, enum key_id id);
/* The setting of the same key after `previous`, or the first if that is NULL. */
const struct setting *section_next(const struct section *section, enum key_id id,
                                   const struct setting *previous);
uint32_t section_number(const struct section *section, enum key_id id, uint32_t otherwise);

#endif
