#include "check/handler.h"

#include "machine/cpu.h"

#include <string.h>

/* Enough for the usual handlers, and too few to copy a licence screen to the PPU. */
enum { MOST_INSTRUCTIONS = 400 };

enum {
    PPU_STATUS = 0x2002,
    NMI_MODE = 0x100,
    IRQ_MODE = 0x101,
    RESET_FLAG = 0x102,
    RESET_TYPE = 0x103,
    BIOS_RESET = 0xEE24,
    BIOS_IRQ = 0xE1C7,
    IN_THE_LOADER = 0xE7A5,
};

enum { VBLANK = 0x80, LOADER_STACK = 0xF0, OPCODE_RTS = 0x60 };
enum { MODE_TRANSFER = 0x40, MODE_GAME = 0xC0 };
enum { GAME_IS_LOADED = 0x35, FIRST_START = 0xAC, LATER_START = 0x53 };

/* BIOS calls that have no inline arguments, and leave the vectors, the NMI and $0100-$0103 alone:
 * delays, rendering switches, the VRAM buffer, random numbers, sprites, counters, pads, scroll. */
static const uint16_t plain_calls[] = {0xE149, 0xE153, 0xE161, 0xE16B, 0xE171, 0xE178, 0xE17E,
                                       0xE185, 0xE86A, 0xE9B1, 0xE9C8, 0xE9D3, 0xE9EB, 0xEA0D,
                                       0xEA1A, 0xEA1F, 0xEA36, 0xEA4C, 0xEA68, 0xEAEA};

struct bench {
    struct bare_cpu bare;
    struct loaded *loaded;
    uint8_t *ram;                     /* the console's */
    uint8_t elsewhere[BUS_PAGE_SIZE]; /* stands for each page of registers and of the BIOS */
    uint8_t junk;
    bool nmi_on;
};

static void notice_write(void *context, const struct event *event)
{
    struct bench *bench = context;
    if (address_is_ppu_control(event->address))
        bench->nmi_on = event->value & NMI_ENABLE;
}

static void set_up(struct bench *bench)
{
    struct bus *bus = &bench->bare.bus;
    struct memory elsewhere = {bench->elsewhere, NULL, BUS_PAGE_SIZE};
    memset(bench->elsewhere, bench->junk, BUS_PAGE_SIZE);
    bench->elsewhere[PPU_STATUS % BUS_PAGE_SIZE] |= VBLANK;
    write_le(bench->elsewhere + RESET_VECTOR % BUS_PAGE_SIZE, BIOS_RESET, 2);
    write_le(bench->elsewhere + IRQ_VECTOR % BUS_PAGE_SIZE, BIOS_IRQ, 2);
    bare_cpu_start(&bench->bare, loaded_console_ram(bench->loaded));
    bus_map(bus, PPU_CONTROL, PROGRAM_RAM - PPU_CONTROL, elsewhere, 0, MAP_LOCKED);
    bus_map(bus, PROGRAM_RAM, BIOS_ROM - PROGRAM_RAM, loaded_program_ram(bench->loaded), 0,
            MAP_RAM);
    bus_map(bus, BIOS_ROM, ADDRESSES_END - BIOS_ROM, elsewhere, 0, MAP_LOCKED);
    bus->watch.notice = notice_write;
    bus->watch.context = bench;
    bus->watch.wanted = EVENT_BIT(EVENT_REGISTER_WRITE);
}

static bool is_plain_call(uint16_t address)
{
    for (size_t i = 0; i < COUNT_OF(plain_calls); i++)
        if (plain_calls[i] == address)
            return true;
    return false;
}

static void return_from_call(struct bench *bench)
{
    struct cpu *cpu = &bench->bare.cpu;
    uint8_t low = bench->ram[STACK_PAGE + ++cpu->s];
    cpu->pc = (uint16_t)((bench->ram[STACK_PAGE + ++cpu->s] << 8 | low) + 1);
    cpu->a = cpu->x = cpu->y = bench->junk;
}

