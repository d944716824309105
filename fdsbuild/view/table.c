#include "view/table.h"

#include "disk/track.h"
#include "format/fit.h"

enum { BAR_WIDTH = 30 };

static const char *type_text(struct pool *pool, uint8_t type)
{
    return type <= TYPE_NAMETABLE ? file_type_names[type] : text_format(pool, "$%02X", type);
}

/* Ends a row, without the blanks that its empty columns leave. */
static void end_row(struct buffer *out)
{
    out->size = bytes_trimmed_size(buffer_bytes(out), ' ');
    buffer_add_byte(out, '\n');
}

/* Of a row's blocks, which may be the same one. */
static void add_crc_state(bool with_crcs, const struct block *first, const struct block *last,
                          struct buffer *out)
{
    bool blank = first->crc_blank || last->crc_blank;
    if (with_crcs)
        buffer_add_text(out, first->crc_error || last->crc_error ? "BAD  "
                             : blank                             ? "none "
                                                                 : "ok   ");
}

static void add_file_row(const struct file *file, bool with_crcs, struct buffer *out)
{
    const struct file_fields *fields = &file->fields;
    buffer_format(out, "  %3u  $%02X  %-8s  %-9s  $%04X  %6zu  ", fields->number, fields->id,
                  text_escaped(out->pool, name_trimmed(fields->name, FILE_NAME_SIZE)),
                  type_text(out->pool, fields->type), fields->address, file->data.size);
    add_crc_state(with_crcs, file->header, file->header + 1, out);
    buffer_format(out, "%s%s%s", file->boot ? "boot " : "", file->hidden ? "hidden " : "",
                  file->header->is_save ? "save " : "");
    if (fields->size != file->data.size)
        buffer_format(out, "(the header says %u)", fields->size);
    end_row(out);
}

static void add_block_row(const struct side *side, size_t position, bool with_crcs,
                          struct buffer *out)
{
    const struct block *block = &side->blocks[position];
    const char *title = block_is_trainer(block)
                            ? "block 5 (trainer)"
                            : text_format(out->pool, "block with code $%02X", block_code(block));
    buffer_format(out, "            %-26s  %6zu  ", title, block->bytes.size - 1);
    add_crc_state(with_crcs, block, block, out);
    end_row(out);
}

void table_blocks(const struct side *side, bool with_crcs, struct buffer *out)
{
    buffer_format(out, "   No   ID  Name      Type     Address    Size  %s",
                  with_crcs ? "CRC" : "");
    end_row(out);
    struct file file = {0};
    for (size_t i = 0; i < side->block_count; i++) {
        if (side_has_file_at(side, i) && side_next_file(side, &file)) {
            add_file_row(&file, with_crcs, out);
            i++;
        } else if (!side_is_info_or_count(side, i) || side->blocks[i].crc_error) {
            add_block_row(side, i, with_crcs, out);
        }
    }
}

static void add_bar(const char *name, size_t used, size_t limit, struct buffer *out)
{
    size_t filled = smaller(BAR_WIDTH, (used * BAR_WIDTH + limit - 1) / limit);
    buffer_format(out, "  %-5s [", name);
    buffer_pad(out, out->size + filled, '#');
    buffer_pad(out, out->size + BAR_WIDTH - filled, '.');
    buffer_format(out, "] %s of %s, %s %s\n", text_amount(out->pool, used, ""),
                  text_amount(out->pool, limit, "byte"),
                  text_amount(out->pool, used > limit ? used - limit : limit - used, ""),
                  used > limit ? "over" : "free");
}

void table_container_bar(const struct format *format, const struct side *side, struct buffer *out)
{
    if (format->side_limit)
        add_bar(format->name, fit_side_size(format, side), format->side_limit, out);
}

void table_track_bar(const struct disk *disk, const struct side *side, struct buffer *out)
{
    add_bar("track", track_size_needed(side), side_capacity(disk, side), out);
}

static bool is_among(const struct format *format, const struct target *targets, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (targets[i].format == format)
            return true;
    return false;
}

void table_layout(const struct disk *disk, const char *heading, const struct target *targets,
                  size_t target_count, struct buffer *out)
{
    if (heading)
        buffer_format(out, "%s\n\n", heading);
    for (size_t i = 0; i < disk->side_count; i++) {
        const struct side *side = &disk->sides[i];
        buffer_format(out, "%sSide %s\n", i ? "\n" : "", side_name(out->pool, side->number));
        table_blocks(side, false, out);
        for (size_t k = 0; formats[k]; k++)
            if (is_among(formats[k], targets, target_count))
                table_container_bar(formats[k], side, out);
        table_track_bar(disk, side, out);
    }
}
