/* The NMI that a boot file turns on by loading to the PPU's control register. */
#ifndef CHECK_NMI_H
#define CHECK_NMI_H

#include "check/drive.h"
#include "check/memory.h"

/* One video frame at the drive's speed: the longest that an enabled NMI can take to come. */
enum { FRAME_BITS = 8 * 201 };

/* Starts as `{0}`. */
struct nmi {
    bool enabled;
    bool ever_enabled;
    struct moment enabled_at;
};

/* True once the NMI must have come, whatever the gaps and wherever the picture was. */
bool nmi_has_come(const struct nmi *nmi, struct moment now);
/* The same, but only if an emulator supplies long gaps. */
bool nmi_comes_with_long_gaps(const struct nmi *nmi, struct moment now);

/* Follows a CPU write. True if it turns the NMI on. */
bool nmi_follow_write(struct nmi *nmi, size_t address, uint8_t value, struct moment now);

#endif
