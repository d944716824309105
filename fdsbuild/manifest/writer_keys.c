#include "manifest/writer_keys.h"

#include "disk/info.h"
#include "disk/track.h"
#include "format/emit.h"

#include <string.h>

enum { BYTES_A_LINE = 16, EQUAL_BYTES_BRIDGED = 3, STORED_BYTES_BRIDGED = 1024 };

void write_key(struct buffer *out, enum key_id id, const char *format, ...)
{
    buffer_format(out, "%-8s = ", keys[id].name);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(out, format, arguments);
    va_end(arguments);
    buffer_add_byte(out, '\n');
}

static void add_byte_list(struct buffer *out, struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        buffer_format(out, i ? " $%02X" : "$%02X", bytes.data[i]);
}

static bool differs_at(struct bytes bytes, struct bytes base, size_t offset)
{
    return bytes.data[offset] != (offset < base.size ? base.data[offset] : 0);
}

static void write_stretch(struct buffer *out, struct buffer *store, enum key_id id,
                          const char *prefix, size_t offset, struct bytes bytes)
{
    buffer_format(out, "%-8s = %s$%02zX: ", keys[id].name, prefix, offset);
    if (store) {
        buffer_format(out, "< %zu %zu", store->size, bytes.size);
        buffer_add_bytes(store, bytes);
    } else {
        add_byte_list(out, bytes);
    }
    buffer_add_byte(out, '\n');
}

void write_differences(struct buffer *out, struct buffer *store, enum key_id id, const char *prefix,
                       struct bytes bytes, struct bytes base, size_t shift)
{
    size_t bridged = store ? STORED_BYTES_BRIDGED : EQUAL_BYTES_BRIDGED;
    for (size_t start = 0; start < bytes.size; start++) {
        if (!differs_at(bytes, base, start))
            continue;
        size_t end = store ? bytes.size : smaller(bytes.size, start + BYTES_A_LINE);
        size_t last = start;
        for (size_t i = start + 1; i < end && i - last <= bridged + 1; i++)
            if (differs_at(bytes, base, i))
                last = i;
        write_stretch(out, store, id, prefix, start + shift,
                      bytes_slice(bytes, start, last - start + 1));
        start = last;
    }
}

const char *value_text(struct pool *pool, struct bytes text)
{
    bool plain = text.size > 0;
    for (size_t i = 0; i < text.size; i++)
        plain &= char_is_letter(text.data[i]) || char_is_digit(text.data[i]) ||
                 text.data[i] == '_' || text.data[i] == '-' || text.data[i] == '.';
    return text_format(pool, plain ? "%s" : "\"%s\"", text_escaped(pool, text));
}

bool side_has_info_blocks(const struct side *side)
{
    return side_info(side) && side_has_count_block(side);
}

bool key_is_shared(enum key_id id)
{
    return id != KEY_SIDE_NUMBER && id != KEY_DISK_NUMBER && id != KEY_ACTUAL_SIDE &&
           id != KEY_FILE_COUNT && id != KEY_COUNT_GAP && id != KEY_TAIL && id != KEY_INFO_BLOCKS;
}

/* The value of a key that stands for bytes of block 1, which it copies to `made`. */
static const char *field_text(struct pool *pool, enum key_id id, const uint8_t *info, uint8_t *made)
{
    const struct key *key = &keys[id];
    const uint8_t *field = info + key->info_offset;
    size_t width = id == KEY_GAME_NAME ? GAME_NAME_SIZE : 1 + (size_t)(key->most > 0xFF);
    unsigned number = width == 2 ? read_le16(field) : *field;
    if (id == KEY_REWRITE_COUNT && !bcd_decode(*field, &number))
        return "0";
    memcpy(made + key->info_offset, field, width);
    if (id == KEY_GAME_NAME)
        return value_text(pool, name_trimmed(field, width));
    if (keyword_for(&keys[id], number))
        return keyword_for(&keys[id], number);
    bool is_code = key->keywords || id == KEY_LICENSEE || id == KEY_COUNTRY || width == 2;
    return text_format(pool, is_code ? "$%02X" : "%u", number);
}

static const char *date_field_text(struct pool *pool, size_t offset, enum calendar calendar,
                                   const uint8_t *info, uint8_t *made)
{
    struct date date;
    if (!date_decode(info + offset, calendar, &date))
        return "none";
    memcpy(made + offset, info + offset, DATE_SIZE);
    return date_text(pool, date);
}

