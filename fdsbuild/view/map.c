#include "view/map.h"

#include "disk/track.h"
#include "format/fit.h"

/* In pixels. */
enum { WIDTH = 960, LEFT = 130, TRACK_WIDTH = 800, TRACK_HEIGHT = 30, ROW = 19, MARGIN = 16 };

#define ALARM " fill=\"#b71c1c\""

enum paint {
    PAINT_GAP,
    PAINT_INFO,
    PAINT_BOOT,
    PAINT_FILE,
    PAINT_HIDDEN,
    PAINT_OTHER,
    PAINT_FAULT
};

static const struct {
    const char *name, *colour;
} paints[] = {
    {"gap", "#dfe3e8"},        {"disk info, headers", "#39424e"}, {"boot file", "#2b7bd6"},
    {"other file", "#2a9d78"}, {"hidden file", "#9467bd"},        {"other block", "#e39b1b"},
    {"fault", "#d62728"},
};

struct drawing {
    struct buffer svg;
    const struct disk *disk;
    size_t scale_bits; /* across the track's width */
    size_t y;
};

/* In tenths of a pixel, so that no number depends on the locale. */
static size_t x_of(const struct drawing *drawing, size_t bit)
{
    return (size_t)10 * LEFT + (size_t)((uint64_t)bit * 10 * TRACK_WIDTH / drawing->scale_bits);
}

static size_t text_width(const char *text)
{
    return text_bytes(text).size * 73 / 10;
}

static void draw_text(struct drawing *drawing, size_t x, size_t y, const char *attributes,
                      const char *text)
{
    struct buffer *svg = &drawing->svg;
    struct bytes bytes = text_bytes(text);
    buffer_format(svg, "<text x=\"%zu\" y=\"%zu\"%s>", x, y, attributes);
    for (size_t at = 0; at < bytes.size;) {
        uint32_t c = utf8_next(bytes, &at);
        if (c < ' ' || c == 0xFFFE || c == 0xFFFF || c == UTF8_INVALID)
            c = '?';
        if (c > '~' || c == '<' || c == '>' || c == '&')
            buffer_format(svg, "&#%u;", (unsigned)c);
        else
            buffer_add_byte(svg, (uint8_t)c);
    }
    buffer_add_text(svg, "</text>\n");
}

static void draw_span(struct drawing *drawing, size_t start, size_t end, size_t y, size_t height,
                      enum paint paint)
{
    size_t x = x_of(drawing, start);
    size_t width = larger(x_of(drawing, end) - x, height < TRACK_HEIGHT ? 20 : 6);
    buffer_format(&drawing->svg,
                  "<rect x=\"%zu.%zu\" y=\"%zu\" width=\"%zu.%zu\" height=\"%zu\" fill=\"%s\"/>\n",
                  x / 10, x % 10, y, width / 10, width % 10, height, paints[paint].colour);
}

static void draw_rule(struct drawing *drawing, size_t x, size_t top, size_t bottom,
                      const char *style)
{
    buffer_format(&drawing->svg, "<path d=\"M%zu %zuV%zu\" %s/>\n", x, top, bottom, style);
}

static const char *seconds_at(struct pool *pool, size_t bit)
{
    size_t hundredths = bit / (BITS_A_SECOND / 100);
    return text_format(pool, "%zu.%02zu", hundredths / 100, hundredths % 100);
}

/* What is wrong with a block or the gap before it, or NULL. */
static const char *trouble_at(const struct side *side, size_t position)
{
    const struct block *block = &side->blocks[position];
    if (block->fault)
        return block->fault;
    if (block->cut)
        return "cut off";
    if (block->gap.bits < gap_least_bits(position))
        return "short gap";
    if (gap_visible_junk(&block->gap, position) != NO_BIT)
        return "noise in the gap";
    return block->crc_error ? "bad CRC" : NULL;
}

/* A file, or another block, with its place on the track. */
struct piece {
    size_t start, data_start, end;
    enum paint paint;
    const char *name, *detail, *trouble;
};

/* Beside the bar if there is room, else on it, else on a row of its own. */
static void draw_caption(struct drawing *drawing, size_t left, size_t right, const char *caption,
                         bool alarming)
{
    size_t needed = text_width(caption) + 12;
    const char *colour = alarming ? ALARM : "";
    size_t x = right + 8;
    if (right + needed > WIDTH && left >= LEFT + needed) {
        x = left - needed + 6;
    } else if (right + needed > WIDTH && right - left >= needed) {
        x = left + 6;
        colour = " fill=\"#fff\"";
    } else if (right + needed > WIDTH) {
        x = smaller(left, larger(WIDTH, LEFT + needed) - needed);
        drawing->y += ROW;
    }
    draw_text(drawing, x, drawing->y + 14, colour, caption);
}

