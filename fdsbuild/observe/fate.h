/* Watches a machine from power-on, and says what became of the game: whether it started, and what
 * ended it. It relies only on documented addresses, so it serves for any BIOS, and for none.
 *
 *     struct fate *fate = fate_watch(machine);
 *     fate_power_on(fate);
 *     fate_run_game(fate, 120);
 *     if (fate->end != FATE_ALIVE) ... fate->cause
 *
 * It takes the machine's watch, and keeps the marks: what the game writes or loads is written, and
 * what the BIOS does before it hands over is a leftover. */
#ifndef OBSERVE_FATE_H
#define OBSERVE_FATE_H

#include "observe/crash.h"
#include "observe/entries.h"
#include "observe/loads.h"
#include "observe/restarts.h"

enum fate_end { FATE_ALIVE, FATE_ERROR, FATE_CRASH, FATE_HANG };
enum fate_route { VIA_NOTHING, VIA_LICENCE, VIA_NMI, VIA_IRQ, VIA_CARTRIDGE };
enum fate_phase {
    PHASE_BIOS,   /* its reset code or its boot pass */
    PHASE_BYPASS, /* the game's handler, called in the middle of that pass */
    PHASE_GAME,
};

/* How long a boot may take, in frames: with the drive at rest, and in all. */
enum { MOST_IDLE_BOOT_FRAMES = 900, MOST_BOOT_FRAMES = 7200 };

/* A second observer. It hears of each event after the fate has. All are optional. */
struct guest {
    void *context;
    void (*notice)(void *context, const struct event *event);
    void (*phase_changed)(void *context);
    void (*frame_ended)(void *context);
    void (*step)(void *context); /* after every instruction, for as long as it is set */
};

/* Words an address for a message, such as "$6012 (main+2)". */
struct namer {
    const char *(*name)(const void *context, struct site site);
    const void *context;
};

struct fate {
    struct machine *machine;
    struct guest guest; /* the caller's to set, like the next two */
    struct namer namer;
    const bool *board_ready; /* if set, the game has not started until this is true */

    enum fate_end end;
    uint32_t end_frame;
    uint16_t end_address; /* of the instruction at fault, for FATE_CRASH */
    uint8_t error;        /* for FATE_ERROR; in BCD, so $27 is error 27 */
    bool lacks_call;      /* for FATE_CRASH: the game called what our own BIOS does not have */
    const char *cause, *remedy;

    enum fate_phase phase;
    enum fate_route route; /* taken, or tried */
    uint16_t handler;      /* the bypass's */
    bool handler_returned;
    bool started;         /* at least once; the next two are of the first time */
    uint32_t start_frame; /* from the first power-on */
    uint16_t entry;

    struct restarts restarts;
    struct loads loads;
    /* If the caller sets the first, a frame is cut short once a block is partly on the disk. */
    bool stop_in_write, stopped_in_write;

    /* For fate.c alone. */
    struct crash_signs signs;
    uint32_t phase_frame, idle_frames, boot_frames, step_until;
    uint64_t interrupt_cycle;
    uint16_t interrupt_vector, last_game_address, last_entry, called_address;
    uint8_t handler_stack;
    unsigned failed_bypasses, bytes_recorded;
    enum restart_cause reset_cause; /* if a reset were to follow the last interrupt at once */
    bool handler_is_game, report_written;
};

struct fate *fate_watch(struct machine *machine);
/* As the machine's own two. */
void fate_power_on(struct fate *fate);
void fate_reset(struct fate *fate);

/* Runs to the end of the frame. False once there is an end, after which nothing more runs. An
 * end on one of the BIOS's screens takes a few frames more, so that the picture shows it. */
bool fate_run_frame(struct fate *fate);
/* True if the game started at least `frames` ago, and has not fallen back into its boot. */
bool fate_has_played(const struct fate *fate, uint32_t frames);
/* Runs until that holds, or there is an end. A disk must be in. */
void fate_run_game(struct fate *fate, uint32_t frames);

/* Gives an end, unless there is one. Returns at once; the instruction in hand is finished. */
void fate_conclude(struct fate *fate, enum fate_end end, const char *cause, const char *remedy);
/* "$6012", or what the namer makes of it. */
const char *fate_name(const struct fate *fate, uint16_t address);

#endif
