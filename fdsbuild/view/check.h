/* What `check` has found, as text or as JSON. */
#ifndef VIEW_CHECK_H
#define VIEW_CHECK_H

#include "check/boot.h"
#include "check/loaders.h"

struct examination {
    const char *name;
    const struct disk *disk;
    struct storage storage;
    enum feed feed;
    struct verdict verdict;
    struct diag findings;
};

void examination_text(const struct examination *exam, struct buffer *out);
void examination_json(const struct examination *exam, struct buffer *out);

#endif
