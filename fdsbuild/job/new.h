#ifndef JOB_NEW_H
#define JOB_NEW_H

#include "base/buffer.h"

/* Lists each template with its summary. */
void templates_describe(struct buffer *out);

#endif
