#include "check/memory.h"

#include <string.h>

enum {
    RAM_SIZE = 0x800,
    RESERVED_SIZE = 0x200,
    NAMETABLES = 0x2000,
    PALETTE = 0x3F00
};

bool address_is_reserved(size_t address)
{
    return address < PPU_CONTROL && address % RAM_SIZE < RESERVED_SIZE;
}

bool address_is_ppu_control(size_t address)
{
    return address >= PPU_CONTROL && address < PPU_REGISTERS_END && address % 8 == 0;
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
    size_t offset = (address_is_reserved(next) ? next : 0x10000) - fields->address;
    return offset < fields->size ? offset : SIZE_MAX;
}

bool file_is_irq_bypass(const struct file_fields *fields, struct bytes data)
{
    /* $FF in the loader's own pointer sends the next two bytes to $0100 and $0101. */
    enum {
        DESTINATION_POINTER = 0x0A,
        GAME_VECTOR = 0xC0
    };
    size_t offset = file_overrun_offset(fields);
    if (offset == SIZE_MAX || offset + DESTINATION_POINTER + 3 > data.size)
        return false;
    const uint8_t *pointer = data.data + offset + DESTINATION_POINTER;
    return pointer[0] == 0xFF && (pointer[2] & GAME_VECTOR) == GAME_VECTOR;
}

bool file_is_nmi_bypass(const struct file_fields *fields, struct bytes data)
{
    return fields->type == TYPE_PRG && address_is_ppu_control(fields->address) && data.size > 0 &&
           (data.data[0] & NMI_ENABLE);
}

static size_t unmirrored(size_t address)
{
    return address < PPU_CONTROL ? address % RAM_SIZE : address;
}

static bool is_loaded(const struct memory *memory, size_t address)
{
    address = unmirrored(address);
    return memory->loaded[address / 8] >> address % 8 & 1;
}

static void load_cpu(struct memory *memory, size_t start, struct bytes data)
{
    size_t end = smaller(start + data.size, BIOS_ROM);
    for (size_t address = start; address < end; address++) {
        if (address >= PROGRAM_RAM && address % 8 == 0 && end - address >= 8) {
            size_t whole = (end - address) / 8;
            memset(memory->loaded + address / 8, 0xFF, whole);
            address += 8 * whole - 1;
        } else if (address < PPU_CONTROL || address >= PROGRAM_RAM) {
            memory->loaded[unmirrored(address) / 8] |= (uint8_t)(1U << address % 8);
        }
    }
    for (size_t address = larger(start, FIRST_VECTOR); address < end; address++)
        memory->vectors[address - FIRST_VECTOR] = data.data[address - start];
}

static void load_ppu(struct memory *memory, size_t start, struct bytes data)
{
    for (size_t i = start < NAMETABLES ? NAMETABLES - start : 0; i < data.size; i++) {
        size_t address = (start + i) % 0x4000;
        /* At boot $2C00 mirrors $2800, and $3000 upwards mirrors $2000. */
        size_t offset = (address & 0x2BFF) - LICENCE_ADDRESS;
        if (address < PALETTE && offset < LICENCE_SIZE) {
            memory->screen[offset] = data.data[i];
            memory->screen_touched = true;
        }
    }
}

void memory_load(struct memory *memory, const struct file_fields *fields, struct bytes data)
{
    if (fields->type != TYPE_PRG)
        load_ppu(memory, fields->address, data);
    else if (!file_is_discarded(fields))
        load_cpu(memory, fields->address, data);
}

enum vector_state memory_vector(const struct memory *memory, size_t address, uint16_t *target)
{
    *target = read_le16(memory->vectors + (address - FIRST_VECTOR));
    if (!is_loaded(memory, address) || !is_loaded(memory, address + 1))
        return VECTOR_MISSING;
    if (*target >= BIOS_ROM)
        return VECTOR_TO_ROM;
    return is_loaded(memory, *target) ? VECTOR_GOOD : VECTOR_TO_NOTHING;
}

const char *memory_vector_problem(struct pool *pool, const struct memory *memory, size_t address)
{
    uint16_t target;
    enum vector_state state = memory_vector(memory, address, &target);
    const char *name = address == NMI_VECTOR ? "NMI" : "reset";
    if (state == VECTOR_MISSING)
        return text_format(pool, "no boot file has loaded the %s vector at $%04zX", name, address);
    return text_format(pool, "the %s vector at $%04zX points at $%04X, %s", name, address, target,
                       state == VECTOR_TO_ROM ? "inside the BIOS" : "where nothing is loaded");
}