/* Runs until the code comes to harm or to the BIOS, or has had its share. */
static struct fate run(struct bench *bench, uint16_t start, uint8_t stack)
{
    struct cpu *cpu = &bench->bare.cpu;
    cpu->pc = start;
    cpu->s = stack;
    for (unsigned left = MOST_INSTRUCTIONS; left > 0; left--) {
        uint16_t at = cpu->pc;
        if (at >= BIOS_ROM) {
            if (!is_plain_call(at))
                break;
            return_from_call(bench);
            continue;
        }
        if (!loaded_has(bench->loaded, at))
            return (struct fate){HANDLER_STRAYS, at};
        if (cpu->s == stack && loaded_byte(bench->loaded, at) == OPCODE_RTS)
            return (struct fate){HANDLER_ENDS_IN_RTS, at};
        cpu_step(cpu);
        if (cpu->jammed)
            return (struct fate){HANDLER_JAMS, at};
    }
    return (struct fate){HANDLER_TAKES_OVER, 0};
}

static struct fate interrupt(struct bench *bench, uint16_t vector)
{
    struct cpu *cpu = &bench->bare.cpu;
    uint8_t *frame = bench->ram + STACK_PAGE + LOADER_STACK + 1;
    uint16_t modes = read_le16(bench->ram + NMI_MODE);
    frame[0] = FLAG_ALWAYS;
    write_le(frame + 1, IN_THE_LOADER, 2);
    cpu->a = cpu->x = cpu->y = bench->junk;
    cpu->p = FLAG_NO_IRQ | (bench->junk & (FLAG_CARRY | FLAG_ZERO | FLAG_OVERFLOW | FLAG_NEGATIVE));
    struct fate fate = run(bench, loaded_vector(bench->loaded, vector).target, LOADER_STACK);
    /* One that sends the next interrupt elsewhere has more in mind. */
    if (cpu->pc == IN_THE_LOADER && modes == read_le16(bench->ram + NMI_MODE))
        fate.kind = HANDLER_RETURNS;
    return fate;
}

/* What the BIOS's reset code makes of it, and whether the game's first NMI comes back there. */
static struct fate restart(struct bench *bench, struct vector nmi)
{
    uint8_t *ram = bench->ram;
    struct vector reset = loaded_vector(bench->loaded, GAME_RESET);
    if (ram[RESET_FLAG] != GAME_IS_LOADED ||
        (ram[RESET_TYPE] != FIRST_START && ram[RESET_TYPE] != LATER_START))
        return (struct fate){HANDLER_REBOOTS, 0};
    if (reset.state == VECTOR_MISSING || reset.state == VECTOR_TO_NOTHING)
        return (struct fate){HANDLER_LACKS_GAME, 0};
    if (loaded_vector(bench->loaded, GAME_NMI).target != nmi.target || nmi.state != VECTOR_GOOD)
        return (struct fate){HANDLER_TAKES_OVER, 0};
    bench->nmi_on = false;
    ram[NMI_MODE] = MODE_GAME;
    ram[RESET_TYPE] = LATER_START;
    bool awaits_nmi = run(bench, reset.target, 0xFF).kind == HANDLER_TAKES_OVER &&
                      bench->bare.cpu.pc < BIOS_ROM && bench->nmi_on &&
                      (ram[NMI_MODE] & MODE_GAME) == MODE_GAME &&
                      loaded_vector(bench->loaded, GAME_NMI).target == nmi.target;
    if (awaits_nmi)
        interrupt(bench, GAME_NMI);
    bool stays = awaits_nmi && bench->bare.cpu.pc == BIOS_RESET;
    return (struct fate){stays ? HANDLER_STAYS : HANDLER_TAKES_OVER, 0};
}

struct fate handler_follow(struct loaded *loaded, uint16_t vector, size_t calls, uint8_t junk)
{
    struct bench bench = {
        .loaded = loaded, .ram = loaded_console_ram(loaded).bytes, .junk = junk, .nmi_on = true};
    struct vector nmi = loaded_vector(loaded, GAME_NMI);
    if (junk != 0)
        loaded_fill_rest(loaded, junk);
    set_up(&bench);
    bench.ram[NMI_MODE] = MODE_GAME;
    bench.ram[IRQ_MODE] = vector == GAME_IRQ ? MODE_GAME : MODE_TRANSFER;
    struct fate fate = interrupt(&bench, vector);
    while (fate.kind == HANDLER_RETURNS && bench.nmi_on && --calls > 0)
        fate = interrupt(&bench, vector);
    return bench.bare.cpu.pc == BIOS_RESET ? restart(&bench, nmi) : fate;
}
