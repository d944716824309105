#include "cli/json.h"
#include "cli/load.h"
#include "cli/report.h"
#include "cli/table.h"
#include "disk/info.h"
#include "disk/licensee.h"
#include "disk/track.h"
#include "doctor/doctor.h"
#include "format/fit.h"
#include "manifest/keys.h"

/* NULL if the bytes are no date. */
static const char *decoded_date(struct pool *pool, const uint8_t *bytes)
{
    struct date date;
    return date_decode(bytes, date_guess_calendar(bytes), &date) ? date_text(pool, date) : NULL;
}

static const char *shown_date(struct pool *pool, const uint8_t *bytes)
{
    const char *date = decoded_date(pool, bytes);
    if (!date && bytes_trimmed_size((struct bytes){bytes, DATE_SIZE}, 0) == 0)
        return "none";
    return text_format(pool, "%s (%02X %02X %02X)", date ? date : "not a date", bytes[0], bytes[1],
                       bytes[2]);
}

static const char *shown_word(struct pool *pool, enum key_id id, const uint8_t *info)
{
    uint8_t byte = info[keys[id].info_offset];
    return key_keyword(id, byte) ? key_keyword(id, byte) : text_format(pool, "$%02X", byte);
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

static void print_text(struct run *run, const struct disk *disk, const struct format *format)
{
    struct buffer *out = &run->text;
    struct doctor_description doctor;
    report_add_safely(out, text_bytes(run->options.operands[0]));
    buffer_format(out, ": %s, %s%s\n", format->name,
                  text_amount(run->pool, disk->side_count, "side"),
                  format->keeps == KEEPS_BLOCKS ? ", no stored CRCs" : "");
    if (doctor_describe(disk, &doctor))
        buffer_format(out, "%s\n", doctor.summary);
    for (size_t i = 0; i < disk->side_count; i++) {
        const struct side *side = &disk->sides[i];
        buffer_format(out, "\nSide %s\n", side_name(run->pool, side->number));
        if (side_info(side))
            print_info(side, out);
        table_blocks(side, format->keeps != KEEPS_BLOCKS, out);
        table_container_bar(format, side, out);
        table_track_bar(disk, side, out);
    }
}

static void json_crc(struct json *json, const struct format *format, bool wrong)
{
    json_text(json, "crc", format->keeps == KEEPS_BLOCKS ? NULL : wrong ? "bad" : "ok");
}

static void json_info(struct json *json, const uint8_t *info)
{
    static const enum key_id bytes[] = {KEY_LICENSEE,    KEY_GAME_TYPE,   KEY_VERSION,
                                        KEY_SIDE_NUMBER, KEY_DISK_NUMBER, KEY_DISK_TYPE,
                                        KEY_BOOT_ID,     KEY_COUNTRY,     KEY_DISK_VERSION};
    static const uint8_t absent[INFO_SIZE] = {0};
    json_truth(json, "has_info", info != NULL);
    json_bytes(json, "name",
               (struct bytes){info ? info + INFO_NAME : NULL, info ? GAME_NAME_SIZE : 0});
    info = info ? info : absent;
    for (size_t i = 0; i < COUNT_OF(bytes); i++)
        json_number(json, keys[bytes[i]].name, info[keys[bytes[i]].info_offset]);
    json_text(json, "company", licensee_name(info[INFO_LICENSEE]));
    json_text(json, "date", decoded_date(json->out->pool, info + INFO_DATE));
    json_text(json, "rewrite_date", decoded_date(json->out->pool, info + INFO_REWRITE_DATE));
}

static void json_files(struct json *json, const struct format *format, const struct side *side)
{
    json_open(json, "files", '[');
    for (struct file file = {0}; side_next_file(side, &file);) {
        json_open(json, NULL, '{');
        json_number(json, "number", file.fields.number);
        json_number(json, "id", file.fields.id);
        json_bytes(json, "name", (struct bytes){file.fields.name, FILE_NAME_SIZE});
        json_number(json, "address", file.fields.address);
        json_number(json, "size", file.data.size);
        json_number(json, "stated_size", file.fields.size);
        json_number(json, "type", file.fields.type);
        json_truth(json, "hidden", file.hidden);
        json_truth(json, "boot", file.boot);
        json_crc(json, format, file.header[0].crc_error || file.header[1].crc_error);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void json_blocks(struct json *json, const struct format *format, const struct side *side)
{
    json_open(json, "blocks", '[');
    for (size_t i = 0; i < side->block_count; i++) {
        const struct block *block = &side->blocks[i];
        json_open(json, NULL, '{');
        json_number(json, "code", block_code(block));
        json_number(json, "size", block->bytes.size);
        json_number(json, "offset", block->offset);
        if (format->keeps == KEEPS_TRACK)
            json_number(json, "gap", block->gap.bits);
        json_crc(json, format, block->crc_error);
        json_close(json, '}');
    }
    json_close(json, ']');
}

static void json_side(struct json *json, const struct format *format, const struct disk *disk,
                      const struct side *side)
{
    size_t used = fit_side_size(format, side);
    json_open(json, NULL, '{');
    json_text(json, "side", side_name(disk->pool, side->number));
    json_info(json, side_info(side));
    json_number(json, "file_count", side_file_count(side));
    json_files(json, format, side);
    json_blocks(json, format, side);
    json_number(json, "used", used);
    if (format->side_limit)
        json_number(json, "free", format->side_limit - smaller(used, format->side_limit));
    else
        json_text(json, "free", NULL);
    json_number(json, "track_size", track_size_needed(side));
    json_number(json, "track_capacity", side_capacity(disk, side));
    json_close(json, '}');
}

static void json_doctor(struct json *json, const struct disk *disk)
{
    struct doctor_description doctor;
    if (!doctor_describe(disk, &doctor)) {
        json_text(json, "doctor", NULL);
        return;
    }
    json_open(json, "doctor", '{');
    json_text(json, "device", doctor.device);
    json_text(json, "catalogue", doctor.catalogue);
    json_number(json, "mode", doctor.mode);
    json_text(json, "mirroring", doctor.horizontal ? "horizontal" : "vertical");
    json_truth(json, "trainer", doctor.has_trainer);
    json_number(json, "sides", doctor.side_count);
    json_close(json, '}');
}

static void print_json(struct run *run, const struct disk *disk, const struct format *format)
{
    struct json json = {.out = &run->text};
    json_open(&json, NULL, '{');
    json_text(&json, "format", format->name);
    json_doctor(&json, disk);
    json_open(&json, "sides", '[');
    for (size_t i = 0; i < disk->side_count; i++)
        json_side(&json, format, disk, &disk->sides[i]);
    json_close(&json, ']');
    json_close(&json, '}');
}

enum status run_list(struct run *run)
{
    struct disk disk = {.pool = run->pool};
    struct image image;
    if (!load_image(run, run->options.operands[0], &disk, &image))
        return STATUS_FAILED;
    (run->options.json ? print_json : print_text)(run, &disk, image.format);
    return STATUS_DONE;
}
