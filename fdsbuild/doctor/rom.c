#include "doctor/rom.h"

const uint16_t doctor_super_trainer_addresses[SUPER_SUBMAPPER_COUNT] = {0x7000, 0x5D00, 0x5E00,
                                                                        0x5F00};

static bool is_disk_image(struct bytes file)
{
    enum { WRAPPED_DISK_SIZE = 131592, BUNG_PREFIX_SIZE = 3 };
    return bytes_match(file, 0, "FDS\x1A", 4) || bytes_match(file, 0, "FQD\x1A", 4) ||
           bytes_match(file, 0, "\x01*NINTENDO", 10) ||
           bytes_match(file, BUNG_PREFIX_SIZE, "\x01*NINTENDO", 10) ||
           (file.size == WRAPPED_DISK_SIZE && bytes_match(file, 0, "\xC0\x00", 2));
}

bool doctor_read_rom(struct bytes file, struct place place, struct rom *rom, struct diag *diag)
{
    *rom = (struct rom){0};
    if (doctor_is_nes(file))
        return doctor_read_nes(file, place, rom, diag);
    if (is_disk_image(file)) {
        diag_error(diag, place, "this is a disk image, not a cartridge ROM");
        return diag_remedy(diag, "to change a disk's container, use 'fdsbuild convert'");
    }
    if (doctor_is_ffe(file))
        return doctor_read_ffe(file, place, rom, diag);
    diag_error(diag, place, "the ROM (%s) has no iNES, NES 2.0 or Front Fareast header",
               text_amount(diag->pool, file.size, "byte"));
    return diag_remedy(diag,
                       "give raw data as 'prg' and 'chr', or to 'fdsbuild doctor' as a .prg file");
}

bool doctor_cut_rom(struct bytes file, size_t offset, const size_t sizes[3], struct place place,
                    struct rom *rom, struct diag *diag)
{
    struct bytes *parts[] = {&rom->trainer, &rom->prg, &rom->chr};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        *parts[i] = bytes_slice(file, offset, sizes[i]);
        offset += sizes[i];
    }
    if (offset <= file.size)
        return true;
    diag_error(diag, place, "the ROM is %s short of the %s of PRG and %s of CHR in its header",
               text_amount(diag->pool, offset - file.size, "byte"),
               doctor_size_text(diag->pool, sizes[1]), doctor_size_text(diag->pool, sizes[2]));
    return diag_remedy(diag, "the file is cut off, or the header's sizes or trainer bit are wrong");
}

void doctor_write_rom_body(const struct rom *rom, struct buffer *out)
{
    if (rom->trainer.size) {
        size_t end = out->size + PLAIN_TRAINER_SIZE;
        buffer_add_bytes(out, bytes_slice(rom->trainer, 0, PLAIN_TRAINER_SIZE));
        buffer_pad(out, end, 0);
    }
    buffer_add_bytes(out, rom->prg);
    buffer_add_bytes(out, rom->chr);
    buffer_add_bytes(out, rom->misc);
}
