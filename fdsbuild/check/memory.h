/* What the boot files leave in the console, as far as it decides whether the game starts. */
#ifndef CHECK_MEMORY_H
#define CHECK_MEMORY_H

#include "disk/file.h"
#include "disk/info.h"

enum {
    PPU_CONTROL = 0x2000,
    PPU_REGISTERS_END = 0x4000,
    TRANSFER_REGISTERS = 0x4010, /* DMA, sources of IRQs, and the drive */
    TRANSFER_REGISTERS_END = 0x4027,
    PROGRAM_RAM = 0x6000,
    FIRST_VECTOR = 0xDFF6,
    NMI_VECTOR = 0xDFFA,
    RESET_VECTOR = 0xDFFC,
    BIOS_ROM = 0xE000,
    NMI_ENABLE = 0x80,
};

struct memory {
    uint8_t loaded[BIOS_ROM / 8]; /* a bit for each CPU address */
    uint8_t vectors[BIOS_ROM - FIRST_VECTOR];
    uint8_t screen[LICENCE_SIZE];
    bool screen_touched;
};

bool address_is_ppu_control(size_t address);
/* True if the BIOS reads this file's data and throws it away. */
bool file_is_discarded(const struct file_fields *fields);
/* The offset of the first byte that overruns into reserved memory, or SIZE_MAX. */
size_t file_overrun_offset(const struct file_fields *fields);
/* True if the overrun has the shape that redirects the loader to the IRQ control byte. */
bool file_is_irq_bypass(const struct file_fields *fields, struct bytes data);
/* True if the file turns the NMI on, leaves it on, and goes no further than the PPU. */
bool file_is_nmi_bypass(const struct file_fields *fields, struct bytes data);
/* True if the first `size` bytes of the file reach a register that can upset the loader. */
bool file_reaches_transfer_registers(const struct file_fields *fields, size_t size);

/* A run of addresses that goes to one place. Mirrors of a memory have the same `cell`. */
struct span {
    size_t cell, size;
    bool is_memory; /* as against registers and ROM */
};

/* The span from this address of the CPU, or of the PPU under the mirroring that boots have. */
struct span memory_span(bool for_cpu, size_t address);

/* For a file that is not discarded. */
void memory_load(struct memory *memory, const struct file_fields *fields, struct bytes data);

struct vector {
    enum { VECTOR_MISSING, VECTOR_TO_NOTHING, VECTOR_TO_ROM, VECTOR_GOOD } state;
    uint16_t address, target;
};

struct vector memory_vector(const struct memory *memory, uint16_t address);
/* "no boot file has loaded the reset vector at $DFFC" and the like, for one that is not good. */
const char *vector_problem(struct pool *pool, struct vector vector);

#endif
