#include "check/memory.h"

#include <string.h>

enum {
    RAM_SIZE = 0x800,
    RESERVED_SIZE = 0x200,
    PPU_REGISTER_COUNT = 8,
    NAMETABLES = 0x2000,
    NAMETABLE_SIZE = 0x400,
    PALETTE = 0x3F00,
    PPU_SPACE = 0x4000,
    CPU_SPACE = 0x10000,
};

/* True for the zero page, the stack and their mirrors, which the BIOS is using. */
static bool address_is_reserved(size_t address)
{
    return address < PPU_CONTROL && address % RAM_SIZE < RESERVED_SIZE;
}

bool address_is_ppu_control(size_t address)
{
    return address >= PPU_CONTROL && address < PPU_REGISTERS_END &&
           address % PPU_REGISTER_COUNT == 0;
}

bool file_is_discarded(const struct file_fields *fields)
{
    return fields->type == TYPE_PRG && address_is_reserved(fields->address);
}

size_t file_overrun_offset(const struct file_fields *fields)
{
    if (fields->type != TYPE_PRG || file_is_discarded(fields))
        return SIZE_MAX;
    size_t next = (fields->address / RAM_SIZE + 1U) * (size_t)RAM_SIZE;
    size_t offset = (address_is_reserved(next) ? next : CPU_SPACE) - fields->address;
    return offset < fields->size ? offset : SIZE_MAX;
}

bool file_is_irq_bypass(const struct file_fields *fields, struct bytes data)
{
    /* $FF in the loader's own pointer sends the next two bytes to $0100 and $0101. */
    enum { DESTINATION_POINTER = 0x0A, GAME_VECTOR = 0xC0 };
    size_t offset = file_overrun_offset(fields);
    if (offset == SIZE_MAX || offset + DESTINATION_POINTER + 3 > data.size)
        return false;
    const uint8_t *pointer = data.data + offset + DESTINATION_POINTER;
    return pointer[0] == 0xFF && (pointer[2] & GAME_VECTOR) == GAME_VECTOR;
}

bool file_is_nmi_bypass(const struct file_fields *fields, struct bytes data)
{
    if (fields->type != TYPE_PRG || !address_is_ppu_control(fields->address) ||
        fields->address + data.size > PPU_REGISTERS_END)
        return false;
    for (size_t i = 0; i < data.size; i += PPU_REGISTER_COUNT)
        if (!(data.data[i] & NMI_ENABLE))
            return false;
    return data.size > 0;
}

bool file_reaches_transfer_registers(const struct file_fields *fields, size_t size)
{
    return fields->type == TYPE_PRG && larger(fields->address, TRANSFER_REGISTERS) <
                                           smaller(fields->address + size, TRANSFER_REGISTERS_END);
}

static struct span cpu_span(size_t address)
{
    if (address < PPU_CONTROL)
        return (struct span){address % RAM_SIZE, RAM_SIZE - address % RAM_SIZE, true};
    if (address < PROGRAM_RAM)
        return (struct span){address, PROGRAM_RAM - address, false};
    bool is_ram = address < BIOS_ROM;
    return (struct span){address, (is_ram ? BIOS_ROM : CPU_SPACE) - address, is_ram};
}

static struct span ppu_span(size_t address)
{
    if (address < NAMETABLES || address >= PALETTE)
        return (struct span){address, (address < NAMETABLES ? NAMETABLES : PPU_SPACE) - address,
                             true};
    /* $2400 is $2000, $2C00 is $2800, and $3000 upwards is $2000 upwards. */
    return (struct span){address & 0x2BFF,
                         smaller(NAMETABLE_SIZE - address % NAMETABLE_SIZE, PALETTE - address),
                         true};
}

struct span memory_span(bool for_cpu, size_t address)
{
    return for_cpu ? cpu_span(address % CPU_SPACE) : ppu_span(address % PPU_SPACE);
}

static bool is_loaded(const struct memory *memory, size_t address)
{
    size_t cell = cpu_span(address).cell;
    return memory->loaded[cell / 8] >> cell % 8 & 1;
}

static void mark_loaded(struct memory *memory, size_t cell, size_t end)
{
    while (cell < end) {
        size_t whole = cell % 8 ? 0 : (end - cell) / 8;
        memset(memory->loaded + cell / 8, 0xFF, whole);
        memory->loaded[cell / 8] |= (uint8_t)(1U << cell % 8);
        cell += larger(8 * whole, 1);
    }
}

/* Copies what a load of `data` to `cell` puts in the `size` cells from `first`. True if any. */
static bool keep_part(uint8_t *kept, size_t first, size_t size, size_t cell, struct bytes data)
{
    size_t start = larger(first, cell);
    size_t end = smaller(first + size, cell + data.size);
    if (start < end)
        memcpy(kept + (start - first), data.data + (start - cell), end - start);
    return start < end;
}

void memory_load(struct memory *memory, const struct file_fields *fields, struct bytes data)
{
    bool for_cpu = fields->type == TYPE_PRG;
    for (size_t at = 0; at < data.size;) {
        struct span span = memory_span(for_cpu, fields->address + at);
        struct bytes part = bytes_slice(data, at, span.size);
        if (!for_cpu) {
            memory->screen_touched |=
                keep_part(memory->screen, LICENCE_ADDRESS, LICENCE_SIZE, span.cell, part);
        } else if (span.is_memory) {
            mark_loaded(memory, span.cell, span.cell + part.size);
            keep_part(memory->vectors, FIRST_VECTOR, sizeof memory->vectors, span.cell, part);
        }
        at += part.size;
    }
}

struct vector memory_vector(const struct memory *memory, uint16_t address)
{
    struct vector vector = {VECTOR_MISSING, address,
                            read_le16(memory->vectors + (address - FIRST_VECTOR))};
    if (!is_loaded(memory, address) || !is_loaded(memory, address + 1))
        return vector;
    if (vector.target >= BIOS_ROM)
        vector.state = VECTOR_TO_ROM;
    else
        vector.state = is_loaded(memory, vector.target) ? VECTOR_GOOD : VECTOR_TO_NOTHING;
    return vector;
}

const char *vector_problem(struct pool *pool, struct vector vector)
{
    const char *name = text_format(pool, "the %s vector at $%04X",
                                   vector.address == NMI_VECTOR ? "NMI" : "reset", vector.address);
    if (vector.state == VECTOR_MISSING)
        return text_format(pool, "no boot file has loaded %s", name);
    return text_format(pool, "%s points at $%04X, %s", name, vector.target,
                       vector.state == VECTOR_TO_ROM ? "inside the BIOS"
                                                     : "where nothing is loaded");
}
