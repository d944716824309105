#include "observe/fate.h"

#include <stdlib.h>

enum {
    DISPATCH_CYCLES = 100, /* in which any BIOS passes an interrupt on */
    HANDLER_CYCLES = 500,  /* in which a bypass's handler comes to its reset */
    HANDLER_FRAMES = 8,    /* after which a bypass's handler is taken for the game itself */
    ERROR_FRAMES = 60,     /* from storing an error's number to showing it, at most */
    SCREEN_FRAMES = 20,
    BYTES_INTO_BLOCK = 4, /* a zero, the mark and the code come first */
    PPU_CONTROL = 0x2000,
    STOP_REPORT = 0x07F8, /* where our own BIOS leaves "JSR" and an address that it lacks */
};

const char *fate_name(const struct fate *fate, uint16_t address)
{
    if (fate->namer.name)
        return fate->namer.name(fate->namer.context, loads_site(&fate->loads, address));
    return text_format(fate->machine->pool, "$%04X", address);
}

void fate_conclude(struct fate *fate, enum fate_end end, const char *cause, const char *remedy)
{
    if (fate->end != FATE_ALIVE)
        return;
    fate->end = end;
    fate->end_frame = machine_frames(fate->machine);
    fate->end_address = fate->machine->cpu.at;
    fate->cause = cause;
    fate->remedy = remedy;
    fate->machine->bus.watch.wanted = 0;
    machine_stop(fate->machine);
}

static void see_crash(struct fate *fate, const struct crash *crash)
{
    if (fate->end != FATE_ALIVE)
        return;
    fate_conclude(fate, FATE_CRASH,
                  text_format(fate->machine->pool, "%s %s%s", crash->before,
                              fate_name(fate, crash->address), crash->after),
                  crash->remedy);
    fate->end_address = crash->culprit;
}

static void enter_phase(struct fate *fate, enum fate_phase phase)
{
    struct watch *watch = &fate->machine->bus.watch;
    fate->phase = phase;
    fate->phase_frame = machine_frames(fate->machine);
    watch->mark = MARK_WRITTEN;
    watch->least_read = phase == PHASE_BIOS ? 0 : MARK_WRITTEN;
    if (fate->guest.phase_changed)
        fate->guest.phase_changed(fate->guest.context);
}

static void start_game(struct fate *fate, uint16_t entry, uint32_t frame)
{
    bool ready = !fate->board_ready || *fate->board_ready;
    if (!fate->started && ready && machine_mark(fate->machine, entry) >= MARK_WRITTEN) {
        fate->started = true;
        fate->start_frame = frame;
        fate->entry = entry;
    }
    fate->handler_is_game = fate->phase == PHASE_BYPASS;
    if (!fate->handler_is_game)
        fate->failed_bypasses = 0;
    fate->boot_frames = fate->idle_frames = 0;
    fate->last_entry = entry;
    fate->restarts.last_start = machine_frames(fate->machine);
    enter_phase(fate, PHASE_GAME);
}

/* A handler that takes its time passes for the game, until it resets after all. */
static void see_restart(struct fate *fate)
{
    const struct machine *machine = fate->machine;
    bool by_interrupt = machine->bus.cycle - fate->interrupt_cycle < HANDLER_CYCLES;
    bool was_slow_handler = fate->handler_is_game && restart_is_hasty(&fate->restarts, machine);
    if (fate->phase == PHASE_GAME && !was_slow_handler) {
        restarts_count(&fate->restarts, machine, machine->cpu.previous_at,
                       by_interrupt ? fate->reset_cause : RESTART_BY_JUMP);
    } else if (++fate->failed_bypasses > LOOP_RESTARTS) {
        fate->started &= !was_slow_handler;
        fate_conclude(fate, FATE_HANG, "the bypass's handler resets, and the disk boots again",
                      "store $35 at $0102 and $AC at $0103 before the jump through $FFFC");
    }
    fate->reset_cause = RESTART_BY_JUMP;
    enter_phase(fate, PHASE_BIOS);
}

