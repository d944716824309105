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
    static const struct {
        const char *text, *remedy;
    } causes[] = {
        [RESTART_BY_JUMP] = {"keeps restarting",
                             "find what leads to this jump so soon after each start"},
        [RESTART_BY_NMI] = {"restarts on every NMI",
                            "put the address of the game's own NMI handler in the vector before "
                            "turning NMI on; after a bypass, that is $DFFA"},
        [RESTART_BY_IRQ] =
            {"restarts on every IRQ",
             "give the IRQ vector a handler of its own, or turn the IRQ's source off"},
        [RESTART_BY_BYPASS_FILE] =
            {"restarts each time that it loads the bypass again, which turns the NMI on",
             "ask for files by their IDs, and not for the bypass's; an empty list "
             "means every boot file"},
    };
    const struct restarts *restarts = &hazards->fate->restarts;
    if (!restarts->looped)
        return;
    struct site site = loads_site(&hazards->fate->loads, restarts->address);
    struct hazard *hazard = hazard_near(hazards, WARNING_RESTART_LOOP, site, 0, 0);
    if (hazard)
        hazard_describe(hazards, hazard, causes[restarts->cause].remedy, "the game %s",
                        causes[restarts->cause].text);
    hazards->fate->restarts.looped = false;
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
