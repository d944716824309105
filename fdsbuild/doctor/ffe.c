/* Front Fareast files: a Doctor Header padded to 512 bytes, then the game. */
#include "doctor/rom.h"

#include <string.h>

enum { FFE_SIGNATURE = 8, FFE_CONTENT = 10, FFE_HEADER_SIZE = 512 };

static const uint8_t signature[] = {0xAA, 0xBB};

static bool has_signature(struct bytes file)
{
    return bytes_match(file, FFE_SIGNATURE, signature, sizeof signature);
}

/* These files are for the Magic Cards alone, and their writers often left flag bit 7 clear. */
static struct header read_header(struct bytes file)
{
    uint8_t bytes[DOCTOR_HEADER_SIZE];
    memcpy(bytes, file.data, sizeof bytes);
    bytes[BYTE_FLAGS] = FLAG_NOT_TURBO | (bytes[BYTE_FLAGS] & (FLAG_TRAINER | FLAGS_4M));
    if (bytes[BYTE_SUPER_MARK] != SUPER_MARK)
        bytes[BYTE_LAST_SIDE] = 0;
    return doctor_read_header((struct bytes){bytes, sizeof bytes});
}

static size_t trainer_size(const struct header *header)
{
    return header->has_trainer ? PLAIN_TRAINER_SIZE : 0;
}

bool doctor_is_ffe(struct bytes file)
{
    if (file.size <= FFE_CONTENT)
        return false;
    struct header header = read_header(file);
    return has_signature(file) ||
           file.size == FFE_HEADER_SIZE + trainer_size(&header) + header.prg + header.chr;
}

bool doctor_read_ffe(struct bytes file, struct place place, struct rom *rom, struct diag *diag)
{
    if (has_signature(file) && file.data[FFE_CONTENT] != 0) {
        diag_error(diag, place, "this Front Fareast file is not a game: its type byte is %u",
                   file.data[FFE_CONTENT]);
        return diag_remedy(diag, "a game has type 0; type 1 is a save state");
    }
    struct header *header = pool_alloc(diag->pool, sizeof *header);
    *header = read_header(file);
    *rom = (struct rom){.header = header, .nes2 = true, .horizontal = header->horizontal};
    if (header->kind == KIND_SUPER_MAGIC_CARD) {
        rom->mapper = MAPPER_SUPER_MAGIC_CARD;
    } else if (header->kind == KIND_MAGIC_CARD_4M) {
        rom->mapper = MAPPER_MAGIC_CARD_4M;
        rom->submapper = SUBMAPPER_4M;
    } else {
        rom->mapper = MAPPER_MAGIC_CARD;
        rom->submapper = header->mode;
    }
    size_t sizes[] = {trainer_size(header), header->prg, header->chr};
    return doctor_cut_rom(file, FFE_HEADER_SIZE, sizes, place, rom, diag);
}

void doctor_write_ffe(const struct rom *rom, struct buffer *out)
{
    size_t end = out->size + FFE_HEADER_SIZE;
    buffer_add(out, rom->header->bytes, DOCTOR_HEADER_SIZE);
    buffer_add(out, signature, sizeof signature);
    buffer_pad(out, end, 0);
    doctor_write_rom_body(rom, out);
}
