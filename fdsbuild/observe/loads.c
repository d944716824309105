#include "observe/loads.h"

#include "machine/machine.h"

void loads_see_read(struct loads *loads, uint16_t address, uint8_t value)
{
    if (address != FDS_READ_DATA)
        return;
    if (loads->bytes_read < HEADER_SIZE)
        loads->block[loads->bytes_read] = value;
    loads->byte = value;
    loads->has_byte = ++loads->bytes_read > 1;
    if (loads->bytes_read == HEADER_SIZE && loads->block[0] == CODE_HEADER) {
        file_fields_read(loads->block, &loads->header);
        loads->header_listed = false;
    }
}

/* A file pushes out those that it covers whole; if need be, the oldest goes too. */
static void add_to_history(struct loads *loads, const struct file_fields *file)
{
    size_t kept = 0;
    for (size_t i = loads->history_count == MOST_LOADS; i < loads->history_count; i++) {
        const struct file_fields *old = &loads->history[i];
        if (old->address < file->address || old->address + old->size > file->address + file->size)
            loads->history[kept++] = *old;
    }
    loads->history[kept] = *file;
    loads->history_count = kept + 1;
}

/* A second attempt loads the same files again. */
static void list_file(struct loads *loads)
{
    const struct file_fields *header = &loads->header;
    loads->header_listed = true;
    if (header->type == TYPE_PRG)
        add_to_history(loads, header);
    for (const struct file_fields *file = loads->files; file < loads->files + loads->count; file++)
        if (file->number == header->number && file->id == header->id &&
            file->address == header->address)
            return;
    if (loads->count < MOST_LOADS)
        loads->files[loads->count++] = *header;
}

bool loads_see_write(struct loads *loads, uint16_t address, uint8_t value)
{
    if (address == FDS_CONTROL && !(value & FDS_CONTROL_BLOCK)) {
        loads->bytes_read = 0;
        loads->has_byte = false;
    }
    bool is_loaders_own = address < 2 * STACK_PAGE || address == FDS_WRITE_DATA;
    if (is_loaders_own || !loads->has_byte || value != loads->byte || address == FDS_CONTROL ||
        loads->block[0] != CODE_DATA)
        return false;
    loads->has_byte = false;
    if (!loads->header_listed)
        list_file(loads);
    return true;
}

static const struct file_fields *last_at(const struct file_fields *files, size_t count,
                                         uint16_t address)
{
    for (size_t i = count; i-- > 0;)
        if (files[i].type == TYPE_PRG && (uint16_t)(address - files[i].address) < files[i].size)
            return &files[i];
    return NULL;
}

const struct file_fields *loads_file_at(const struct loads *loads, uint16_t address)
{
    return last_at(loads->files, loads->count, address);
}

struct site loads_site(const struct loads *loads, uint16_t address)
{
    const struct file_fields *home = last_at(loads->history, loads->history_count, address);
    return home ? (struct site){address, *home} : (struct site){.address = address};
}
