/* Documented behaviour of the BIOS that needs more of the hardware than an emulator offers. It is
 * tested on $FDS_BIOS, or else on both builds of ours. */
#include "base/input.h"
#include "bios_bench.h"

#include <stdlib.h>

enum { KEYBOARD_ROWS = 9, SETTLE_CYCLES = 50, ROW_RESET_CYCLES = 12 };

static void for_each_bios(void **state, void (*test)(struct pool *pool, struct bytes rom))
{
    struct pool *pool = *state;
    const char *path = getenv("FDS_BIOS");
    if (path && *path) {
        struct buffer rom = {.pool = pool};
        assert_true(input_peek(path, BIOS_ROM_SIZE, &rom) && rom.size == BIOS_ROM_SIZE);
        test(pool, buffer_bytes(&rom));
        return;
    }
    test(pool, bench_rom(pool, false));
    test(pool, bench_rom(pool, true));
}

#define BIOS_TEST(name)                                 \
    static void name##_on(struct pool *, struct bytes); \
    static void name(void **state)                      \
    {                                                   \
        for_each_bios(state, name##_on);                \
    }                                                   \
    static void name##_on(struct pool *pool, struct bytes rom)

static struct machine *start_with_tiny_disk(struct pool *pool, struct bytes rom)
{
    struct disk disk = tiny_disk(pool);
    return bench_start(pool, rom, bench_track(&disk));
}

BIOS_TEST(no_disk_is_error_01)
{
    assert_int_equal(0x01, bench_run(bench_start(pool, rom, NULL), BYTES(BENCH_LOAD)));
}

BIOS_TEST(no_power_is_error_02)
{
    struct machine *machine = start_with_tiny_disk(pool, rom);
    machine->bus.adapter.drive.no_power = true;
    assert_int_equal(0x02, bench_run(machine, BYTES(BENCH_LOAD)));
    machine->bus.adapter.drive.no_power = false;
    assert_int_equal(0x00, bench_run(machine, BYTES(BENCH_LOAD)));
}

BIOS_TEST(a_protected_disk_is_error_03)
{
    struct machine *machine = start_with_tiny_disk(pool, rom);
    machine->bus.adapter.drive.write_protected = true;
    assert_int_equal(0x03, bench_run(machine, BYTES(BENCH_APPEND)));
    assert_int_equal(0x03, bench_run(machine, BYTES("\xA9\x00\x20\x05\xE3\x00\x05")));
    assert_int_equal(0x00, bench_run(machine, BYTES(BENCH_LOAD)));
    assert_int_equal(1, machine->cpu.y);
}

/* A routine at $0600 begins with `entry`, and otherwise returns $77. */
static uint8_t call_own_routine(struct machine *machine, uint8_t entry)
{
    const uint8_t routine[] = {0x20, entry, 0xE3, 0xA9, 0x77, 0x60};
    bench_poke(machine, 0x0600, (struct bytes){routine, sizeof routine});
    bench_poke(machine, 0x000E, BYTES("\x42"));
    uint8_t result = bench_run(machine, BYTES("\xA9\xFF\x20\x00\x06\x02\x02\x02\x02"));
    assert_int_equal(0xFF, machine->cpu.s);
    if (result != 0x77)
        assert_int_equal(0x42, machine->cpu.y);
    return result;
}

BIOS_TEST(e3e7_and_e3ea_return_errors_to_the_outer_caller)
{
    struct machine *machine = start_with_tiny_disk(pool, rom);
    machine->bus.adapter.drive.write_protected = true;
    assert_int_equal(0x77, call_own_routine(machine, 0xE7));
    assert_int_equal(0x03, call_own_routine(machine, 0xEA));
    machine_insert(machine, NULL);
    assert_int_equal(0x01, call_own_routine(machine, 0xE7));
    assert_int_equal(0x01, call_own_routine(machine, 0xEA));
}

BIOS_TEST(a_bad_crc_in_any_block_is_error_27)
{
    for (size_t block = 0; block < 4; block++) {
        struct disk disk = tiny_disk(pool);
        disk.sides->blocks[block].crc_error = block % 2 ? 0x0001 : 0x8000;
        struct machine *machine = bench_start(pool, rom, bench_track(&disk));
        assert_int_equal(0x27, bench_run(machine, BYTES(BENCH_LOAD)));
    }
}

/* `room` is the bytes of track after the gap that follows the last file. */
static uint8_t append_with_room(struct pool *pool, struct bytes rom, size_t room)
{
    struct disk disk = tiny_disk(pool);
    struct track *track = bench_track(&disk);
    track->size = track_of(pool, disk.sides).size + room;
    return bench_run(bench_start(pool, rom, track), BYTES(BENCH_APPEND));
}

/* The end comes in the data, then in the CRC after it, then too late to matter. */
BIOS_TEST(the_end_of_the_track_is_error_29_then_30)
{
    size_t in_data = BENCH_FILE_SIZE;
    size_t later = BENCH_FILE_SIZE + 256;
    assert_int_equal(0x29, append_with_room(pool, rom, in_data));
    assert_int_equal(0x00, append_with_room(pool, rom, later));
    while (later - in_data > 1) {
        size_t room = (in_data + later) / 2;
        *(append_with_room(pool, rom, room) == 0x29 ? &in_data : &later) = room;
    }
    assert_int_equal(0x30, append_with_room(pool, rom, later));
}

struct keyboard {
    struct machine *machine;
    uint8_t keys[KEYBOARD_ROWS + 1]; /* column 1 in the high half; the last row is always idle */
    unsigned row;
    uint8_t lines;
    uint64_t changed_at;
    bool hurried;
};

static void notice_keyboard(void *context, const struct event *event)
{
    struct keyboard *keyboard = context;
    uint64_t waited = keyboard->machine->bus.cycle - keyboard->changed_at;
    if (event->kind == EVENT_REGISTER_READ && event->address == 0x4017)
        keyboard->hurried |= waited < SETTLE_CYCLES;
    if (event->kind != EVENT_REGISTER_WRITE || event->address != 0x4016)
        return;
    keyboard->hurried |= keyboard->lines & 1 && waited < ROW_RESET_CYCLES;
    if (event->value & 1)
        keyboard->row = 0;
    else if (keyboard->lines & 2 && !(event->value & 2))
        keyboard->row = (keyboard->row + 1) % COUNT_OF(keyboard->keys);
    keyboard->lines = event->value;
    keyboard->changed_at = keyboard->machine->bus.cycle;
    unsigned down = (unsigned)keyboard->keys[keyboard->row] >> (event->value & 2 ? 4 : 0);
    keyboard->machine->bus.pads.expansion[1] = event->value & 4 ? ~down << 1 & 0x1E : 0;
}

BIOS_TEST(read_keyboard_scans_the_matrix)
{
    struct machine *machine = bench_start(pool, rom, NULL);
    struct keyboard keyboard = {
        machine, {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0xF7}, .row = 5};
    machine->bus.watch.notice = notice_keyboard;
    machine->bus.watch.context = &keyboard;
    machine->bus.watch.wanted = EVENT_BIT(EVENT_REGISTER_READ) | EVENT_BIT(EVENT_REGISTER_WRITE);
    bench_poke(machine, 0x00FB, BYTES("\xA8"));
    assert_int_equal(0xFF, bench_run(machine, BYTES("\x20\x13\xEB")));
    for (unsigned row = 0; row < KEYBOARD_ROWS; row++)
        assert_int_equal(keyboard.keys[row], machine_peek(machine, (uint16_t)(8 - row)));
    assert_int_equal(0xA8, keyboard.lines & 0xFC);
    assert_false(keyboard.hurried);

    keyboard.keys[8] = 0x0F;
    assert_int_equal(0x00, bench_run(machine, BYTES("\x20\x13\xEB")));
    assert_int_equal(0xA8, keyboard.lines & 0xFC);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        POOL_TEST(no_disk_is_error_01),
        POOL_TEST(no_power_is_error_02),
        POOL_TEST(a_protected_disk_is_error_03),
        POOL_TEST(e3e7_and_e3ea_return_errors_to_the_outer_caller),
        POOL_TEST(a_bad_crc_in_any_block_is_error_27),
        POOL_TEST(the_end_of_the_track_is_error_29_then_30),
        POOL_TEST(read_keyboard_scans_the_matrix),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
