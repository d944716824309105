/* The files of templates/, which the build turns into a C array. */
#ifndef CLI_TEMPLATES_H
#define CLI_TEMPLATES_H

#include "base/buffer.h"

struct template_file {
    const char *path; /* from templates/, as in "hello/Makefile" */
    struct bytes content;
};

/* The last row has no path. */
extern const struct template_file template_files[];

#endif
