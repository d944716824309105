#include "disk/compare.h"

#include "disk/date.h"
#include "disk/info.h"
#include "disk/pairing.h"

#include <string.h>

/* One pair of sides. */
struct comparison {
    struct pool *pool;
    const struct side *old, *new;
    bool exact;
    struct differences *out;
    unsigned number;
    bool was_saved_to;
};

enum style { AS_NUMBER, AS_BYTES, AS_TEXT, AS_DATE };

struct field {
    const char *name; /* that of its key in a manifest */
    size_t offset, size;
    enum style style;
    enum cause cause;
};

/* All of block 1. From its rewrite date on it is the Disk Writer's, but for the side and the
 * version; and the date of manufacture differs between copies of one game too. */
static const struct field info_fields[] = {
    {"signature", 0, 1 + SIGNATURE_SIZE, AS_TEXT, CAUSE_CONTENT},
    {"licensee", INFO_LICENSEE, 1, AS_NUMBER, CAUSE_CONTENT},
    {"name", INFO_NAME, GAME_NAME_SIZE, AS_TEXT, CAUSE_CONTENT},
    {"game_type", INFO_GAME_TYPE, 1, AS_NUMBER, CAUSE_CONTENT},
    {"version", INFO_VERSION, 1, AS_NUMBER, CAUSE_CONTENT},
    {"side_number", INFO_SIDE_NUMBER, 1, AS_NUMBER, CAUSE_CONTENT},
    {"disk_number", INFO_DISK_NUMBER, 1, AS_NUMBER, CAUSE_CONTENT},
    {"disk_type", INFO_DISK_TYPE, 1, AS_NUMBER, CAUSE_CONTENT},
    {"info_bytes $18", 0x18, 1, AS_BYTES, CAUSE_CONTENT},
    {"boot_id", INFO_BOOT_ID, 1, AS_NUMBER, CAUSE_CONTENT},
    {"info_bytes $1A", 0x1A, 5, AS_BYTES, CAUSE_CONTENT},
    {"date", INFO_DATE, DATE_SIZE, AS_DATE, CAUSE_REWRITE},
    {"country", INFO_COUNTRY, 1, AS_NUMBER, CAUSE_CONTENT},
    {"info_bytes $23", 0x23, 9, AS_BYTES, CAUSE_CONTENT},
    {"rewrite_date", INFO_REWRITE_DATE, DATE_SIZE, AS_DATE, CAUSE_REWRITE},
    {"info_bytes $2F", 0x2F, 2, AS_BYTES, CAUSE_REWRITE},
    {"writer_serial", INFO_WRITER_SERIAL, 2, AS_NUMBER, CAUSE_REWRITE},
    {"info_bytes $33", 0x33, 1, AS_BYTES, CAUSE_REWRITE},
    {"rewrite_count", INFO_REWRITE_COUNT, 1, AS_NUMBER, CAUSE_REWRITE},
    {"actual_side", INFO_ACTUAL_SIDE, 1, AS_NUMBER, CAUSE_REWRITE},
    {"colour", INFO_COLOUR, 1, AS_NUMBER, CAUSE_REWRITE},
    {"disk_version", INFO_DISK_VERSION, 1, AS_NUMBER, CAUSE_CONTENT},
};

/* The number comes first, so that it can be left out where it only follows the position. */
static const struct field header_fields[] = {
    {"number", HEADER_NUMBER, 1, AS_NUMBER, CAUSE_CONTENT},
    {"id", HEADER_ID, 1, AS_NUMBER, CAUSE_CONTENT},
    {"name", HEADER_NAME, FILE_NAME_SIZE, AS_TEXT, CAUSE_CONTENT},
    {"address", HEADER_ADDRESS, 2, AS_NUMBER, CAUSE_CONTENT},
    {"type", HEADER_TYPE, 1, AS_NUMBER, CAUSE_CONTENT},
};

