/* The files of templates/ and rom/, and the licence notices, which the build turns into C arrays.
 */
#ifndef JOB_EMBEDDED_H
#define JOB_EMBEDDED_H

#include "base/buffer.h"

struct embedded_file {
    const char *path; /* from its folder, as in "hello/Makefile" */
    struct bytes content;
};

/* The last row of each has no path. */
extern const struct embedded_file template_files[], rom_files[], notice_files[];

#endif
