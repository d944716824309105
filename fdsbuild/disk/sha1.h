/* SHA-1, by which preservation databases know an image. */
#ifndef DISK_SHA1_H
#define DISK_SHA1_H

#include "base/text.h"

/* Forty lower-case hexadecimal digits. */
const char *sha1_text(struct pool *pool, struct bytes bytes);

#endif