static void add(struct comparison *sides, struct difference difference)
{
    difference.side = sides->number;
    *POOL_APPEND(sides->pool, sides->out->list, sides->out->count) = difference;
    sides->out->by_cause[difference.cause]++;
}

static const char *field_text(struct pool *pool, const struct field *field, const uint8_t *block)
{
    struct bytes bytes = {block + field->offset, field->size};
    if (field->style == AS_TEXT)
        return text_format(pool, "\"%s\"", text_escaped(pool, bytes));
    if (field->style == AS_NUMBER && bytes.size == 2)
        return text_format(pool, "$%04X", read_le16(bytes.data));
    if (field->style == AS_DATE && bytes_trimmed_size(bytes, 0) == 0)
        return "none";
    struct buffer text = {.pool = pool};
    for (size_t i = 0; i < bytes.size; i++)
        buffer_format(&text, i ? " $%02X" : "$%02X", bytes.data[i]);
    const char *date = field->style == AS_DATE ? date_stored_text(pool, bytes.data) : NULL;
    return date ? text_format(pool, "%s (%s)", date, buffer_text(&text)) : buffer_text(&text);
}

/* "$00 -> $01", or NULL if the field is the same in both blocks. */
static const char *field_change(struct pool *pool, const struct field *field, const uint8_t *old,
                                const uint8_t *new)
{
    if (memcmp(old + field->offset, new + field->offset, field->size) == 0)
        return NULL;
    return text_format(pool, "%s -> %s", field_text(pool, field, old),
                       field_text(pool, field, new));
}

static void add_clause(struct buffer *detail, const char *name, const char *change)
{
    if (change)
        buffer_format(detail, "%s%s%s%s", detail->size ? "; " : "", name, *name ? " " : "", change);
}

static const char *crc_change(const struct comparison *sides, const struct block *old,
                              const struct block *new)
{
    if (!sides->exact || old->crc_error == new->crc_error)
        return NULL;
    if (old->crc_error && new->crc_error)
        return "is wrong in another way";
    return new->crc_error ? "right -> wrong" : "wrong -> right";
}

/* Says where the bytes differ, as addresses from `base`. */
static void describe_bytes(struct bytes old, struct bytes new, size_t base, struct buffer *detail)
{
    struct pool *pool = detail->pool;
    size_t count = 0;
    size_t first = 0;
    size_t last = 0;
    for (size_t i = bytes_equal(old, new) ? old.size : 0; i < smaller(old.size, new.size); i++) {
        if (old.data[i] == new.data[i])
            continue;
        first = count++ ? first : i;
        last = i;
    }
    if (old.size != new.size)
        add_clause(detail, "size",
                   text_format(pool, "%s -> %s", text_amount(pool, old.size, ""),
                               text_amount(pool, new.size, "byte")));
    if (count == 1)
        add_clause(detail, "", text_format(pool, "1 byte differs, at $%04zX", base + first));
    else if (count > 1)
        add_clause(detail, "",
                   text_format(pool, "%s differ, in $%04zX-$%04zX",
                               text_amount(pool, count, "byte"), base + first, base + last));
}

static void compare_info(struct comparison *sides)
{
    const uint8_t *old = side_info(sides->old);
    const uint8_t *new = side_info(sides->new);
    for (size_t i = 0; old && new &&i < COUNT_OF(info_fields); i++) {
        const struct field *field = &info_fields[i];
        const char *change = field_change(sides->pool, field, old, new);
        if (change)
            add(sides, (struct difference){0, PART_FIELD, CHANGE_CHANGED, field->cause, field->name,
                                           change});
    }
}

static void add_file(struct comparison *sides, const struct file *file, enum change change,
                     bool is_save, const char *detail)
{
    sides->was_saved_to |= is_save;
    add(sides, (struct difference){0, PART_FILE, change, is_save ? CAUSE_SAVE : CAUSE_CONTENT,
                                   file->label, detail});
}

