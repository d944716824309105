/* The warnings about files and containers. Those about a disk's content are findings. */
#ifndef BASE_WARNING_H
#define BASE_WARNING_H

#include "base/diag.h"

enum warning_id {
    WARNING_BOOT,
    WARNING_LOSSY,
    WARNING_STALE_SIDE,
    WARNING_SIDE_COUNT,
    WARNING_DAMAGED_IMAGE,
    WARNING_COUNT,
};

/* The last row has no name. */
extern const struct warning general_warnings[WARNING_COUNT + 1];

#endif