static void draw_piece(struct drawing *drawing, const struct piece *piece, size_t track_y)
{
    struct pool *pool = drawing->svg.pool;
    size_t y = drawing->y;
    if (piece->data_start > piece->start)
        draw_span(drawing, piece->start, piece->start + (size_t)8 * (HEADER_SIZE + CRC_SIZE),
                  track_y, TRACK_HEIGHT, PAINT_INFO);
    draw_span(drawing, piece->data_start, piece->end, track_y, TRACK_HEIGHT, piece->paint);
    if (!piece->name)
        return;
    draw_span(drawing, piece->start, piece->end, y + 3, ROW - 6, piece->paint);
    draw_text(drawing, LEFT - 10, y + 14, " text-anchor=\"end\"", piece->name);
    const char *caption = text_format(
        pool, "%s-%s s  %s%s%s", seconds_at(pool, piece->start), seconds_at(pool, piece->end),
        piece->detail, piece->trouble ? "  FAULT: " : "", piece->trouble ? piece->trouble : "");
    size_t left = x_of(drawing, piece->start) / 10;
    draw_caption(drawing, left, x_of(drawing, piece->end) / 10, caption, piece->trouble);
    if (piece->trouble)
        buffer_format(&drawing->svg, "<path d=\"M%zu %zul-5 -8h10z\" fill=\"%s\"/>\n", left,
                      track_y, paints[PAINT_FAULT].colour);
    drawing->y += ROW;
}

static struct piece describe_file(struct pool *pool, const struct side *side,
                                  const struct file *file)
{
    const char *trouble = trouble_at(side, file->position);
    return (struct piece){.paint = file->hidden ? PAINT_HIDDEN
                                   : file->boot ? PAINT_BOOT
                                                : PAINT_FILE,
                          .name = file->label,
                          .detail = text_format(pool, "%s to %s$%04X, ID $%02X",
                                                text_amount(pool, file->data.size, "byte"),
                                                file->fields.type == TYPE_PRG ? "" : "PPU ",
                                                file->fields.address, file->fields.id),
                          .trouble = trouble ? trouble : trouble_at(side, file->position + 1)};
}

static struct piece describe_block(struct pool *pool, const struct side *side, size_t position)
{
    const struct block *block = &side->blocks[position];
    struct piece piece = {.paint = side_is_info_or_count(side, position) ? PAINT_INFO : PAINT_OTHER,
                          .detail = text_amount(pool, block->bytes.size - 1, "byte"),
                          .trouble = trouble_at(side, position)};
    if (piece.paint == PAINT_OTHER || piece.trouble)
        piece.name = block_is_trainer(block) ? "trainer"
                                             : text_format(pool, "block $%02X", block_code(block));
    return piece;
}

static void draw_pieces(struct drawing *drawing, const struct side *side, size_t track_y)
{
    struct file file = {0};
    size_t bit = 0;
    for (size_t i = 0; i < side->block_count; i++) {
        bool is_file = side_has_file_at(side, i) && side_next_file(side, &file);
        struct piece piece = is_file ? describe_file(drawing->svg.pool, side, &file)
                                     : describe_block(drawing->svg.pool, side, i);
        piece.start = piece.data_start = bit + side->blocks[i].gap.bits;
        if (is_file) {
            piece.data_start += block_track_bits(&side->blocks[i]) + side->blocks[i + 1].gap.bits;
            i++;
        }
        bit = piece.end = piece.data_start + block_track_bits(&side->blocks[i]);
        draw_piece(drawing, &piece, track_y);
    }
}

static void draw_axis(struct drawing *drawing, size_t y)
{
    size_t step = 1 + drawing->scale_bits / BITS_A_SECOND / 12;
    for (size_t second = 0; second * BITS_A_SECOND <= drawing->scale_bits; second += step) {
        size_t x = x_of(drawing, second * BITS_A_SECOND) / 10;
        draw_rule(drawing, x, y, y + 4, "stroke=\"#667\"");
        draw_text(drawing, x, y + 16, " text-anchor=\"middle\" fill=\"#667\"",
                  text_format(drawing->svg.pool, "%zu s", second));
    }
}

