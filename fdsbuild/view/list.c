#include "view/list.h"

#include "disk/info.h"
#include "disk/licensee.h"
#include "doctor/doctor.h"
#include "format/checksums.h"
#include "manifest/keys.h"
#include "view/message.h"
#include "view/table.h"

static const char *shown_date(struct pool *pool, const uint8_t *bytes)
{
    const char *date = date_stored_text(pool, bytes);
    if (!date && bytes_trimmed_size((struct bytes){bytes, DATE_SIZE}, 0) == 0)
        return "none";
    return text_format(pool, "%s (%02X %02X %02X)", date ? date : "not a date", bytes[0], bytes[1],
                       bytes[2]);
}

static const char *shown_word(struct pool *pool, enum key_id id, const uint8_t *info)
{
    uint8_t byte = info[keys[id].info_offset];
    return keyword_for(&keys[id], byte) ? keyword_for(&keys[id], byte)
                                        : text_format(pool, "$%02X", byte);
}

static void print_info(const struct side *side, struct buffer *out)
{
    struct pool *pool = out->pool;
    const uint8_t *info = side_info(side);
    const char *company = licensee_name(info[INFO_LICENSEE]);
    buffer_format(out, "  Game       \"%s\", version %u, type %s\n",
                  text_escaped(pool, (struct bytes){info + INFO_NAME, GAME_NAME_SIZE}),
                  info[INFO_VERSION], shown_word(pool, KEY_GAME_TYPE, info));
    buffer_format(out, "  Licensee   $%02X %s\n", info[INFO_LICENSEE],
                  company ? company : "(unknown)");
    buffer_format(out, "  Disk       side number %u, disk number %u, version %u, colour %s\n",
                  info[INFO_SIDE_NUMBER], info[INFO_DISK_NUMBER], info[INFO_DISK_VERSION],
                  shown_word(pool, KEY_COLOUR, info));
    buffer_format(out, "  Made       %s\n", shown_date(pool, info + INFO_DATE));
    buffer_format(out, "  Rewritten  %s, count %X, writer $%04X\n",
                  shown_date(pool, info + INFO_REWRITE_DATE), info[INFO_REWRITE_COUNT],
                  read_le16(info + INFO_WRITER_SERIAL));
    buffer_format(out, "  Files      %zu counted, %zu present; boot ID $%02X\n\n",
                  side_file_count(side), side_files_present(side), info[INFO_BOOT_ID]);
}

/* Sides are named by their place in the image, which need not be what they say of themselves. */
static void print_heading(const struct side *side, struct buffer *out)
{
    const uint8_t *info = side_info(side);
    buffer_format(out, "\nSide %s", side_name(out->pool, side->number));
    if (info && info[INFO_SIDE_NUMBER] <= 1) {
        unsigned marked = 2U * info[INFO_DISK_NUMBER] + info[INFO_SIDE_NUMBER];
        if (marked != side->number)
            buffer_format(out, " (marked as side %s)", side_name(out->pool, marked));
    }
    buffer_add_byte(out, '\n');
}

void list_text(const char *name, const struct disk *disk, const struct image *image,
               struct buffer *out)
{
    const struct format *format = image->format;
    struct checksums sums = checksums_of(disk);
    struct doctor_description doctor;
    add_text_safely(out, text_bytes(name));
    buffer_format(out, ": %s, %s%s\n", image_form(out->pool, image),
                  text_amount(out->pool, disk->side_count, "side"),
                  format->keeps == KEEPS_BLOCKS ? ", no stored CRCs" : "");
    if (doctor_describe(disk, &doctor))
        buffer_format(out, "%s\n", doctor.summary);
    for (size_t i = 0; i < disk->side_count; i++) {
        const struct side *side = &disk->sides[i];
        print_heading(side, out);
        if (side_info(side))
            print_info(side, out);
        table_blocks(side, format->keeps != KEEPS_BLOCKS, out);
        table_container_bar(format, side, out);
        table_track_bar(disk, side, out);
    }
    if (sums.crc32)
        buffer_format(out, "\nAs a headerless .fds\n  CRC-32     %s\n  SHA-1      %s\n", sums.crc32,
                      sums.sha1);
}
