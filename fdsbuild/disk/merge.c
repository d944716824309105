#include "disk/merge.h"

#include "disk/alignment.h"
#include "disk/crc.h"
#include "disk/file.h"
#include "disk/track.h"

/* How a block of the result came about. */
enum outcome { AS_READ, FROM_OTHER_READ, VOTED, STILL_BAD, IN_DISPUTE };

struct merged_block {
    enum outcome outcome;
    const struct column *column;
};

/* The size that most of the whole reads give the block; 0 if all are cut. */
static size_t commonest_size(const struct column *column, size_t *voters)
{
    size_t size = 0;
    *voters = 0;
    for (const struct sighting *one = column->first; one; one = one->next) {
        size_t alike = 0;
        for (const struct sighting *other = one; other; other = other->next)
            alike += !other->block->cut && other->block->bytes.size == one->block->bytes.size;
        size = alike > *voters ? one->block->bytes.size : size;
        *voters = larger(*voters, alike);
    }
    return size;
}

/* Of the block's bytes and its CRC. A tie goes to the first read. */
static uint8_t vote_on_byte(const struct bytes *reads, size_t count, size_t offset)
{
    unsigned byte = 0;
    for (unsigned bit = 1; bit <= 0x80; bit <<= 1) {
        /* Two for each read, and one more for the first. */
        size_t votes = 0;
        for (size_t i = 0; i < count; i++)
            if (reads[i].data[offset] & bit)
                votes += i == 0 ? 3 : 2;
        byte |= votes > count ? bit : 0;
    }
    return (uint8_t)byte;
}

/* Replaces the block's bytes with those that most reads give, if the CRC then holds. */
static bool vote(struct pool *pool, const struct column *column, struct block *block)
{
    size_t count = 0;
    size_t size = commonest_size(column, &count);
    if (count < 3)
        return false;
    struct pool scratch = pool_beside(pool);
    struct bytes *reads = NULL;
    count = 0;
    for (const struct sighting *one = column->first; one; one = one->next) {
        struct buffer read = {.pool = &scratch};
        if (one->block->cut || one->block->bytes.size != size)
            continue;
        buffer_add_bytes(&read, one->block->bytes);
        buffer_add_le(&read, one->block->crc_blank ? 0 : block_stored_crc(one->block), CRC_SIZE);
        *POOL_APPEND(&scratch, reads, count) = buffer_bytes(&read);
    }
    uint8_t *voted = pool_alloc(pool, size + CRC_SIZE);
    for (size_t i = 0; i < size + CRC_SIZE; i++)
        voted[i] = vote_on_byte(reads, count, i);
    pool_free(&scratch);
    if (crc_of_block((struct bytes){voted, size + CRC_SIZE}) != 0)
        return false;
    *block = (struct block){.bytes = {voted, size}, .place = block->place, .offset = block->offset};
    return true;
}

/* Another read that is as trustworthy as the best, and has other bytes; or NULL. */
static const struct sighting *rival_in(const struct column *column)
{
    const struct block *best = column->best->block;
    for (const struct sighting *one = column->first; one; one = one->next)
        if (!one->block->crc_error && block_is_proven(one->block) == block_is_proven(best) &&
            !bytes_equal(one->block->bytes, best->bytes))
            return one;
    return NULL;
}

/* A gap in which a block was lost holds that block as junk, so any clean one is better. */
static struct gap cleanest_gap(const struct column *column, size_t position)
{
    for (const struct sighting *one = column->first; one; one = one->next) {
        const struct gap *gap = &one->block->gap;
        if (gap->bits >= gap_least_bits(position) && gap_visible_junk(gap, position) == NO_BIT)
            return *gap;
    }
    return (struct gap){.bits = position ? USUAL_GAP : USUAL_LEAD_IN};
}

static enum outcome add_block(struct pool *pool, const struct column *column,
                              const struct side *first_read, struct side *side)
{
    struct block *block = side_add_block(pool, side, column->best->block->bytes);
    enum outcome outcome = column->best->side == first_read ? AS_READ : FROM_OTHER_READ;
    *block = *column->best->block;
    if (!block_is_proven(block) && vote(pool, column, block))
        outcome = VOTED;
    else if (block->crc_error || block->cut)
        outcome = STILL_BAD;
    else if (rival_in(column))
        outcome = IN_DISPUTE;
    block->label = NULL;
    block->gap = cleanest_gap(column, side->block_count - 1);
    return outcome;
}

/* Noise that one read took for a block: nothing vouches for it, and nothing is missing here. */
static bool is_stray(const struct alignment *alignment, size_t index, size_t reads, size_t position)
{
    const struct column *column = &alignment->columns[index];
    if (!column->best->block->crc_error || column->count > 1 || reads == 1)
        return false;
    uint8_t due = block_code_due(position);
    return block_code(column->best->block) != due ||
           (index + 1 < alignment->count && block_code(column[1].best->block) == due);
}

/* Notes are kept for last, so that many of them cannot crowd a warning out. */
struct report {
    struct diag *warnings, notes;
};