static void compare_file(struct comparison *sides, const struct paired_file *pair, bool moved)
{
    struct pool *pool = sides->pool;
    const struct file *old = &pair->partner->file;
    const struct file *new = &pair->file;
    struct buffer detail = {.pool = pool};
    bool numbers_follow = old->fields.number == old->index && new->fields.number == new->index;
    if (moved)
        add_clause(&detail, "position", text_format(pool, "%zu -> %zu", old->index, new->index));
    for (size_t i = numbers_follow; i < COUNT_OF(header_fields); i++)
        add_clause(&detail, header_fields[i].name,
                   field_change(pool, &header_fields[i], old->header->bytes.data,
                                new->header->bytes.data));
    if (old->fields.size != new->fields.size &&
        (old->fields.size != old->data.size || new->fields.size != new->data.size))
        add_clause(&detail, "stated size",
                   text_format(pool, "%u -> %u", old->fields.size, new->fields.size));
    describe_bytes(old->data, new->data, new->fields.address, &detail);
    size_t without_crcs = detail.size;
    add_clause(&detail, "header's CRC", crc_change(sides, old->header, new->header));
    add_clause(&detail, "data's CRC", crc_change(sides, old->header + 1, new->header + 1));
    if (detail.size > 0)
        add_file(sides, new, CHANGE_CHANGED,
                 pair->may_be_save && !moved && detail.size == without_crcs, buffer_text(&detail));
}

static const char *file_summary(struct pool *pool, const struct file *file)
{
    return text_format(pool, "ID $%02X, %s at $%04X%s", file->fields.id,
                       text_amount(pool, file->data.size, "byte"), file->fields.address,
                       file->hidden ? ", hidden" : "");
}

static void compare_files(struct comparison *sides)
{
    struct file_list old = file_list_of(sides->pool, sides->old);
    struct file_list new = file_list_of(sides->pool, sides->new);
    file_lists_pair(old, new);
    const struct paired_file *previous = NULL;
    for (size_t i = 0; i < new.count; i++) {
        const struct paired_file *pair = &new.files[i];
        if (pair->partner)
            compare_file(sides, pair, previous && pair->partner < previous);
        else
            add_file(sides, &pair->file, CHANGE_ADDED, pair->may_be_save,
                     file_summary(sides->pool, &pair->file));
        previous = pair->partner ? pair->partner : previous;
    }
    for (size_t i = 0; i < old.count; i++) {
        const struct paired_file *pair = &old.files[i];
        bool overwritten = sides->was_saved_to && (pair->may_be_save || pair->file.hidden);
        if (!pair->partner)
            add_file(sides, &pair->file, CHANGE_REMOVED,
                     overwritten || (pair->may_be_save && i == new.count),
                     file_summary(sides->pool, &pair->file));
    }
    pool_release(sides->pool, old.files);
    pool_release(sides->pool, new.files);
}

/* The position of the next block from `position` that is not part of a file. */
static size_t next_other_block(const struct side *side, size_t position)
{
    while (side_has_file_at(side, position))
        position += 2;
    return position;
}

static void compare_block(struct comparison *sides, size_t old_at, size_t new_at)
{
    struct pool *pool = sides->pool;
    const struct block *old = old_at < sides->old->block_count ? &sides->old->blocks[old_at] : NULL;
    const struct block *new = new_at < sides->new->block_count ? &sides->new->blocks[new_at] : NULL;
    struct buffer detail = {.pool = pool};
    bool are_fields = old_at == 0
                          ? side_info(sides->old) && side_info(sides->new)
                          : old_at == 1 && new_at == 1 && side_has_count_block(sides->old) &&
                                side_has_count_block(sides->new);
    if (old && new && !are_fields)
        describe_bytes(old->bytes, new->bytes, 0, &detail);
    if (old && new)
        add_clause(&detail, "CRC", crc_change(sides, old, new));
    else if (old || new)
        add_clause(&detail, "", text_amount(pool, (new ? new : old)->bytes.size, "byte"));
    if (detail.size == 0)
        return;
    /* A save that is shorter than what it replaces leaves the end of that behind. */
    bool is_left_over = sides->was_saved_to && new_at >= side_counted_blocks(sides->new);
    add(sides, (struct difference){0, PART_BLOCK,
                                   old && new ? CHANGE_CHANGED
                                   : new      ? CHANGE_ADDED
                                              : CHANGE_REMOVED,
                                   is_left_over ? CAUSE_SAVE : CAUSE_CONTENT,
                                   new ? block_title(pool, sides->new, new_at)
                                       : block_title(pool, sides->old, old_at),
                                   buffer_text(&detail)});
}