/* A jump through the game's own reset vector passes the BIOS by. */
static void see_jump(struct fate *fate, uint16_t pointer)
{
    const struct machine *machine = fate->machine;
    if (fate->phase != PHASE_GAME || !fate->started ||
        pointer != game_vector_for(machine, RESET_VECTOR))
        return;
    if (machine->cpu.pc == fate->last_entry)
        restarts_count(&fate->restarts, machine, machine->cpu.at, RESTART_BY_JUMP);
    fate->last_entry = machine->cpu.pc;
}

static void see_error_screen(struct fate *fate, uint16_t address)
{
    const struct bios_entry *entry = bios_entry_at(address);
    if (!entry || entry->kind != ENTRY_ERROR_SCREEN)
        return;
    fate->error = machine_peek(fate->machine, BIOS_ERROR_NUMBER);
    fate_conclude(fate, FATE_ERROR,
                  text_format(fate->machine->pool, "the BIOS shows error %02X: %s", fate->error,
                              bios_error_meaning(fate->error)),
                  fate->handler_returned
                      ? "the bypass's handler returned: it must end with a jump through $FFFC"
                      : NULL);
}

static void see_bios_entered(struct fate *fate, uint16_t address)
{
    const struct cpu *cpu = &fate->machine->cpu;
    bool is_call = !cpu->interrupted && (cpu->opcode == OPCODE_JSR || cpu->opcode == OPCODE_JMP ||
                                         cpu->opcode == OPCODE_JMP_INDIRECT);
    fate->last_game_address = cpu->previous_at;
    if (!cpu->interrupted && cpu->opcode != OPCODE_RTI)
        fate->called_address = is_call ? address : 0;
    if (fate->phase == PHASE_BIOS)
        return;
    if (address == machine_peek_word(fate->machine, RESET_VECTOR)) {
        see_restart(fate);
    } else if (fate->phase == PHASE_BYPASS && cpu->opcode == OPCODE_RTI && !cpu->interrupted &&
               cpu->s == fate->handler_stack + 3) {
        fate->handler_returned = true;
        enter_phase(fate, PHASE_BIOS);
    } else {
        see_error_screen(fate, address);
    }
}

static void see_bios_left(struct fate *fate, uint16_t address)
{
    struct machine *machine = fate->machine;
    if (fate->phase != PHASE_BIOS)
        return;
    uint16_t vector = game_vector_for(machine, fate->interrupt_vector);
    if (machine->bus.cycle - fate->interrupt_cycle < DISPATCH_CYCLES && vector &&
        address == machine_peek_word(machine, vector)) {
        fate->route = fate->interrupt_vector == NMI_VECTOR ? VIA_NMI : VIA_IRQ;
        fate->handler = address;
        fate->handler_stack = machine->cpu.s;
        fate->handler_returned = false;
        enter_phase(fate, PHASE_BYPASS);
        return;
    }
    if (fate->route == VIA_NOTHING || fate->handler_returned)
        fate->route = VIA_LICENCE;
    fate->handler_returned = false;
    start_game(fate, address, machine_frames(machine));
    /* Only a boot that runs to its end is known to set the buffer's size. */
    if (fate->route == VIA_LICENCE)
        machine_set_mark(machine, BIOS_VRAM_BUFFER, MARK_WRITTEN);
}

static void see_interrupt(struct fate *fate, const struct event *event)
{
    struct machine *machine = fate->machine;
    fate->interrupt_cycle = machine->bus.cycle;
    fate->interrupt_vector = event->address;
    fate->reset_cause = RESTART_BY_JUMP;
    uint16_t vector = game_vector_for(machine, event->address);
    if (fate->phase != PHASE_GAME || !vector)
        return;
    uint16_t handler = machine_peek_word(machine, vector);
    bool is_nmi = event->address == NMI_VECTOR;
    bool loads_bypass = machine->bus.in_bios && machine->bus.adapter.drive.scanning &&
                        loads_file_at(&fate->loads, PPU_CONTROL);
    if (fate->started && handler == fate->entry)
        restarts_count(&fate->restarts, machine, handler, is_nmi ? RESTART_BY_NMI : RESTART_BY_IRQ);
    else if (is_nmi && fate->route == VIA_NMI && handler == fate->handler)
        fate->reset_cause = loads_bypass ? RESTART_BY_BYPASS_FILE : RESTART_BY_NMI;
}

