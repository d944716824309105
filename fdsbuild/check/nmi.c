#include "check/nmi.h"

bool nmi_has_come(const struct nmi *nmi, struct moment now)
{
    return nmi->enabled && now.earliest >= nmi->enabled_at.earliest + FRAME_BITS;
}

bool nmi_comes_with_long_gaps(const struct nmi *nmi, struct moment now)
{
    return nmi->enabled && now.latest >= nmi->enabled_at.latest + FRAME_BITS;
}

bool nmi_follow_write(struct nmi *nmi, size_t address, uint8_t value, struct moment now)
{
    if (!address_is_ppu_control(address))
        return false;
    bool turned_on = (value & NMI_ENABLE) && !nmi->enabled;
    nmi->enabled = value & NMI_ENABLE;
    if (turned_on) {
        nmi->ever_enabled = true;
        nmi->enabled_at = now;
    }
    return turned_on;
}
