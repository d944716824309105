#include "machine_rig.h"

#include <string.h>

static void record(void *context, const struct event *event)
{
    struct rig *rig = context;
    if (rig->event_count < RIG_EVENTS)
        rig->events[rig->event_count++] = *event;
}

struct rig *rig_new(struct pool *pool, struct bytes bios_code)
{
    enum { RTS = 0x60, RTI = 0x40, NO_FRAME_IRQ = 0x40 };
    uint8_t bios[BIOS_ROM_SIZE];
    memset(bios, RTS, sizeof bios);
    memcpy(bios, bios_code.data, bios_code.size);
    bios[RIG_HANDLER - BIOS_ROM_ADDRESS] = RTI;
    write_le(&bios[NMI_VECTOR - BIOS_ROM_ADDRESS], RIG_HANDLER, 2);
    write_le(&bios[RESET_VECTOR - BIOS_ROM_ADDRESS], RIG_CODE, 2);
    write_le(&bios[IRQ_VECTOR - BIOS_ROM_ADDRESS], RIG_HANDLER, 2);

    struct rig *rig = pool_alloc(pool, sizeof *rig);
    rig->machine = machine_new(
        pool, &(struct machine_setup){.bios = {bios, sizeof bios}, .wants_pixels = true});
    rig->bus = &rig->machine->bus;
    rig->bus->watch.notice = record;
    rig->bus->watch.context = rig;
    machine_power_on(rig->machine);
    rig_write(rig, APU_FRAME_COUNTER, NO_FRAME_IRQ);
    return rig;
}

void rig_watch(struct rig *rig, enum event_kind kind)
{
    rig->bus->watch.wanted = EVENT_BIT(kind);
    rig->event_count = 0;
}

uint8_t rig_read(struct rig *rig, uint16_t address)
{
    rig->bus->open_bus = (uint8_t)(address >> 8); /* as after the operand of an LDA */
    return bus_read(rig->bus, address, READ_DATA);
}

void rig_write(struct rig *rig, uint16_t address, uint8_t value)
{
    bus_write(rig->bus, address, value);
}

void rig_wait(struct rig *rig, unsigned cycles)
{
    for (unsigned i = 0; i < cycles; i++)
        bus_read(rig->bus, 0, READ_DUMMY);
}

unsigned rig_cycles_to_irq(struct rig *rig, uint16_t address, unsigned limit)
{
    for (unsigned cycles = 1; cycles <= limit; cycles++) {
        bus_read(rig->bus, address, READ_DUMMY);
        if (rig->bus->signals & SIGNAL_IRQ)
            return cycles;
    }
    return 0;
}

void rig_run(struct rig *rig, struct bytes code, unsigned steps)
{
    for (size_t i = 0; i < code.size; i++)
        machine_poke(rig->machine, (uint16_t)(RIG_CODE + i), code.data[i]);
    rig->machine->cpu.pc = RIG_CODE;
    for (unsigned i = 0; i < steps; i++)
        cpu_step(&rig->machine->cpu);
}
