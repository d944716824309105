#include "base/warning.h"

const struct warning general_warnings[WARNING_COUNT + 1] = {
    [WARNING_BOOT] = {.name = "boot", .summary = "the disk is not expected to boot"},
    [WARNING_LOSSY] = {.name = "lossy", .summary = "what --lossy dropped"},
    [WARNING_STALE_SIDE] = {.name = "stale-side",
                            .summary = "an older file would be read as part of the new set"},
    [WARNING_SIDE_COUNT] = {.name = "side-count",
                            .summary = "an image's header gives the wrong number of sides"},
    [WARNING_DAMAGED_IMAGE] = {.name = "damaged-image",
                               .summary = "part of an image is missing or out of order"},
};
