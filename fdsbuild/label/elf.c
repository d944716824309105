/* The symbol table of an ELF file, such as llvm-mos leaves beside its binary. */
#include "base/bounds.h"
#include "label/readers.h"

#include <string.h>

enum { CLASS = 4, ORDER = 5, KIND = 16, LITTLE = 1, WIDE = 2, RELOCATABLE = 1 };
enum { SECTION_KIND = 4, SYMBOL_TABLE = 2, UNDEFINED = 0, ABSOLUTE = 0xFFF1, LAST_OWN_TYPE = 2 };

/* Where the fields are that differ between the 32-bit and the 64-bit class. */
static const struct layout {
    size_t word, sections, section_count, section_size;
    size_t start, size, link;                      /* in a section's header */
    size_t symbol_size, value, extent, info, home; /* in a symbol */
} layouts[] = {{4, 32, 48, 40, 16, 20, 24, 16, 4, 8, 12, 14},
               {8, 40, 60, 64, 24, 32, 40, 24, 8, 16, 4, 6}};

struct elf {
    struct bytes file;
    const struct layout *layout;
};

/* What lies past the end counts as zeros. */
static uint64_t field(struct bytes record, size_t offset, size_t width)
{
    struct bytes digits = bytes_slice(record, offset, width);
    uint64_t value = 0;
    while (digits.size > 0)
        value = value << 8 | digits.data[--digits.size];
    return value;
}

/* Empty unless all of it is in the file. */
static struct bytes part(const struct elf *elf, uint64_t start, uint64_t size)
{
    bool whole = start <= elf->file.size && size <= elf->file.size - start;
    return bytes_slice(elf->file, (size_t)start, whole ? (size_t)size : 0);
}

static struct bytes section_header(const struct elf *elf, uint64_t index)
{
    const struct layout *layout = elf->layout;
    uint64_t first = field(elf->file, layout->sections, layout->word);
    return part(elf, first + index * layout->section_size, layout->section_size);
}

static struct bytes section_content(const struct elf *elf, struct bytes header)
{
    const struct layout *layout = elf->layout;
    return part(elf, field(header, layout->start, layout->word),
                field(header, layout->size, layout->word));
}

static struct label label_of(const struct elf *elf, struct bytes symbol, const char *name)
{
    const struct layout *layout = elf->layout;
    uint64_t home = field(symbol, layout->home, 2);
    uint64_t extent = field(symbol, layout->extent, layout->word);
    struct label label = {.name = name, .is_number = home == ABSOLUTE};
    label_set_value(&label, field(symbol, layout->value, layout->word));
    label.end = extent ? (uint32_t)(label.value + extent) : 0;
    if (home == UNDEFINED)
        label.unusable = "it is only imported";
    else if (home != ABSOLUTE && field(elf->file, KIND, 2) == RELOCATABLE)
        label.unusable = "that is an object file, and the linker has yet to place it";
    return label;
}

static bool read_symbols(const struct label_reading *reading, const struct elf *elf,
                         struct bytes header)
{
    const struct layout *layout = elf->layout;
    struct bytes symbols = section_content(elf, header);
    struct bytes names = section_content(elf, section_header(elf, field(header, layout->link, 4)));
    if (symbols.size == 0 || names.size == 0)
        return false;
    const char *copy = text_copy(reading->diag->pool, names.data, names.size);
    for (size_t at = 0; at + layout->symbol_size <= symbols.size; at += layout->symbol_size) {
        struct bytes symbol = bytes_slice(symbols, at, layout->symbol_size);
        struct bytes name = bytes_slice(names, (size_t)field(symbol, 0, 4), MAX_PATH_SIZE);
        /* The later types name sections and source files. */
        if ((field(symbol, layout->info, 1) & 0xF) <= LAST_OWN_TYPE && name.size > 0 &&
            memchr(name.data, 0, name.size))
            label_add(reading, label_of(elf, symbol, copy + (name.data - names.data)));
    }
    return true;
}

bool label_is_elf(struct bytes file)
{
    return bytes_match(file, 0, "\177ELF", 4);
}

bool label_read_elf(const struct label_reading *reading, struct bytes file)
{
    struct elf elf = {file, &layouts[field(file, CLASS, 1) == WIDE]};
    uint64_t count =
        field(file, ORDER, 1) == LITTLE ? field(file, elf.layout->section_count, 2) : 0;
    for (uint64_t i = 0; i < count; i++) {
        struct bytes header = section_header(&elf, i);
        if (field(header, SECTION_KIND, 4) == SYMBOL_TABLE && read_symbols(reading, &elf, header))
            return true;
    }
    diag_error(reading->diag, reading->place,
               "the ELF file '%s' has no symbol table that can be read", reading->path);
    return diag_remedy(reading->diag,
                       "give the whole file that the linker wrote, not a stripped one");
}
