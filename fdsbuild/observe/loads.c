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

/* A second attempt loads the same files again. */
static void list_file(struct loads *loads)
{
    const struct file_fields *header = &loads->header;
    loads->header_listed = true;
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

const struct file_fields *loads_file_at(const struct loads *loads, uint16_t address)
{
    for (size_t i = loads->count; i-- > 0;) {
        const struct file_fields *file = &loads->files[i];
        if (file->type == TYPE_PRG && (uint16_t)(address - file->address) < file->size)
            return file;
    }
    return NULL;
}
