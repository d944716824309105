/* iNES and NES 2.0 files. */
#include "doctor/rom.h"

enum {
    NES_PRG_UNITS = 4,
    NES_CHR_UNITS,
    NES_BOARD,
    NES_SYSTEM,
    NES_SUBMAPPER,
    NES_HIGH_UNITS,
    NES_PRG_RAM,
    NES_CHR_RAM,
    NES_UNUSED_TAIL, /* zeros in any sound iNES 1.0 header */
    NES_MISC_COUNT = 14,
    NES_HEADER_SIZE = 16,
};

enum { BOARD_VERTICAL = 1, BOARD_BATTERY = 2, BOARD_TRAINER = 4, BOARD_FOUR_SCREEN = 8 };
enum { SYSTEM_CONSOLE = 3, SYSTEM_VS = 1, SYSTEM_VERSION = 0x0C, SYSTEM_NES2 = 0x08 };

bool doctor_is_nes(struct bytes file)
{
    return bytes_match(file, 0, "NES\x1A", 4);
}

static size_t nes2_size(unsigned low, unsigned high, size_t unit)
{
    /* No file this large is ever read, and the sum of two still fits 32 bits. */
    enum { EXPONENT_FORM = 15, LARGEST_EXPONENT = 27 };
    if (high != EXPONENT_FORM)
        return (high << 8 | low) * unit;
    return ((size_t)1 << smaller(low >> 2, LARGEST_EXPONENT)) * ((low & 3) * 2 + 1);
}

/* Returns the size of the file that the header describes. */
static size_t read_sizes(const uint8_t *header, bool nes2, size_t sizes[3])
{
    unsigned high = nes2 ? header[NES_HIGH_UNITS] : 0;
    sizes[0] = header[NES_BOARD] & BOARD_TRAINER ? PLAIN_TRAINER_SIZE : 0;
    sizes[1] = nes2_size(header[NES_PRG_UNITS], high & 15, KIB(16));
    sizes[2] = nes2_size(header[NES_CHR_UNITS], high >> 4, KIB(8));
    return NES_HEADER_SIZE + sizes[0] + sizes[1] + sizes[2];
}

/* Old tools signed bytes 7-15, and a letter can look like the NES 2.0 mark. The next letters
 * then make sizes that the file does not have. */
static bool is_nes2(struct bytes file)
{
    size_t sizes[3];
    if ((file.data[NES_SYSTEM] & SYSTEM_VERSION) != SYSTEM_NES2)
        return false;
    return read_sizes(file.data, true, sizes) <= file.size ||
           !char_is_printable(file.data[NES_HIGH_UNITS]);
}

static bool is_signed(const uint8_t *header)
{
    return header[NES_SYSTEM] & SYSTEM_VERSION || read_le32(header + NES_UNUSED_TAIL) != 0 ||
           (char_is_printable(header[NES_SUBMAPPER]) && char_is_printable(header[NES_HIGH_UNITS]));
}

bool doctor_read_nes(struct bytes file, struct place place, struct rom *rom, struct diag *diag)
{
    if (file.size < NES_HEADER_SIZE) {
        diag_error(diag, place, "the ROM ends after %zu of its 16 header bytes", file.size);
        return diag_remedy(diag, "the file is cut off; make or copy it again");
    }
    const uint8_t *header = file.data;
    unsigned board = header[NES_BOARD];
    rom->nes2 = is_nes2(file);
    unsigned system = rom->nes2 || !is_signed(header) ? header[NES_SYSTEM] : 0;
    rom->mapper = (system & 0xF0) | board >> 4;
    rom->horizontal = !(board & BOARD_VERTICAL);
    rom->battery = board & BOARD_BATTERY;
    rom->four_screen = board & BOARD_FOUR_SCREEN;
    rom->arcade = (system & SYSTEM_CONSOLE) == SYSTEM_VS;
    size_t sizes[3];
    size_t end = read_sizes(header, rom->nes2, sizes);
    if (rom->nes2) {
        rom->mapper |= (header[NES_SUBMAPPER] & 15u) << 8;
        rom->submapper = header[NES_SUBMAPPER] >> 4;
        if (header[NES_MISC_COUNT] & 3)
            rom->misc = bytes_slice(file, end, SIZE_MAX);
    }
    return doctor_cut_rom(file, NES_HEADER_SIZE, sizes, place, rom, diag);
}

/* NES 2.0 gives a RAM size as 64 shifted left. */
static uint8_t ram_shift(size_t size)
{
    uint8_t shift = 0;
    while (((size_t)64 << shift) < size)
        shift++;
    return shift;
}

void doctor_write_nes(const struct rom *rom, struct buffer *out)
{
    uint8_t header[NES_HEADER_SIZE] = {'N', 'E', 'S', 0x1A};
    header[NES_PRG_UNITS] = (uint8_t)(rom->prg.size / KIB(16));
    header[NES_CHR_UNITS] = (uint8_t)(rom->chr.size / KIB(8));
    header[NES_BOARD] = (uint8_t)(rom->mapper << 4 | (rom->trainer.size ? BOARD_TRAINER : 0) |
                                  (rom->horizontal ? 0 : BOARD_VERTICAL));
    header[NES_SYSTEM] = rom->mapper & 0xF0;
    if (rom->nes2) {
        header[NES_SYSTEM] |= SYSTEM_NES2;
        header[NES_SUBMAPPER] = (uint8_t)(rom->submapper << 4 | rom->mapper >> 8);
        header[NES_PRG_RAM] = ram_shift(WORK_RAM_END - WORK_RAM);
        header[NES_CHR_RAM] = ram_shift(rom->chr_ram);
        header[NES_MISC_COUNT] = rom->misc.size > 0;
    }
    buffer_add(out, header, sizeof header);
    doctor_write_rom_body(rom, out);
}
