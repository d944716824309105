#include "observe/hazards.h"

#include "observe/hazards_bios.h"
#include "observe/hazards_memory.h"

#include <string.h>

static void notice(void *context, const struct event *event)
{
    struct hazards *hazards = context;
    bios_hazards_notice(hazards, event);
    if (hazards->fate->phase != PHASE_BIOS && hazards->fate->end == FATE_ALIVE)
        memory_hazards_notice(hazards, event);
}

static void phase_changed(void *context)
{
    struct hazards *hazards = context;
    calls_see_phase(&hazards->calls);
    if (hazards->fate->phase != PHASE_BIOS)
        return;
    hazards->machine->bus.watch.least_shown = 0;
    hazards->stale_count = 0;
    memset(hazards->lost_in, 0, sizeof hazards->lost_in);
}

static void check_restarts(struct hazards *hazards)
{
    const struct fate *fate = hazards->fate;
    struct hazard *hazard =
        fate->restart_loop ? hazard_near(hazards, WARNING_RESTART_LOOP, fate->restart_address, 0, 0)
                           : NULL;
    if (hazard && fate->restarts_by_nmi)
        hazard_describe(hazards, hazard,
                        "put the address of the game's own NMI handler in the vector before "
                        "turning NMI on; after a bypass, that is $DFFA",
                        "the game restarts on every NMI");
    else if (hazard)
        hazard_describe(hazards, hazard, "find what leads to this jump so soon after each start",
                        "the game keeps restarting");
}

static void frame_ended(void *context)
{
    memory_hazards_end_frame(context);
    check_restarts(context);
}

struct hazards *hazards_watch(struct fate *fate, unsigned reporters)
{
    struct hazards *hazards = pool_alloc(fate->machine->pool, sizeof *hazards);
    hazards->fate = hazards->calls.fate = fate;
    hazards->machine = fate->machine;
    hazards->reporters = reporters;
    fate->guest = (struct guest){.context = hazards,
                                 .notice = notice,
                                 .phase_changed = phase_changed,
                                 .frame_ended = frame_ended};
    return hazards;
}
