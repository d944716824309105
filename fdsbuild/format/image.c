#include "format/image.h"

#include "disk/info.h"
#include "disk/track.h"
#include "format/framing.h"
#include "format/naming.h"
#include "format/side_files.h"

enum { MOST_OF_A_SIDE = FDS_SIDE_SIZE / 2 };

const char *image_first_path(struct pool *pool, const char *path)
{
    enum file_kind kind = platform_status(path).kind;
    const struct format *format = kind == FILE_FOLDER ? &format_ares : format_for_extension(path);
    if (format == &format_qd)
        format = &format_hxc;
    if (!format ||
        (kind != FILE_FOLDER && (kind != FILE_ABSENT || format->spread != SPREAD_SUFFIXED)))
        return path;
    const char *first = naming_side_path(pool, format, path, 0);
    return platform_status(first).kind == FILE_REGULAR ? first : path;
}

bool image_read_file(struct inputs *inputs, const char *path, struct buffer *out, struct diag *diag)
{
    struct read_request request = {path, NOWHERE, MAX_IMAGE_SIZE, "an image", true};
    return input_read(inputs, &request, out, diag);
}

bool image_add_file(struct image *image, const char *path, struct bytes file, struct disk *disk,
                    struct diag *diag)
{
    struct reading reading = {.file = file,
                              .place = place_named(disk->pool, path),
                              .disk = disk,
                              .diag = diag,
                              .image = image};
    size_t before = disk->side_count;
    if (!image->format->read(&reading))
        return false;
    size_t longest = 0;
    for (size_t i = before; i < disk->side_count; i++) {
        side_label_files(disk->pool, &disk->sides[i]);
        size_t size = track_size(&disk->sides[i]);
        disk->size_read += size;
        longest = larger(longest, size);
    }
    if (image->file_count == 0)
        image->first_side = before;
    image->side_count += disk->side_count - before;
    image->whole = image->file_count ? (struct bytes){NULL, 0} : file;
    bool is_rebuilt = !image->format->is_signal && !image->wrapped_at;
    *POOL_APPEND(disk->pool, image->files, image->file_count) =
        is_rebuilt ? file : (struct bytes){NULL, 0};
    /* Measuring all sides again for each file of a set would take quadratic time. */
    return (longest <= MAX_TRACK_SIZE && disk->size_read <= MAX_DISK_SIZE) ||
           disk_is_within_bounds(disk, reading.place, diag);
}

static bool report_unrecognised(const char *path, struct bytes file, struct diag *diag)
{
    struct place place = place_named(diag->pool, path);
    const char *remedy;
    const char *what = format_name_foreign(file, &remedy);
    if (what) {
        diag_error(diag, place, "this is %s, not a disk image", what);
        return diag_remedy(diag, "%s", remedy);
    }
    if (file.size == 0)
        return diag_error(diag, place, "the file is empty");
    diag_error(diag, place, "this is not a disk image in any known container");
    return diag_remedy(diag, "'fdsbuild help formats' lists them; a manifest goes to 'fdsbuild "
                             "build'");
}

/* Where a disk starts inside a file that is not an image itself, or 0. */
static size_t find_wrapped(struct pool *pool, struct bytes file, const struct format *guess)
{
    size_t offset = info_has_signature(file, 0) ? NO_OFFSET : framing_find_side(file, 0);
    if (offset == NO_OFFSET || (guess && guess->probe(pool, file) >= EVIDENCE_GOOD))
        return 0;
    if (guess != &format_fds && guess != &format_qd)
        return offset;
    /* It may only be a later side, after one that is wrecked or lacks its front. */
    bool lacks_front = framing_lacks_front(file, 0, guess->trailer_size);
    return lacks_front || offset >= MOST_OF_A_SIDE ? 0 : offset;
}

static void report_wrapped(const struct image *image, const struct side *first, struct diag *diag)
{
    diag_warn(diag, WARNING(WRAPPED_IMAGE), first->place,
              "found %s of a .%s at offset $%zX; the rest of the file is passed over",
              text_amount(diag->pool, image->side_count, "side"), image->format->name,
              image->wrapped_at);
    const uint8_t *info = side_info(first);
    if (!info || info[INFO_SIDE_NUMBER] != 1 || image->wrapped_at < MOST_OF_A_SIDE)
        return;
    diag_warn(diag, WARNING(DAMAGED_IMAGE), first->place,
              "the first side found is a side B, so what is before it may be a wrecked side A");
    diag_remedy(diag, "look for a whole copy");
}