/* Each limit's name has a row of its own above the track, so that none can collide. */
static void draw_limit(struct drawing *drawing, size_t bytes, const char *name, size_t row,
                       size_t track_y)
{
    size_t x = x_of(drawing, 8 * bytes) / 10;
    size_t top = track_y - 4 - 13 * row;
    draw_rule(drawing, x, top, track_y + TRACK_HEIGHT, "stroke=\"#223\" stroke-dasharray=\"3 2\"");
    draw_text(drawing, x - 4, top + 9, " text-anchor=\"end\" font-size=\"11\" fill=\"#667\"", name);
}

static void draw_limits(struct drawing *drawing, const struct side *side, size_t track_y)
{
    size_t capacity = side_capacity(drawing->disk, side);
    /* A .fds does not count gaps, so its limit moves along the track with each file. */
    size_t fds_end =
        track_size_needed(side) - fit_side_size(&format_fds, side) + format_fds.side_limit;
    if (capacity != DOCTOR_CAPACITY)
        draw_limit(drawing, capacity, capacity == USUAL_CAPACITY ? "FDSKey" : "capacity", 1,
                   track_y);
    if (!side_is_cut(side) && 8 * fds_end <= drawing->scale_bits)
        draw_limit(drawing, fds_end, ".fds", 2, track_y);
    draw_limit(drawing, DOCTOR_CAPACITY, "a real disk", 3, track_y);
}

static void draw_side(struct drawing *drawing, const struct side *side)
{
    struct pool *pool = drawing->svg.pool;
    size_t top = drawing->y;
    size_t track_y = top + 34;
    draw_text(drawing, MARGIN, track_y + 20, " font-size=\"15\" font-weight=\"bold\"",
              text_format(pool, "Side %s", side_name(pool, side->number)));
    draw_text(drawing, LEFT, top + 21, "",
              text_format(pool, "%s of track; %s of 65,500 in a .fds",
                          text_amount(pool, track_size(side), "byte"),
                          text_amount(pool, fit_side_size(&format_fds, side), "")));
    buffer_format(
        &drawing->svg,
        "<rect x=\"%d\" y=\"%zu\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#aab\"/>\n",
        LEFT, track_y, TRACK_WIDTH, TRACK_HEIGHT);
    draw_span(drawing, 0, 8 * track_size(side), track_y, TRACK_HEIGHT, PAINT_GAP);
    draw_axis(drawing, track_y + TRACK_HEIGHT);
    drawing->y = track_y + TRACK_HEIGHT + 24;
    draw_pieces(drawing, side, track_y);
    draw_limits(drawing, side, track_y);
    for (size_t i = 0; i < side->fault_count; i++, drawing->y += ROW)
        draw_text(drawing, LEFT, drawing->y + 14, ALARM,
                  text_format(pool, "fault = %s", side->faults[i].text));
    drawing->y += MARGIN;
}

static void draw_legend(struct drawing *drawing)
{
    size_t x = LEFT;
    for (size_t i = 0; i < COUNT_OF(paints); i++) {
        buffer_format(&drawing->svg,
                      "<rect x=\"%zu\" y=\"%zu\" width=\"11\" height=\"11\" fill=\"%s\"/>\n", x,
                      drawing->y, paints[i].colour);
        draw_text(drawing, x + 16, drawing->y + 10, "", paints[i].name);
        x += 36 + text_width(paints[i].name);
    }
    drawing->y += 11 + MARGIN;
}

struct bytes map_draw(const struct disk *disk)
{
    struct drawing drawing = {{.pool = disk->pool}, disk, (size_t)8 * DOCTOR_CAPACITY, MARGIN};
    for (size_t i = 0; i < disk->side_count; i++)
        drawing.scale_bits = larger(
            drawing.scale_bits, 8 * larger(track_size(&disk->sides[i]), disk->sides[i].capacity));
    for (size_t i = 0; i < disk->side_count; i++)
        draw_side(&drawing, &disk->sides[i]);
    draw_legend(&drawing);

    struct buffer file = {.pool = disk->pool};
    buffer_format(
        &file,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%zu\" "
        "viewBox=\"0 0 %d %zu\" font-family=\"monospace\" font-size=\"12\" fill=\"#223\" "
        "xml:space=\"preserve\">\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
        WIDTH, drawing.y, WIDTH, drawing.y);
    buffer_add_bytes(&file, buffer_bytes(&drawing.svg));
    buffer_add_text(&file, "</svg>\n");
    return buffer_bytes(&file);
}
