#include "check/payload.h"

#include "base/path.h"
#include "disk/bits.h"
#include "disk/info.h"

#define LINK "give the file that the linker writes"
#define TILES "convert it to tiles first: 16 bytes each, as the PPU has them"
#define UNPACK "unpack it, and give the file that is inside"
#define EXTRACT "'fdsbuild extract' takes its files out, and 'fdsbuild convert' joins disks"
#define MAGIC(text) text, sizeof(text) - 1

static const struct signature {
    const char *magic;
    size_t size;
    struct payload_kind kind;
} signatures[] = {
    {MAGIC("Uzna"), {"a ca65 object file", "link it with ld65, and " LINK, false}},
    {MAGIC("naUz"), {"an ar65 library", "link it with ld65, and " LINK, false}},
    {MAGIC("\177ELF"),
     {"an ELF file", "give the raw binary, as 'llvm-objcopy -O binary' writes it", true}},
    {MAGIC("\211PNG\r\n\032\n"), {"a PNG picture", TILES, false}},
    {MAGIC("GIF87a"), {"a GIF picture", TILES, false}},
    {MAGIC("GIF89a"), {"a GIF picture", TILES, false}},
    {MAGIC("PK\003\004"), {"a ZIP archive", UNPACK, false}},
    {MAGIC("7z\274\257\047\034"), {"a 7z archive", UNPACK, false}},
    {MAGIC("NES\032"),
     {"a .nes file, with its 16-byte header", "skip the header with 'offset = 16'", true}},
    {MAGIC("FDS\032"), {"a whole disk image", EXTRACT, true}},
};

static const struct payload_kind bare_image = {"a whole disk image", EXTRACT, true};
static const struct payload_kind assembly = {"assembler source", "assemble and link it, and " LINK,
                                             false};
static const struct payload_kind c_source = {"C source", "compile and link it, and " LINK, false};

/* Disk info alone is data that a copier or a formatter may carry; here a file count follows. */
static bool is_bare_image(struct bytes data)
{
    if (data.size < INFO_SIZE + 2 * (COUNT_SIZE + CRC_SIZE) || data.data[0] != CODE_INFO ||
        !info_has_signature(data, 0))
        return false;
    const uint8_t *fds = data.data + INFO_SIZE;
    const uint8_t *qd = fds + CRC_SIZE;
    return (fds[0] == CODE_COUNT && fds[COUNT_SIZE] == CODE_HEADER) ||
           (qd[0] == CODE_COUNT && qd[COUNT_SIZE + CRC_SIZE] == CODE_HEADER);
}

/* A track starts with a long gap, a mark that ends a byte, and the disk info. */
static bool is_track(struct bytes data)
{
    enum { LEAST_ZEROS = 60 };
    size_t mark = bits_next_one(data, 0, SIZE_MAX);
    return mark != NO_BIT && mark / 8 >= LEAST_ZEROS && mark % 8 == 7 &&
           info_has_signature(data, mark / 8 + 1);
}

/* Bytes above $7F pass, for the comments. DOS ends a text with Ctrl-Z. */
static bool is_text(struct bytes data)
{
    size_t letters = 0;
    for (size_t i = 0; i < data.size; i++) {
        uint8_t c = data.data[i];
        if (c < ' ' && c != '\n' && c != '\r' && c != '\t' && c != '\f' && c != 0x1A)
            return false;
        letters += char_is_letter(c);
    }
    return letters > 0;
}

/* After a byte order mark, gives a byte for each character. `narrow` has room for them. */
static struct bytes without_utf16(struct bytes data, uint8_t *narrow)
{
    bool is_big = bytes_match(data, 0, "\xFE\xFF", 2);
    if (!is_big && !bytes_match(data, 0, "\xFF\xFE", 2))
        return data;
    size_t count = 0;
    for (size_t at = 2; at + 2 <= data.size; at += 2)
        narrow[count++] = data.data[at + !is_big] ? UINT8_MAX : data.data[at + is_big];
    return (struct bytes){narrow, count};
}

/* Words that start lines of source and hardly ever lines of a game's text. */
static bool starts_like_assembly(struct bytes line)
{
    static const char *const words[] = {
        "lda",     "ldx",     "ldy",  "sta",   "stx",      "sty",      "jmp",     "jsr",
        "rts",     "rti",     "sei",  "cld",   "bne",      "beq",      ".org",    ".byte",
        ".word",   ".db",     ".dw",  ".proc", ".segment", ".include", ".incbin", ".code",
        ".import", ".export", ".res", ".bank", NULL};
    char word[sizeof ".segment" + 1] = "";
    size_t at = 0;
    while (at < line.size && line.data[at] <= ' ')
        at++;
    for (size_t i = 0; i + 1 < sizeof word && at < line.size && line.data[at] > ' '; i++)
        word[i] = (char)line.data[at++];
    return keyword_index(word, words) >= 0;
}

static bool reads_like_assembly(struct bytes text)
{
    enum { ENOUGH_LINES = 3 };
    size_t found = 0;
    for (size_t at = 0, end; at < text.size; at = end + 1) {
        end = text_line_end(text, at);
        found += starts_like_assembly(bytes_slice(text, at, end - at));
    }
    return found >= ENOUGH_LINES;
}

const struct payload_kind *payload_kind_of(struct bytes data, const char *path)
{
    static const char *const assembly_extensions[] = {".s", ".asm", ".a65", ".s65", ".inc", NULL};
    for (size_t i = 0; i < COUNT_OF(signatures); i++)
        if (bytes_match(data, 0, signatures[i].magic, signatures[i].size))
            return &signatures[i].kind;
    if (is_bare_image(data) || is_track(data))
        return &bare_image;
    uint8_t narrow[PAYLOAD_HEAD_SIZE / 2];
    data = without_utf16(bytes_slice(data, 0, PAYLOAD_HEAD_SIZE), narrow);
    if (!is_text(data))
        return NULL;
    const char *extension = path_extension(path);
    if (keyword_equal(extension, ".c"))
        return &c_source;
    return keyword_index(extension, assembly_extensions) >= 0 || reads_like_assembly(data)
               ? &assembly
               : NULL;
}

void payload_warn(struct diag *diag, struct place place, const char *path, struct bytes data)
{
    const struct payload_kind *kind = payload_kind_of(data, path);
    if (!kind)
        return;
    diag_warn(diag, WARNING(WRONG_PAYLOAD), place, "'%s' is %s", path, kind->name);
    diag_remedy(diag, "%s", kind->remedy);
}
