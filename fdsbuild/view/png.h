#ifndef VIEW_PNG_H
#define VIEW_PNG_H

#include "base/buffer.h"
#include "machine/picture.h"

/* The bytes of a PNG file. */
struct bytes png_of_picture(struct pool *pool, const struct picture *picture);

#endif