static void compare_other_blocks(struct comparison *sides)
{
    for (size_t old = 0, new = 0;; old++, new ++) {
        old = next_other_block(sides->old, old);
        new = next_other_block(sides->new, new);
        if (old >= sides->old->block_count && new >= sides->new->block_count)
            return;
        compare_block(sides, old, new);
    }
}

static void compare_counts(struct comparison *sides)
{
    size_t old = side_file_count(sides->old);
    size_t new = side_file_count(sides->new);
    if (old != new)
        add(sides,
            (struct difference){0, PART_FIELD, CHANGE_CHANGED,
                                sides->was_saved_to ? CAUSE_SAVE : CAUSE_CONTENT, "file_count",
                                text_format(sides->pool, "%zu -> %zu", old, new)});
}

static bool have_same_blocks(const struct comparison *sides)
{
    const struct block *old = sides->old->blocks;
    const struct block *new = sides->new->blocks;
    if (sides->old->block_count != sides->new->block_count)
        return false;
    for (size_t i = 0; i < sides->old->block_count; i++)
        if (!bytes_equal(old[i].bytes, new[i].bytes) || crc_change(sides, &old[i], &new[i]))
            return false;
    return true;
}

/* The blocks back to back, without the zeros that could not be told from padding. */
static struct buffer run_together(struct pool *pool, const struct side *side)
{
    struct buffer bytes = {.pool = pool};
    for (size_t i = 0; i < side->block_count; i++)
        buffer_add_bytes(&bytes, side->blocks[i].bytes);
    bytes.size = bytes_trimmed_size(buffer_bytes(&bytes), 0);
    return bytes;
}

static bool have_same_bytes(const struct comparison *sides)
{
    struct buffer old = run_together(sides->pool, sides->old);
    struct buffer new = run_together(sides->pool, sides->new);
    bool same = bytes_equal(buffer_bytes(&old), buffer_bytes(&new));
    buffer_release(&old);
    buffer_release(&new);
    return same;
}

static void add_side(struct comparison *sides, enum change change, const char *detail)
{
    add(sides, (struct difference){0, PART_SIDE, change, CAUSE_CONTENT, "the whole side", detail});
}

static void compare_sides(struct comparison *sides)
{
    if (!sides->old || !sides->new) {
        size_t files = side_files_present(sides->new ? sides->new : sides->old);
        add_side(sides, sides->new ? CHANGE_ADDED : CHANGE_REMOVED,
                 text_amount(sides->pool, files, "file"));
        return;
    }
    if (have_same_blocks(sides) || (!sides->exact && have_same_bytes(sides)))
        return;
    size_t before = sides->out->count;
    compare_info(sides);
    compare_files(sides);
    compare_counts(sides);
    compare_other_blocks(sides);
    if (sides->out->count == before)
        add_side(sides, CHANGE_CHANGED, "the same blocks are in another order");
}

struct differences disks_compare(struct pool *pool, const struct disk *old, const struct disk *new,
                                 bool exact)
{
    struct differences differences = {0};
    for (unsigned i = 0; i < larger(old->side_count, new->side_count); i++)
        compare_sides(&(struct comparison){.pool = pool,
                                           .old = i < old->side_count ? &old->sides[i] : NULL,
                                           .new = i < new->side_count ? &new->sides[i] : NULL,
                                           .exact = exact,
                                           .out = &differences,
                                           .number = i});
    return differences;
}
