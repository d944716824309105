/* From an address to its label and its source line. */
#ifndef LABEL_PLACES_H
#define LABEL_PLACES_H

#include "label/labels.h"

/* An address, and the file of the disk that is loaded there, by which overlays are told apart. */
struct label_query {
    uint32_t address;
    const char *file_name;
    uint32_t file_start, file_size; /* 0 if there is none */
};

/* "main" or "main+18", and "src/main.s:12". NULL if the files do not say, or leave open which
 * overlay it is. Each goes through the whole table. */
const char *labels_name_at(const struct labels *labels, struct pool *pool,
                           struct label_query query);
const char *labels_line_at(const struct labels *labels, struct pool *pool,
                           struct label_query query);

#endif
