/* Findings about where files load. */
#include "check/findings.h"

enum {
    PATTERN_TABLES_END = 0x2000
};

static size_t end_of(const struct file *file)
{
    return file->fields.address + file->data.size;
}

static bool is_for_cpu(const struct file *file)
{
    return file->fields.type == TYPE_PRG;
}

/* The boot ID means nothing on a side that cannot boot. */
static bool next_boot_file(const struct survey *survey, struct file *file)
{
    const uint8_t *info = side_info(survey->side);
    if (!info || info[INFO_SIDE_NUMBER] != 0 || info[INFO_DISK_NUMBER] != 0)
        return false;
    while (side_next_file(survey->side, file) && !file->hidden)
        if (file->boot && file->data.size > 0)
            return true;
    return false;
}

/* All one byte: there to take up time or room, and not to be loaded. */
static bool is_filler(const struct file *file)
{
    return file->data.size > 1 && bytes_trimmed_size(file->data, file->data.data[0]) == 0;
}

void look_at_vectors(struct survey *survey)
{
    const struct verdict *verdict = survey->verdict;
    if (!verdict || !verdict->pass_complete)
        return;
    const size_t vectors[] = {RESET_VECTOR, NMI_VECTOR};
    size_t entry = verdict->route == ROUTE_NMI ? NMI_VECTOR : RESET_VECTOR;
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        uint16_t target;
        enum vector_state state = memory_vector(&verdict->memory, vectors[i], &target);
        bool needed = vectors[i] == RESET_VECTOR || vectors[i] == entry;
        if (state == VECTOR_GOOD || state == VECTOR_TO_ROM || (!needed && state == VECTOR_MISSING))
            continue;
        survey->severity = needed ? SEVERITY_WARNING : SEVERITY_NOTE;
        if (vectors[i] == entry && verdict->result == BOOT_CRASH)
            survey->severity = SEVERITY_ERROR;
        survey_report(survey, survey->side->place,
                      "a boot file must put five addresses at $DFF6: three for NMI, reset, IRQ",
                      "%s", memory_vector_problem(survey->pool, &verdict->memory, vectors[i]));
    }
}

void look_for_overlaps(struct survey *survey)
{
    for (struct file later = {0}; next_boot_file(survey, &later);) {
        for (struct file first = {0};
             next_boot_file(survey, &first) && first.index < later.index;) {
            size_t start = larger(first.fields.address, later.fields.address);
            size_t end = smaller(end_of(&first), end_of(&later));
            if (start >= end || is_for_cpu(&first) != is_for_cpu(&later) ||
                file_is_discarded(&first.fields) || file_is_discarded(&later.fields))
                continue;
            survey_report(survey, later.header->place,
                          "move one of them, or give one an ID above the boot ID",
                          "%s overwrites %s of %s at %s$%04zX-$%04zX", later.label,
                          text_amount(survey->pool, end - start, "byte"), first.label,
                          is_for_cpu(&later) ? "" : "PPU ", start, end - 1);
            break;
        }
    }
}

void look_for_discarded_loads(struct survey *survey)
{
    bool bypassed = false;
    for (struct file file = {0}; next_boot_file(survey, &file);) {
        if (file_is_discarded(&file.fields) && !bypassed)
            survey_report(survey, file.header->place, "load it to $0200-$07FF or $6000-$DFFF",
                          "%s starts at $%04X, in the zero page or stack or a mirror of them, so "
                          "the BIOS throws it away",
                          file.label, file.fields.address);
        bypassed |= file_is_nmi_bypass(&file.fields, file.data);
    }
}

void look_for_register_loads(struct survey *survey)
{
    for (struct file file = {0}; next_boot_file(survey, &file);) {
        size_t start = larger(file.fields.address, PPU_CONTROL);
        size_t end = smaller(end_of(&file), PROGRAM_RAM);
        if (is_for_cpu(&file) && start < end && !file_is_discarded(&file.fields) &&
            !file_is_nmi_bypass(&file.fields, file.data))
            survey_report(survey, file.header->place,
                          "program memory is $6000-$DFFF; for the PPU set 'type = chr' or "
                          "'type = nametable'",
                          "%s is written to the registers at $%04zX-$%04zX", file.label, start,
                          end - 1);
    }
}

static void report_rom_load(struct survey *survey, const struct file *file)
{
    size_t lost = end_of(file) - larger(file->fields.address, BIOS_ROM);
    survey_report(survey, file->header->place, "program memory ends at $DFFF; shrink it or move it",
                  "%s of %s fall on the BIOS ROM, from $E000, and are lost",
                  text_amount(survey->pool, lost, "byte"), file->label);
}

void look_for_rom_loads(struct survey *survey)
{
    for (struct file file = {0}; next_boot_file(survey, &file);)
        if (is_for_cpu(&file) && file.fields.address >= BIOS_ROM)
            report_rom_load(survey, &file);
    /* A file that is not loaded at boot may be a placeholder in ROM, but never runs into it. */
    for (struct file file = {0}; side_next_file(survey->side, &file);)
        if (is_for_cpu(&file) && !file.hidden && file.fields.address >= PROGRAM_RAM &&
            file.fields.address < BIOS_ROM && end_of(&file) > BIOS_ROM)
            report_rom_load(survey, &file);
}

void look_for_pattern_overflow(struct survey *survey)
{
    for (struct file file = {0}; next_boot_file(survey, &file);)
        if (!is_for_cpu(&file) && file.fields.address < PATTERN_TABLES_END &&
            end_of(&file) > PATTERN_TABLES_END)
            survey_report(survey, file.header->place,
                          "there are 8,192 bytes of tile memory; 'length' takes part of a file",
                          "%s runs %s past the tiles, into the nametables", file.label,
                          text_amount(survey->pool, end_of(&file) - PATTERN_TABLES_END, "byte"));
}

static bool looks_like_hex(const struct file *file)
{
    unsigned address = file->fields.address;
    if (file->header->address_origin == ADDRESS_DELIBERATE || address > 9999 || address == 0)
        return false;
    if (is_for_cpu(file) && address >= 6000 && address != PPU_CONTROL)
        return file->header->address_origin == ADDRESS_DECIMAL || address % 1000 == 0;
    return file->header->address_origin == ADDRESS_DECIMAL && address % 100 == 0 &&
           address % 256 != 0;
}

void look_for_decimal_addresses(struct survey *survey)
{
    for (struct file file = {0}; side_next_file(survey->side, &file);) {
        unsigned address = file.fields.address;
        struct place place = file.header->address_place;
        if (looks_like_hex(&file))
            survey_report(survey, place.source ? place : file.header->place,
                          text_format(survey->pool, "did you mean $%04u? If not, write $%04X",
                                      address, address),
                          "%s loads to decimal %u, which is $%04X", file.label, address, address);
    }
}

void look_after_bypass(struct survey *survey)
{
    const char *bypass = NULL;
    for (struct file file = {0}; next_boot_file(survey, &file);) {
        if (bypass && !file_is_discarded(&file.fields)) {
            survey->severity = is_filler(&file) && file.fields.address < PROGRAM_RAM
                                   ? SEVERITY_NOTE
                                   : SEVERITY_WARNING;
            survey_report(survey, file.header->place,
                          "put it before the bypass, unless it is only there to take up time",
                          "the boot file %s comes after the bypass in %s, and may not load",
                          file.label, bypass);
        }
        if (!bypass && file_is_nmi_bypass(&file.fields, file.data))
            bypass = file.label;
    }
}
