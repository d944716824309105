/* Puts a Doctor Header into words. */
#include "doctor/device.h"
#include "doctor/set.h"

static bool has_ram_preload(const struct set *set)
{
    for (size_t i = 0; i < set->early_count; i++)
        if (set->early[i].file.fields.type == TYPE_PRG &&
            load_is_in_ram(file_load(&set->early[i].file)))
            return true;
    return false;
}

/* Every device loads this header, so the rest of the disk has to tell. */
static enum doctor_device plain_set_device(const struct set *set)
{
    const struct header *header = &set->header;
    enum doctor_device named;
    if (doctor_device_of_fqd(set->disk->fqd_device, &named))
        return named;
    bool hidden = doctor_has_hidden_file(&set->disk->sides[0]);
    if (header->sides == 1 && !hidden && has_ram_preload(set))
        return DEVICE_SUPER_GAME_DOCTOR;
    bool small = header->prg <= doctor_devices[DEVICE_GAME_DOCTOR].prg;
    return small && hidden && !header->has_trainer ? DEVICE_GAME_DOCTOR : DEVICE_MAGIC_CARD;
}

enum doctor_device doctor_set_device(const struct set *set)
{
    switch (set->header.kind) {
    case KIND_MAGIC_CARD:
        return plain_set_device(set);
    case KIND_MAGIC_CARD_4M:
        return DEVICE_MAGIC_CARD;
    case KIND_TURBO:
        return DEVICE_TURBO_GAME_DOCTOR;
    case KIND_SUPER_MAGIC_CARD:
        return DEVICE_SUPER_MAGIC_CARD;
    default:
        return DEVICE_SUPER_GAME_DOCTOR;
    }
}

const char *doctor_summary(struct pool *pool, enum doctor_device device,
                           const struct header *header)
{
    struct buffer text = {.pool = pool};
    buffer_add_text(&text, doctor_devices[device].name);
    if (header->kind == KIND_MAKKO)
        buffer_add_text(&text, " (Makko Copy Master)");
    else if (header->kind == KIND_MAGIC_CARD_4M)
        buffer_format(&text, " (4M, %zu+%zu KiB)", header->prg / KIB(1), header->chr / KIB(1));
    else if (header->kind == KIND_SUPER_MAGIC_CARD)
        buffer_format(&text, " (%zu+%zu KiB)", header->prg / KIB(1), header->chr / KIB(1));
    else if (header->kind == KIND_MAGIC_CARD && device > DEVICE_MAGIC_CARD)
        buffer_add_text(&text, " (Magic Card header)");
    buffer_format(&text, ", mode %u (%s), %s mirroring, %s%s%s", header->mode,
                  doctor_modes[header->mode].name, header->horizontal ? "horizontal" : "vertical",
                  header->has_trainer ? "trainer, " : "", header->has_hooks ? "load hooks, " : "",
                  text_amount(pool, header->sides, "side"));
    return buffer_text(&text);
}

/* The number is in ASCII, or in the tile numbers of the console's BIOS. */
static const char *catalogue_text(struct pool *pool, const struct header *header)
{
    static const char tiles[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ ";
    struct bytes stored = {header->bytes + BYTE_CATALOGUE, CATALOGUE_SIZE};
    size_t size = bytes_trimmed_size(stored, 0);
    if (header->kind == KIND_SUPER_MAGIC_CARD || size == 0)
        return "";
    uint8_t decoded[CATALOGUE_SIZE];
    bool all_tiles = true;
    bool all_ascii = true;
    for (size_t i = 0; i < CATALOGUE_SIZE; i++) {
        bool is_tile = stored.data[i] < sizeof tiles - 1;
        decoded[i] = is_tile ? (uint8_t)tiles[stored.data[i]] : 0;
        all_tiles = all_tiles && is_tile;
        all_ascii = all_ascii && (i >= size || char_is_printable(stored.data[i]));
    }
    if (all_tiles && !all_ascii)
        return text_escaped(pool, name_trimmed(decoded, CATALOGUE_SIZE));
    return text_escaped(pool, name_trimmed(stored.data, size));
}

bool doctor_describe(const struct disk *disk, struct doctor_description *out)
{
    struct set set;
    if (!doctor_open_set(disk, &set))
        return false;
    enum doctor_device device = doctor_set_device(&set);
    *out = (struct doctor_description){
        .device = doctor_devices[device].name,
        .catalogue = catalogue_text(disk->pool, &set.header),
        .summary = doctor_summary(disk->pool, device, &set.header),
        .mode = set.header.mode,
        .horizontal = set.header.horizontal,
        .has_trainer = set.header.has_trainer,
        .side_count = set.header.sides,
        .fqd_device = disk->fqd_device ? disk->fqd_device : doctor_devices[device].fqd_device,
    };

    return true;
}
