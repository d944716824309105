#include "script/player.h"

#include "machine/tracks.h"

enum { NAMETABLE_TILES = 960, NAMETABLES = 4, MOST_BYTES_SHOWN = 16 };

static void insert(struct player *player, size_t side)
{
    struct machine *machine = player->fate->machine;
    machine_insert(machine, tracks_side(machine->pool, player->tracks, player->disk, side));
}

void player_start(struct player *player)
{
    if (player->disk) {
        player->tracks = tracks_new(player->fate->machine->pool, player->disk);
        insert(player, 0);
    }
    fate_power_on(player->fate);
}

static bool is_over(const struct player *player)
{
    return player->fate->end != FATE_ALIVE ||
           machine_frames(player->fate->machine) >= player->last_frame;
}

bool player_wait(struct player *player, uint32_t frames)
{
    for (; frames > 0 && !is_over(player); frames--) {
        fate_run_frame(player->fate);
        player->frame_ended(player->context);
    }
    return frames == 0 && player->fate->end == FATE_ALIVE;
}

static bool hold(struct player *player, const uint8_t buttons[PAD_COUNT], uint32_t frames)
{
    uint8_t *held = player->fate->machine->bus.pads.held;
    for (size_t pad = 0; pad < PAD_COUNT; pad++)
        held[pad] = buttons[pad];
    bool whole = player_wait(player, frames);
    for (size_t pad = 0; pad < PAD_COUNT; pad++)
        held[pad] = 0;
    return whole;
}

static void eject(struct player *player)
{
    struct machine *machine = player->fate->machine;
    if (machine->bus.adapter.drive.track)
        player->ejected_at = machine_frames(machine);
    machine_insert(machine, NULL);
}

static bool swap(struct player *player, size_t side)
{
    eject(player);
    uint32_t out_for = machine_frames(player->fate->machine) - player->ejected_at;
    if (!player_wait(player, out_for < SWAP_FRAMES ? SWAP_FRAMES - out_for : 0))
        return false;
    insert(player, side);
    return true;
}

static bool shows_text_at(const struct video *video, unsigned address, struct bytes text)
{
    for (size_t i = 0; i < text.size; i++, address++)
        if (video_peek(video, address) != text.data[i] || video_mark(video, address) == MARK_JUNK)
            return false;
    return true;
}

static bool shows_text(const struct video *video, struct bytes text)
{
    for (unsigned table = 0; table < NAMETABLES; table++)
        for (unsigned at = 0; at + text.size <= NAMETABLE_TILES; at++)
            if (shows_text_at(video, NAMETABLES_ADDRESS + table * VIDEO_BANK_SIZE + at, text))
                return true;
    return false;
}

static bool has_bytes(const struct machine *machine, const struct order *order)
{
    for (size_t i = 0; i < order->bytes.size; i++)
        if (machine_peek(machine, (uint16_t)(order->address + i)) != order->bytes.data[i])
            return false;
    return true;
}

static bool has_junk(const struct machine *machine, const struct order *order)
{
    for (size_t i = 0; i < order->bytes.size; i++)
        if (machine_mark(machine, (uint16_t)(order->address + i)) == MARK_JUNK)
            return true;
    return false;
}

static bool holds(const struct player *player, const struct order *order)
{
    const struct fate *fate = player->fate;
    const struct machine *machine = fate->machine;
    if (order->condition == IF_TEXT)
        return shows_text(&machine->bus.ppu.video, order->bytes);
    if (order->condition == IF_STARTED)
        return fate->started && fate->phase == PHASE_GAME;
    if (order->condition == IF_WRITING)
        return machine_is_writing(machine);
    /* Or the junk of power-on would end a wait by chance. */
    if (order->verb == VERB_UNTIL && has_junk(machine, order))
        return false;
    return has_bytes(machine, order) == (order->condition == IF_EQUAL);
}

static const char *describe_memory(const struct player *player, const struct order *order)
{
    const struct machine *machine = player->fate->machine;
    struct buffer text = {.pool = machine->pool};
    size_t count = smaller(order->bytes.size, MOST_BYTES_SHOWN);
    size_t first = 0;
    while (first + count < order->bytes.size &&
           machine_peek(machine, (uint16_t)(order->address + first)) == order->bytes.data[first])
        first++;
    uint16_t address = (uint16_t)(order->address + first);
    buffer_format(&text, "%s holds", fate_name(player->fate, address));
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, " $%02X", machine_peek(machine, (uint16_t)(address + i)));
    if (order->condition == IF_EQUAL && !has_bytes(machine, order)) {
        buffer_add_text(&text, ", not");
        for (size_t i = 0; i < count; i++)
            buffer_format(&text, " $%02X", order->bytes.data[first + i]);
    }
    buffer_add_text(&text, has_junk(machine, order) ? "; it was never written" : "");
    return buffer_text(&text);
}

