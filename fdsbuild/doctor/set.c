#include "doctor/set.h"

static bool find_header(const struct side *side, struct file *file)
{
    for (*file = (struct file){0}; side_next_file(side, file);)
        if (file_is_doctor_header(&file->fields))
            return true;
    return false;
}

static void sort_files(struct set *set, const struct side *side, bool first)
{
    struct pool *pool = set->disk->pool;
    for (struct file file = {0}; side_next_file(side, &file) && !file.hidden;) {
        struct set_file entry = {file, side};
        if (!first || file.index > set->header_file.index)
            *POOL_APPEND(pool, set->files, set->file_count) = entry;
        else if (file.index < set->header_file.index && file.boot)
            *POOL_APPEND(pool, set->early, set->early_count) = entry;
    }
}

bool doctor_open_set(const struct disk *disk, struct set *set)
{
    *set = (struct set){.disk = disk};
    if (disk->side_count == 0 || !find_header(&disk->sides[0], &set->header_file))
        return false;
    set->header = doctor_read_header(set->header_file.data);
    set->side_count = smaller(disk->side_count, set->header.sides);
    for (size_t i = 0; i < set->side_count; i++)
        sort_files(set, &disk->sides[i], i == 0);
    return true;
}

const struct block *doctor_find_block_5(const struct side *side)
{
    for (size_t i = 0; i < side->block_count; i++)
        if (block_is_trainer(&side->blocks[i]))
            return &side->blocks[i];
    return NULL;
}

bool doctor_has_hidden_file(const struct side *side)
{
    return side_files_present(side) > side_file_count(side);
}

struct bytes doctor_loaded_at(const struct set_file *files, size_t count, size_t address)
{
    while (count-- > 0) {
        struct ram_load load = file_load(&files[count].file);
        if (!(files[count].file.fields.type & TYPE_CHR) && load_covers(load, address))
            return bytes_slice(load.data, address - load.address, SIZE_MAX);
    }
    return (struct bytes){0};
}

const struct set_file *doctor_find_false_sizes(const struct set *set, size_t *count)
{
    const struct set_file *first = NULL;
    *count = 0;
    for (size_t i = 0; i < set->file_count && doctor_has_fixed_sizes(set->header.kind); i++) {
        const struct file *file = &set->files[i].file;
        if (file->data.size != file->fields.size &&
            file->data.size == doctor_fixed_size(&set->header, file->fields.type) &&
            (*count)++ == 0)
            first = &set->files[i];
    }
    return first;
}
