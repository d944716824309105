#include "check/execute.h"

#include "machine/tracks.h"
#include "observe/hazards.h"

enum { GAME_FRAMES = 120 };

/* An emulator has no track for a .fds: it ends a block where the BIOS stops reading. This is the
 * track that comes to the same, with usual gaps and right CRCs. */
static struct side side_as_fed(struct pool *pool, const struct side *side)
{
    struct drive drive;
    struct side fed = {.place = side->place};
    drive_insert(&drive, pool, side, FEED_GAPLESS);
    for (struct bytes rest = buffer_bytes(&drive.medium); rest.size > 0;) {
        size_t position = fed.block_count;
        uint8_t due = block_code_due(position);
        if (position >= side_counted_blocks(&fed) && rest.data[0] != due)
            break;
        size_t size = block_implied_size(due, position ? &fed.blocks[position - 1] : NULL);
        side_add_block(pool, &fed, bytes_slice(rest, 0, larger(size, 1)));
        rest = bytes_slice(rest, larger(size, 1), SIZE_MAX);
    }
    return fed;
}

static enum boot_result result_of(const struct fate *fate, const struct trial_run *run)
{
    switch (fate->end) {
    case FATE_ALIVE:
        return BOOT_OK;
    case FATE_ERROR:
        return BOOT_ERROR;
    case FATE_HANG:
        return fate->route == VIA_NOTHING ? BOOT_UNKNOWN : BOOT_CRASH;
    default:
        /* Our own BIOS stops where it lacks a routine, which Nintendo's may well have. */
        return fate->lacks_call && !run->bios_is_given ? BOOT_UNKNOWN : BOOT_CRASH;
    }
}

static struct verdict verdict_of(const struct fate *fate, const struct trial_run *run)
{
    static const enum boot_route routes[VIA_CARTRIDGE + 1] = {
        [VIA_LICENCE] = ROUTE_LICENCE, [VIA_NMI] = ROUTE_NMI, [VIA_IRQ] = ROUTE_IRQ};
    struct verdict seen = {.result = result_of(fate, run),
                           .route = routes[fate->route],
                           .entry = fate->route == VIA_LICENCE ? fate->entry : fate->handler,
                           .block = NO_BLOCK,
                           .why = {fate->cause, fate->remedy}};
    seen.fails = seen.result != BOOT_OK && (seen.result != BOOT_UNKNOWN || run->bios_is_given);
    if (seen.result == BOOT_ERROR)
        seen.error = fate->error / 16 * 10U + fate->error % 16;
    if (seen.result != BOOT_OK && fate->started) {
        uint32_t frames = fate->end_frame - fate->start_frame;
        struct pool *pool = fate->machine->pool;
        seen.why.cause = text_format(
            pool, "the game starts, but %s %s",
            frames ? text_format(pool, "after %s", text_amount(pool, frames, "frame")) : "at once",
            fate->cause);
    }
    return seen;
}

static void observe(const struct disk *disk, const struct side *side, struct trial_run *run)
{
    struct pool *pool = disk->pool;
    struct side fed = run->feed == FEED_GAPLESS ? side_as_fed(pool, side) : *side;
    struct track *track = pool_alloc(pool, sizeof *track);
    struct machine *machine = machine_new(
        pool, &(struct machine_setup){.bios = run->bios, .wants_pixels = run->wants_picture});
    struct fate *fate = fate_watch(machine);
    const struct hazards *hazards = hazards_watch(fate, BY_CHECK);
    size_t furthest = 0;
    *track = track_of_side(pool, disk, &fed);
    machine_insert(machine, track);
    fate_power_on(fate);
    while (!fate->started && fate_run_frame(fate))
        furthest = larger(furthest, machine->bus.adapter.drive.position);
    fate_run_game(fate, GAME_FRAMES);

    run->seen = verdict_of(fate, run);
    run->seen.load_bits = furthest;
    run->picture = machine_picture(machine);
    for (size_t i = 0; i < hazards->count; i++) {
        const struct hazard *hazard = &hazards->list[i];
        diag_warn(&run->hazards, hazard->warning, side->place, "%s", hazard->text);
        diag_remedy(&run->hazards, "%s", hazard->remedy);
    }
}

/* The built-in BIOS is one more reading of the model's sources. It can show what the game's own
 * code does, but not what Nintendo's BIOS would. */
static bool machine_decides(const struct trial_run *run, const struct verdict *model)
{
    return run->bios_is_given || model->result == BOOT_OK ||
           (model->blames_handler && run->seen.result == BOOT_OK);
}

void boot_execute(const struct disk *disk, const struct side *side, struct trial_run *run,
                  struct verdict *verdict)
{
    run->hazards = (struct diag){.pool = disk->pool};
    run->ran = verdict->result != BOOT_DOCTOR;
    if (!run->ran)
        return;
    observe(disk, side, run);
    if (verdicts_agree(verdict, &run->seen) || !machine_decides(run, verdict))
        return;
    struct verdict model = *verdict;
    *verdict = run->seen;
    verdict->pass_complete = model.pass_complete;
    verdict->nmi = model.nmi;
    verdict->reset = model.reset;
    verdict->release = model.release;
}