static void report_block(const struct side *side, size_t position, struct merged_block block,
                         struct report *report)
{
    struct diag *diag = report->warnings;
    struct pool *pool = diag->pool;
    const struct column *column = block.column;
    const char *what = text_format(pool, "side %s: %s", side_name(pool, side->number),
                                   block_title(pool, side, position));
    struct place best = column->best->side->place;
    if (block.outcome == FROM_OTHER_READ) {
        diag_warn(&report->notes, WARNING(REPAIRED), best, "%s is taken from this read", what);
    } else if (block.outcome == VOTED) {
        diag_warn(&report->notes, WARNING(REPAIRED), best,
                  "%s is bad in every read; a vote on each bit gave a right CRC", what);
    } else if (block.outcome == STILL_BAD) {
        diag_warn(diag, WARNING(UNREPAIRED), best,
                  "%s is still bad after %s, and is kept as this one has it", what,
                  text_amount(pool, column->count, "read"));
        diag_remedy(diag, "add more reads; three or more can vote");
    } else {
        diag_warn(diag, WARNING(UNREPAIRED), rival_in(column)->side->place,
                  "%s differs from that in '%s', and no CRC says which is right", what,
                  best.source->name);
        diag_remedy(diag,
                    "the earlier read's is kept; the disk may have been written to in between");
    }
}

static void merge_side(const struct disk *reads, size_t count, size_t index, struct side *side,
                       struct report *report)
{
    struct pool *pool = reads->pool;
    struct alignment alignment = {0};
    struct merged_block *blocks = NULL;
    size_t block_count = 0;
    const struct side *ending = &reads->sides[index];
    for (size_t i = 0; i < count; i++)
        alignment_add(pool, &alignment, &reads[i].sides[index]);
    for (size_t i = 0; i < alignment.count && block_count < MAX_BLOCKS; i++) {
        const struct column *column = &alignment.columns[i];
        if (is_stray(&alignment, i, count, block_count)) {
            diag_warn(&report->notes, WARNING(REPAIRED), column->best->side->place,
                      "side %s: a bad block at offset $%zX is in no other read, and is left out",
                      side_name(pool, side->number), column->best->block->offset);
            continue;
        }
        /* A track ends inside a block only if that block is the last. */
        if (block_count > 0 && side->blocks[block_count - 1].cut) {
            side->blocks[block_count - 1].cut = false;
            side->blocks[block_count - 1].crc_error |= 1;
        }
        enum outcome outcome = add_block(pool, column, &reads->sides[index], side);
        *POOL_APPEND(pool, blocks, block_count) = (struct merged_block){outcome, column};
        ending = column->best->side;
    }
    side->tail = side_is_cut(ending) ? side->tail : ending->tail;
    side->padding = ending->padding;
    side_label_files(pool, side);
    for (size_t i = 0; i < block_count; i++)
        if (blocks[i].outcome != AS_READ)
            report_block(side, i, blocks[i], report);
}

static bool are_of_one_disk(const struct disk *reads, size_t count, size_t index, struct diag *diag)
{
    const struct side *known = NULL;
    for (size_t i = 0; i < count; i++) {
        const struct side *side = &reads[i].sides[index];
        if (!side_info(side) || side->blocks[0].crc_error || side->blocks[0].cut)
            continue;
        known = known ? known : side;
        if (!sides_share_id(known, side)) {
            diag_error(diag, side->place,
                       "side %s is not the same side of the same disk as in '%s'",
                       side_name(diag->pool, side->number), known->place.source->name);
            return diag_remedy(diag, "--merge takes reads of one disk; leave it out to join sides");
        }
    }
    return true;
}

bool disk_merge(const struct disk *reads, size_t count, struct disk *merged, struct diag *diag)
{
    struct report report = {diag, {.pool = diag->pool}};
    for (size_t i = 0; i < reads->side_count; i++) {
        if (!are_of_one_disk(reads, count, i, diag))
            return false;
        merge_side(reads, count, i, disk_add_side(merged, reads->sides[i].place), &report);
    }
    diag_add_all(diag, &report.notes);
    return disk_is_within_bounds(merged, reads->sides[0].place, diag);
}

static void fix_crc(struct side *side, size_t position, struct diag *diag)
{
    struct pool *pool = diag->pool;
    struct block *block = &side->blocks[position];
    if (block->cut || block_is_proven(block))
        return;
    diag_warn(diag, WARNING(REPAIRED), side->place,
              "side %s: the CRC of %s was %s, and is now $%04X", side_name(pool, side->number),
              block_title(pool, side, position),
              block->crc_blank ? "blank" : text_format(pool, "$%04X", block_stored_crc(block)),
              crc_of_block(block->bytes));
    block->crc_error = 0;
    block->crc_blank = false;
}

void disk_fix_crcs(struct disk *disk, struct diag *diag)
{
    for (size_t i = 0; i < disk->side_count; i++)
        for (size_t k = 0; k < disk->sides[i].block_count; k++)
            fix_crc(&disk->sides[i], k, diag);
}