static void see_bios_write(struct fate *fate, uint16_t address, uint8_t value)
{
    bool loaded = loads_see_write(&fate->loads, address, value);
    fate->report_written |= address == STOP_REPORT && value == 'J' && !loaded;
    if (fate->phase != PHASE_BIOS)
        return;
    bool documented = address >= BIOS_FIRST_MIRROR && address <= BIOS_LAST_MODE;
    fate->machine->bus.watch.mark = loaded || documented ? MARK_WRITTEN : MARK_LEFTOVER;
    if (address == BIOS_ERROR_NUMBER) {
        fate->step_until = machine_frames(fate->machine) + ERROR_FRAMES;
        machine_stop(fate->machine);
    }
}

/* A BIOS may borrow the game's tiles for its licence screen, and put them back. */
static void see_vram_write(struct fate *fate, uint16_t address)
{
    struct bus *bus = &fate->machine->bus;
    if (fate->phase == PHASE_BIOS && address < NAMETABLES_ADDRESS &&
        video_mark(&bus->ppu.video, address) >= MARK_WRITTEN)
        bus->watch.mark = MARK_WRITTEN;
}

static void see_byte_recorded(struct fate *fate)
{
    if (fate->stop_in_write && machine_is_writing(fate->machine) &&
        ++fate->bytes_recorded >= BYTES_INTO_BLOCK) {
        fate->stopped_in_write = true;
        machine_stop(fate->machine);
    }
}

static void see_event(struct fate *fate, const struct event *event)
{
    switch (event->kind) {
    case EVENT_BIOS_WRITE:
        see_bios_write(fate, event->address, event->value);
        break;
    case EVENT_VRAM_WRITE:
        see_vram_write(fate, event->address);
        break;
    case EVENT_REGISTER_READ:
        loads_see_read(&fate->loads, event->address, event->value);
        break;
    case EVENT_DISK_WRITE:
        fate->bytes_recorded = 0;
        break;
    case EVENT_REGISTER_WRITE:
        if (event->address == FDS_WRITE_DATA)
            see_byte_recorded(fate);
        break;
    case EVENT_BIOS_ENTER:
        see_bios_entered(fate, event->address);
        break;
    case EVENT_BIOS_LEAVE:
        see_bios_left(fate, event->address);
        break;
    case EVENT_INTERRUPT:
        see_interrupt(fate, event);
        break;
    case EVENT_JUMP_THROUGH:
        see_jump(fate, event->address);
        break;
    default:
        break;
    }
}

static void notice(void *context, const struct event *event)
{
    struct fate *fate = context;
    struct crash crash;
    see_event(fate, event);
    if (crash_noticed(&fate->signs, fate->machine, event, &crash))
        see_crash(fate, &crash);
    if (fate->guest.notice)
        fate->guest.notice(fate->guest.context, event);
}

struct fate *fate_watch(struct machine *machine)
{
    struct fate *fate = pool_alloc(machine->pool, sizeof *fate);
    fate->machine = machine;
    machine->bus.watch = (struct watch){
        .notice = notice, .context = fate, .wanted = UINT32_MAX, .mark = MARK_WRITTEN};
    return fate;
}

static void begin_again(struct fate *fate, void (*press)(struct machine *machine))
{
    struct machine *machine = fate->machine;
    fate->restarts.in_a_row = fate->failed_bypasses = fate->boot_frames = fate->idle_frames = 0;
    fate->reset_cause = RESTART_BY_JUMP;
    enter_phase(fate, PHASE_BIOS);
    press(machine);
    fate->interrupt_vector = RESET_VECTOR;
    fate->interrupt_cycle = machine->bus.cycle - DISPATCH_CYCLES;
    if (!machine_has_bios(machine)) {
        fate->route = VIA_CARTRIDGE;
        start_game(fate, machine->cpu.pc, machine_frames(machine));
    }
}

void fate_power_on(struct fate *fate)
{
    fate->route = VIA_NOTHING;
    fate->handler_returned = false;
    begin_again(fate, machine_power_on);
}

void fate_reset(struct fate *fate)
{
    begin_again(fate, machine_reset);
}

