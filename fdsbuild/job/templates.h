/* The files of templates/, which the build turns into a C array. */
#ifndef JOB_TEMPLATES_H
#define JOB_TEMPLATES_H

#include "base/buffer.h"

struct template_file {
    const char *path; /* from templates/, as in "hello/Makefile" */
    struct bytes content;
};

/* The last row has no path. */
extern const struct template_file template_files[];

/* Lists each one with its summary. */
void templates_describe(struct buffer *out);

#endif
