/* A disk seen as a copier sees it. */
#ifndef DOCTOR_SET_H
#define DOCTOR_SET_H

#include "doctor/header.h"

struct set_file {
    struct file file;
    const struct side *side;
};

struct set {
    const struct disk *disk;
    struct header header;
    struct file header_file;
    size_t side_count;      /* those that are both present and asked for */
    struct set_file *early; /* boot files ahead of the header, loaded by the console's BIOS */
    size_t early_count;
    struct set_file *files; /* counted files after the header, loaded by the copier */
    size_t file_count;
};

/* False if the first side has no Doctor Header. */
bool doctor_open_set(const struct disk *disk, struct set *set);

/* The first block on `side` that could be a Magic Card trainer, or NULL. */
const struct block *doctor_find_block_5(const struct side *side);
bool doctor_has_hidden_file(const struct side *side);

static inline struct ram_load file_load(const struct file *file)
{
    return (struct ram_load){file->fields.address, file->data};
}

/* The rest of the last CPU file among these that loads a byte to `address`; empty if none does. */
struct bytes doctor_loaded_at(const struct set_file *files, size_t count, size_t address);

/* The first file with the fixed length and another in its header, or NULL. */
const struct set_file *doctor_find_false_sizes(const struct set *set, size_t *count);

/* The plainest device that the set suits, or the one that its .fqd names. */
enum doctor_device doctor_set_device(const struct set *set);

/* One line on a header. */
const char *doctor_summary(struct pool *pool, enum doctor_device device,
                           const struct header *header);

#endif