static bool is_on_stop_screen(struct fate *fate)
{
    const struct machine *machine = fate->machine;
    if (!fate->report_written || !machine->bus.in_bios ||
        machine_peek_word(machine, STOP_REPORT + 1) != ('S' | 'R' << 8))
        return false;
    struct crash crash = {"the BIOS stops, since it has no call at", "",
                          "call only the addresses that bios.inc names",
                          machine_peek_word(machine, STOP_REPORT + 3), fate->last_game_address};
    /* The address that it reports may be off by two. */
    fate->lacks_call = abs(crash.address - fate->called_address) <= 2;
    if (!fate->lacks_call) {
        crash.before = "the CPU strays into the BIOS, which stops it at";
        crash.remedy = "look for a wrong vector or return, or an IRQ that nothing handles";
    }
    see_crash(fate, &crash);
    return true;
}

/* The BIOS may wait for a disk for as long as it likes. */
static void time_boot(struct fate *fate)
{
    const struct mechanism *drive = &fate->machine->bus.adapter.drive;
    fate->boot_frames = drive->track ? fate->boot_frames + 1 : 0;
    fate->idle_frames = drive->track && !drive->scanning ? fate->idle_frames + 1 : 0;
    if (fate->idle_frames >= MOST_IDLE_BOOT_FRAMES)
        fate_conclude(fate, FATE_HANG, "the BIOS neither reads the disk nor starts the game",
                      "--screenshot shows what it has to say");
    else if (fate->boot_frames >= MOST_BOOT_FRAMES)
        fate_conclude(fate, FATE_HANG, "the BIOS never comes to the end of the boot",
                      "look for a boot file that is loaded over its variables or the registers");
}

/* No event marks a jump within the BIOS, so the way to its error screen is followed by steps. */
static void run_by_steps(struct fate *fate)
{
    cpu_step(&fate->machine->cpu);
    if (fate->guest.step)
        fate->guest.step(fate->guest.context);
    if (fate->phase == PHASE_BIOS)
        see_error_screen(fate, fate->machine->cpu.pc);
}

bool fate_run_frame(struct fate *fate)
{
    struct machine *machine = fate->machine;
    uint32_t frame = machine_frames(machine);
    if (fate->end != FATE_ALIVE)
        return false;
    fate->stopped_in_write = false;
    while (fate->end == FATE_ALIVE && machine_frames(machine) == frame && !fate->stopped_in_write) {
        if (fate->guest.step || (fate->phase == PHASE_BIOS && frame < fate->step_until))
            run_by_steps(fate);
        else
            machine_run(machine);
    }
    machine_catch_up(machine);
    if (fate->end == FATE_ERROR || (fate->end == FATE_ALIVE && is_on_stop_screen(fate))) {
        while (machine_frames(machine) < frame + SCREEN_FRAMES)
            machine_run(machine);
    } else if (fate->phase == PHASE_BYPASS && frame >= fate->phase_frame + HANDLER_FRAMES) {
        start_game(fate, fate->handler, fate->phase_frame);
    } else if (fate->phase != PHASE_GAME) {
        time_boot(fate);
    } else if (!fate->started && fate->board_ready) {
        start_game(fate, machine_peek_word(machine, RESET_VECTOR), frame);
        if (frame >= MOST_IDLE_BOOT_FRAMES && !fate->started)
            fate_conclude(fate, FATE_HANG, "the trainer never hands over to the game",
                          "it must return, or jump through $FFFC");
    }
    if (fate->phase == PHASE_GAME && !restart_is_hasty(&fate->restarts, machine))
        fate->failed_bypasses = 0;
    if (fate->guest.frame_ended)
        fate->guest.frame_ended(fate->guest.context);
    return fate->end == FATE_ALIVE;
}

bool fate_has_played(const struct fate *fate, uint32_t frames)
{
    bool in_doubt = fate->handler_is_game && fate->failed_bypasses > 0;
    return fate->started && !in_doubt &&
           machine_frames(fate->machine) >= fate->start_frame + frames;
}

void fate_run_game(struct fate *fate, uint32_t frames)
{
    while (!fate_has_played(fate, frames) && fate_run_frame(fate)) {
    }
}