static void read_info(struct pool *pool, const uint8_t *info, struct side_values *out)
{
    info_set_defaults(out->info, 0);
    for (int id = 0; id < KEY_COUNT; id++)
        if (keys[id].info_offset)
            out->text[id] = field_text(pool, (enum key_id)id, info, out->info);
    struct date date;
    enum calendar calendar = date_guess_calendar(info + INFO_DATE);
    if (!date_decode(info + INFO_DATE, calendar, &date))
        calendar = CALENDAR_AUTO;
    out->text[KEY_CALENDAR] = calendar_names[calendar];
    out->text[KEY_DATE] = date_field_text(pool, INFO_DATE, calendar, info, out->info);
    out->text[KEY_REWRITE_DATE] =
        date_field_text(pool, INFO_REWRITE_DATE, calendar, info, out->info);
}

static void read_spacing(struct pool *pool, size_t lead_in, size_t gap, struct bytes padding,
                         struct side_values *out)
{
    struct buffer pattern = {.pool = pool};
    add_byte_list(&pattern, padding);
    out->text[KEY_LEAD_IN] = text_format(pool, "%zu", lead_in);
    out->text[KEY_GAP] = text_format(pool, "%zu", gap);
    out->text[KEY_PADDING] = padding.size ? buffer_text(&pattern) : "$00";
}

void side_values_default(struct pool *pool, unsigned index, struct side_values *out)
{
    uint8_t info[INFO_SIZE];
    *out = (struct side_values){.text = {NULL}};
    info_set_defaults(info, index);
    read_info(pool, info, out);
    read_spacing(pool, USUAL_LEAD_IN, USUAL_GAP, (struct bytes){NULL, 0}, out);
}

static bool has_usual_tail(const struct side *side)
{
    struct side usual = *side;
    usual.tail.bits = tail_for_gap(side_common_gap(side));
    return side_is_cut(side) ||
           (side->tail.junk.size == 0 && track_size(&usual) == track_size(side));
}

void side_values_read(struct pool *pool, const struct side *side, struct side_values *out)
{
    size_t gap = side_common_gap(side);
    *out = (struct side_values){.text = {NULL}};
    read_spacing(pool, side->block_count ? side->blocks[0].gap.bits : USUAL_LEAD_IN, gap,
                 side->padding, out);
    if (!has_usual_tail(side))
        out->text[KEY_TAIL] = text_format(pool, "%zu", side->tail.bits);
    if (!side_has_info_blocks(side)) {
        out->text[KEY_INFO_BLOCKS] = "no";
        return;
    }
    read_info(pool, side_info(side), out);
    if (side_file_count(side) > side_files_present(side))
        out->text[KEY_FILE_COUNT] = text_format(pool, "%zu", side_file_count(side));
    if (side->blocks[1].gap.bits != gap)
        out->text[KEY_COUNT_GAP] = text_format(pool, "%zu", side->blocks[1].gap.bits);
}

void write_patches(struct buffer *out, struct buffer *store, const struct disk *disk,
                   const struct image *image, size_t file)
{
    const struct format *format = image->format;
    /* A track's every bit is in the model already. */
    if (format->keeps == KEEPS_TRACK)
        return;
    struct disk plain = *disk;
    plain.fqd_device = 0;
    struct emit_options options = {.headerless = image->headerless};
    struct bytes rebuilt = emit_file(format, &plain, file, &options);
    struct bytes original = image->files[file];
    struct buffer lines = {.pool = out->pool};
    const char *prefix = text_format(out->pool, "%s ", format->name);
    size_t shift = image->headerless ? FDS_HEADER_SIZE : 0;
    write_differences(&lines, store, KEY_PATCH, prefix, original, rebuilt, shift);
    if (original.size > rebuilt.size && original.data[original.size - 1] == 0)
        write_stretch(&lines, store, KEY_PATCH, prefix, original.size - 1 + shift,
                      bytes_slice(original, original.size - 1, 1));
    if (lines.size == 0)
        return;
    buffer_add_text(out,
                    "; Oddities of the container itself. Remove them if you change the disk.\n");
    buffer_add_bytes(out, buffer_bytes(&lines));
}
