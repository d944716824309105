/* The 2A03's 6502: all 256 opcodes, with every bus cycle that the chip makes. */
#ifndef MACHINE_CPU_H
#define MACHINE_CPU_H

#include "machine/alu.h"
#include "machine/bus.h"

enum { STACK_PAGE = 0x100, NMI_VECTOR = 0xFFFA, RESET_VECTOR = 0xFFFC, IRQ_VECTOR = 0xFFFE };

struct cpu {
    uint16_t pc;
    uint8_t a, x, y, s, p;
    uint16_t at, previous_at; /* of this instruction (between two, the next) and the one before */
    uint8_t opcode;           /* at EVENT_BIOS_ENTER and _LEAVE, still the one before */
    bool interrupted;         /* an interrupt or reset came after that opcode */
    bool jammed;              /* until a reset; time still passes */
    uint8_t polled;           /* the signals that it saw before its last cycle */
    struct bus *bus;
};

void cpu_reset(struct cpu *cpu);
/* One instruction, and then the entry to an interrupt if one is due. */
void cpu_step(struct cpu *cpu);
/* Steps at least once, and until the bus says stop. */
void cpu_run(struct cpu *cpu);

/* A CPU alone on 64 KiB of RAM, with no registers and no interrupts. Set `cpu.pc` and step it. */
struct bare_cpu {
    struct cpu cpu;
    struct bus bus;
};

/* `memory` may lack marks. If it is shorter than 64 KiB it repeats; bus_map can add more. */
void bare_cpu_start(struct bare_cpu *bare, struct memory memory);

#endif