bool image_parse(const char *path, struct bytes file, struct disk *disk, struct image *image,
                 struct diag *diag)
{
    const char *remedy;
    *image = (struct image){0};
    /* A ROM or an archive may have a disk image inside it, and must not pass for one. */
    if (format_name_foreign(file, &remedy))
        return report_unrecognised(path, file, diag);
    image->format = format_recognise(disk->pool, file, path);
    size_t offset = image->wrapped_at = find_wrapped(disk->pool, file, image->format);
    if (offset)
        image->format = framing_has_crcs(file, offset) ? &format_qd : &format_fds;
    if (!image->format)
        return report_unrecognised(path, file, diag);
    if (!image_add_file(image, path, file, disk, diag))
        return false;
    if (offset)
        report_wrapped(image, &disk->sides[image->first_side], diag);
    return true;
}

/* Signal files are large, and those of a set are not needed again. */
static bool load_later_sides(struct inputs *inputs, const char *first, struct buffer *file,
                             struct disk *disk, struct image *image, struct diag *diag)
{
    for (size_t index = 1; index < image->format->max_sides; index++) {
        const char *path = naming_side_path(disk->pool, image->format, first, index);
        uint64_t size;
        if (input_was_read(inputs, path))
            continue;
        if (image->format->is_signal && input_exists(inputs, path)) {
            buffer_release(file);
            image->whole = buffer_bytes(file);
        }
        *file = (struct buffer){.pool = disk->pool};
        if (!side_file_peek(image->format, path, file)) {
            side_files_report_end(image->format, first, index, diag);
            break;
        }
        if (!input_find(inputs, path, NOWHERE, &size, diag) ||
            !image_add_file(image, path, buffer_bytes(file), disk, diag))
            return false;
    }
    return true;
}

bool image_load(struct inputs *inputs, const char *path, struct buffer *file, struct disk *disk,
                struct image *image, struct diag *diag)
{
    return image_parse(path, buffer_bytes(file), disk, image, diag) &&
           (!naming_is_first_side(image->format, path) ||
            load_later_sides(inputs, path, file, disk, image, diag));
}

const char *image_form(struct pool *pool, const struct image *image)
{
    const char *name = image->format->name;
    if (image->wrapped_at)
        return text_format(pool, "%s at offset $%zX", name, image->wrapped_at);
    if (image->format == &format_fds)
        return image->headerless ? "fds without a header" : "fds with a header";
    return image->misframed ? "qd behind a .fds header" : name;
}

const char *image_header_json(const struct image *image)
{
    if (image->format != &format_fds || image->wrapped_at)
        return "null";
    return image->headerless ? "false" : "true";
}

const char *image_damage_at(struct pool *pool, const struct side *side, size_t position,
                            bool trust_sizes)
{
    const struct block *block = &side->blocks[position];
    uint8_t due = block_code_due(position);
    if (position < side_counted_blocks(side) && block_code(block) != due)
        return text_format(pool, "has the code $%02X where $%02X is due", block_code(block), due);
    if (position == 0 && !info_has_signature(block->bytes, 0))
        return "lacks the signature " SIGNATURE;
    if (block->cut)
        return text_format(pool, "is cut off after %s", text_amount(pool, block->kept, "byte"));
    size_t implied = block_implied_size(block_code(block), position ? block - 1 : NULL);
    bool last = position + 1 == side->block_count;
    if (trust_sizes && last && block_code(block) <= CODE_DATA && block->bytes.size < implied)
        return text_format(pool, "ends %s early",
                           text_amount(pool, implied - block->bytes.size, "byte"));
    return block->crc_error ? "has a wrong CRC" : NULL;
}

static void report_side_damage(const struct side *side, bool trust_sizes, struct diag *diag)
{
    const struct warning *warning = WARNING(DAMAGED_IMAGE);
    const char *name = side_name(diag->pool, side->number);
    if (side->block_count == 0)
        diag_warn(diag, warning, side->place, "side %s has no blocks", name);
    for (size_t i = 0; i < side->block_count; i++) {
        const char *damage = image_damage_at(diag->pool, side, i, trust_sizes);
        if (!damage)
            continue;
        const char *label = side->blocks[i].label;
        diag_warn(diag, warning, side->place, "side %s, block %zu%s at offset $%zX %s", name, i,
                  label ? text_format(diag->pool, " (%s)", label) : "", side->blocks[i].offset,
                  damage);
        diag_remedy(diag, "it is kept as found; 'fdsbuild check' says what follows from it");
        return;
    }
}

void image_report_damage(const struct image *image, const struct disk *disk, struct diag *diag)
{
    bool trust_sizes = !disk_is_for_doctor(disk);
    for (size_t i = 0; i < image->side_count; i++)
        report_side_damage(&disk->sides[image->first_side + i], trust_sizes, diag);
}