static bool report_failure(const struct player *player, const struct order *order)
{
    struct pool *pool = player->fate->machine->pool;
    const char *state = "the drive is not writing";
    if (order->condition == IF_TEXT)
        state =
            text_format(pool, "no nametable has the text \"%s\"", text_escaped(pool, order->bytes));
    else if (order->condition == IF_STARTED)
        state = "the game has not started";
    else if (order->condition != IF_WRITING)
        state = describe_memory(player, order);
    const char *when =
        order->verb == VERB_UNTIL
            ? text_format(pool, "after %s, ", text_amount(pool, order->frames, "frame"))
            : "";
    diag_error(player->diag, order->place, "frame %u: %s%s",
               (unsigned)machine_frames(player->fate->machine), when, state);
    if (player->fate->phase != PHASE_GAME && order->verb == VERB_EXPECT)
        return diag_remedy(player->diag, "the BIOS still has control: put 'until started' first");
    return diag_remedy(player->diag, "--screenshot and --dump show how things stood; %s",
                       order->verb == VERB_UNTIL ? "'within FRAMES' sets how long to wait"
                                                 : "'until' waits for a condition");
}

/* A short block is written between two frames' ends, and its gap may span one. So the wait ends
 * inside the block, or else when the drive has been writing for a whole frame. */
static bool await_writing(struct player *player, uint32_t frames)
{
    struct fate *fate = player->fate;
    bool found = machine_is_writing(fate->machine);
    fate->stop_in_write = true;
    for (bool was_writing = false; !found && frames > 0 && player_wait(player, 1); frames--) {
        found = fate->stopped_in_write || (was_writing && machine_is_writing(fate->machine));
        was_writing = machine_is_writing(fate->machine);
    }
    fate->stop_in_write = false;
    return found;
}

static bool await(struct player *player, const struct order *order)
{
    if (order->condition == IF_WRITING)
        return await_writing(player, order->frames);
    for (uint32_t left = order->frames; !holds(player, order); left--)
        if (left == 0 || !player_wait(player, 1))
            return false;
    return true;
}

static bool poke(const struct player *player, const struct order *order)
{
    for (size_t i = 0; i < order->bytes.size; i++) {
        uint16_t address = (uint16_t)(order->address + i);
        if (!machine_poke(player->fate->machine, address, order->bytes.data[i])) {
            diag_error(player->diag, order->place, "there is no RAM at $%04X", address);
            return diag_remedy(player->diag, "'poke' changes only what the game itself could");
        }
    }
    return true;
}

/* False if it failed, or was cut short. */
static bool obey(struct player *player, const struct order *order)
{
    switch (order->verb) {
    case VERB_WAIT:
    case VERB_HOLD:
        return hold(player, order->buttons, order->frames);
    case VERB_PRESS:
        return hold(player, order->buttons, PRESS_FRAMES) && player_wait(player, PRESS_FRAMES);
    case VERB_EXPECT:
        return holds(player, order) || report_failure(player, order);
    case VERB_UNTIL:
        return await(player, order) || (!is_over(player) && report_failure(player, order));
    case VERB_INSERT:
        return swap(player, order->side);
    case VERB_POKE:
        return poke(player, order);
    case VERB_EJECT:
        eject(player);
        break;
    case VERB_PROTECT:
        player->fate->machine->bus.adapter.drive.write_protected = order->on;
        break;
    case VERB_RESET:
        fate_reset(player->fate);
        break;
    case VERB_POWER:
        fate_power_on(player->fate);
        break;
    case VERB_SCREENSHOT:
        player->take_screenshot(player->context, order);
        break;
    }
    return true;
}

bool player_play(struct player *player, const struct script *script)
{
    size_t errors = player->diag->errors;
    size_t at = 0;
    for (; at < script->count; at++) {
        player->place = script->orders[at].place;
        if (!obey(player, &script->orders[at]))
            break;
    }
    if (player->diag->errors > errors || player->fate->end != FATE_ALIVE)
        return player->diag->errors == errors;
    player->place = NOWHERE;
    for (; at < script->count; at++) {
        const struct order *order = &script->orders[at];
        if (order->verb != VERB_EXPECT && order->verb != VERB_UNTIL &&
            order->verb != VERB_SCREENSHOT)
            continue;
        diag_error(player->diag, order->place, "the run stops at frame %u, before this is done",
                   (unsigned)player->last_frame);
        return diag_remedy(player->diag, player->last_frame < MAX_FRAMES
                                             ? "raise --frames, or leave it out"
                                             : "that is the limit: split the script");
    }
    return true;
}
