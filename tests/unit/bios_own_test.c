/* What our BIOS does of its own accord, where only the machine can show it. */
#include "bios_bench.h"

enum { TRAP = 0xF8A0, SHOW_ERROR = 0xF179, REPORT_VALUE = 0x07FB, FONT_END = 0xE149 };

static uint8_t load_with_gap(struct pool *pool, bool strict, size_t block, size_t bits)
{
    struct disk disk = tiny_disk(pool);
    disk.sides->blocks[block].gap.bits = bits;
    return bench_run(bench_start(pool, bench_rom(pool, strict), bench_track(&disk)),
                     BYTES(BENCH_LOAD));
}

/* The strict build must be blind for the whole waits: 26,221 and 482 bits at the nominal rate. */
static void the_blind_time_is_the_documented_one(void **state)
{
    for (size_t block = 0; block < 4; block++) {
        size_t least = block == 0 ? LEAST_LEAD_IN : LEAST_GAP;
        assert_int_equal(0, load_with_gap(*state, false, block, least));
        assert_int_equal(0x22 + block, load_with_gap(*state, false, block, least - 1));
        assert_int_equal(0x22 + block, load_with_gap(*state, true, block, block ? 482 : 26221));
        assert_int_equal(0, load_with_gap(*state, true, block, block ? 500 : 26300));
    }
}

static void saves_and_loads(struct pool *pool, bool strict, unsigned byte_cycles)
{
    struct disk disk = tiny_disk(pool);
    /* A fast drive passes the usual lead-in during the documented wait. */
    disk.sides->blocks->gap.bits = 32000;
    side_add_block(pool, disk.sides, BYTES("\x03\1\0TILES   \0\x01\x03\0\1"));
    side_add_block(pool, disk.sides, BYTES("\x04\x0A\x0B\x0C"));
    disk.sides->blocks[1].bytes = BYTES("\x02\x02");
    struct machine *machine = bench_start(pool, bench_rom(pool, strict), bench_track(&disk));
    machine->bus.adapter.drive.byte_cycles = byte_cycles;
    uint8_t last = machine_peek(machine, BENCH_FILE + BENCH_FILE_SIZE - 1);
    assert_int_equal(0, bench_run(machine, BYTES(BENCH_APPEND)));
    machine_poke(machine, BENCH_FILE + BENCH_FILE_SIZE - 1, (uint8_t)~last);
    assert_int_equal(0, bench_run(machine, BYTES(BENCH_LOAD)));
    assert_int_equal(3, machine->cpu.y);
    assert_int_equal(last, machine_peek(machine, BENCH_FILE + BENCH_FILE_SIZE - 1));
    assert_int_equal(0xEF, machine_peek(machine, 0x6003));
    assert_int_equal(0x0C, video_peek(&machine->bus.ppu.video, 0x0102));
}

static void it_keeps_up_with_any_drive(void **state)
{
    for (int strict = 0; strict <= 1; strict++) {
        saves_and_loads(*state, strict, FASTEST_BYTE_CYCLES);
        saves_and_loads(*state, strict, SLOWEST_BYTE_CYCLES);
    }
}

/* Filler is a run of JSR $F8A0 that ends in BRK, and any part of that. */
static bool is_filler(struct bytes rom, size_t offset)
{
    static const uint8_t call[] = {0x20, 0xA0, 0xF8};
    for (size_t phase = 0; phase < 3; phase++) {
        size_t at = offset;
        while (at < rom.size - 1 && rom.data[at] == call[(phase + at - offset) % 3])
            at++;
        if (at >= offset + 3 && rom.data[at] == 0 && (phase + at - offset) % 3 == 0)
            return true;
    }
    return false;
}

static void names_the_jump(struct machine *machine, unsigned address)
{
    machine->cpu = (struct cpu){.pc = (uint16_t)address, .s = 0xFF, .bus = &machine->bus};
    assert_true(bench_run_to(machine, TRAP, 1));
    for (int step = 0; step < 50; step++)
        cpu_step(&machine->cpu);
    assert_int_equal(address, machine_peek(machine, REPORT_VALUE) |
                                  machine_peek(machine, REPORT_VALUE + 1) << 8);
}

/* Each stretch is tried to its last byte. Most of the documented part of the ROM is filler. */
static void every_unused_byte_is_a_trap(void **state)
{
    for (int strict = 0; strict <= 1; strict++) {
        struct bytes rom = bench_rom(*state, strict);
        struct machine *machine = bench_start(*state, rom, NULL);
        size_t traps = 0;
        for (unsigned offset = FONT_END - BIOS_ROM_ADDRESS; offset < rom.size; offset++) {
            if (!is_filler(rom, offset))
                continue;
            for (; rom.data[offset] != 0; offset++, traps++)
                names_the_jump(machine, BIOS_ROM_ADDRESS + offset);
            names_the_jump(machine, BIOS_ROM_ADDRESS + offset);
        }
        assert_true(traps > 2500);
    }
}

static void refuse_hazard(void *context, const struct event *event)
{
    const struct machine *machine = context;
    /* Only by looking can it know that no game is in memory. */
    if (event->kind == EVENT_UNWRITTEN_READ && event->address == 0x0102)
        return;
    /* It turns the NMI and the screen off wherever in the frame it happens to be. */
    if (event->kind == EVENT_PPU_BUSY && event->address <= 0x2001)
        return;
    fail_msg("event %d for $%04X, from $%04X", event->kind, event->address, machine->cpu.at);
}

/* It waits for a disk, reads one that has no licence, and shows the error. */
static void booting_is_free_of_hazards(void **state)
{
    for (int strict = 0; strict <= 1; strict++) {
        struct machine_setup setup = {.bios = bench_rom(*state, strict)};
        struct machine *machine = machine_new(*state, &setup);
        machine->bus.watch = (struct watch){
            .notice = refuse_hazard,
            .context = machine,
            .wanted = EVENT_BIT(EVENT_UNWRITTEN_READ) | EVENT_BIT(EVENT_UNWRITTEN_VRAM_READ) |
                      EVENT_BIT(EVENT_UNWRITTEN_SHOWN) | EVENT_BIT(EVENT_LOW_PUSH) |
                      EVENT_BIT(EVENT_WATCHDOG) | EVENT_BIT(EVENT_PPU_BUSY),
            .mark = MARK_WRITTEN,
            .least_read = MARK_WRITTEN,
            .least_shown = MARK_WRITTEN};
        machine_power_on(machine);
        assert_false(bench_run_to(machine, SHOW_ERROR, 20));
        struct disk disk = tiny_disk(*state);
        machine_insert(machine, bench_track(&disk));
        assert_true(bench_run_to(machine, SHOW_ERROR, 200));
        assert_false(bench_run_to(machine, TRAP, 20));
        assert_int_equal(0x20, machine_peek(machine, REPORT_VALUE));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        POOL_TEST(the_blind_time_is_the_documented_one),
        POOL_TEST(it_keeps_up_with_any_drive),
        POOL_TEST(every_unused_byte_is_a_trap),
        POOL_TEST(booting_is_free_of_hazards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
