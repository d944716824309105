/* Whether emulators and drive emulators take a disk, going by their known limits. */
#ifndef CHECK_LOADERS_H
#define CHECK_LOADERS_H

#include "disk/file.h"

/* How the disk is stored. For a manifest: as a padded .fds. */
struct storage {
    const char *format;
    bool irregular;      /* the file is not a whole number of sides */
    size_t stated_sides; /* what its header claims; 0 if it has none */
};

enum loader_answer {
    LOADS,
    LOADS_IN_PART,
    DOES_NOT_LOAD
};

struct loader_result {
    const char *loader;
    enum loader_answer answer;
    const char *reason; /* NULL if there is nothing to add */
};

/* "yes", "partly", "no". */
extern const char *const loader_answer_names[];

/* False when `index` is past the last loader. */
bool loader_judge(size_t index, const struct disk *disk, const struct storage *storage,
                  struct loader_result *out);

#endif
