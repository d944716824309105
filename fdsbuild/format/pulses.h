/* From the bytes of a pulse file to a track. */
#ifndef FORMAT_PULSES_H
#define FORMAT_PULSES_H

#include "base/buffer.h"

/* So many pulses that are all alike make a gap. */
enum { LEAST_PULSES = 256 };

/* The length of a cell, for pulses_decode_times; 0 if nothing in the file looks like a gap. */
size_t pulses_find_cell(struct bytes file);
/* For a byte of ticks to each pulse. */
void pulses_decode_times(struct bytes file, size_t cell, struct buffer *track);

/* For classes, one or four to a byte. Takes the order of packing that breaks the line code least,
 * and returns how often it does. */
size_t pulses_decode_classes(struct bytes file, struct buffer *track);

#endif
