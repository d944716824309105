#include "disk/alignment.h"

/* Blocks in a row that a read may have lost or gained. */
enum { MAX_DRIFT = 24 };

/* The columns so far and one more read, walked together. */
struct aligner {
    struct pool *pool;
    struct alignment known, out;
    const struct side *side;
    size_t column, block;
};

bool block_is_proven(const struct block *block)
{
    return !block->crc_error && !block->crc_blank && !block->cut;
}

static const struct block *known_block(const struct aligner *aligner, size_t column)
{
    return aligner->known.columns[column].best->block;
}

/* Finds the nearest header or other short block that both have, or else the ends of both. Data
 * will not do, since two files may hold the same. */
static void find_anchor(const struct aligner *aligner, size_t *column, size_t *block)
{
    for (size_t distance = 0; distance <= 2 * MAX_DRIFT; distance++) {
        for (size_t ahead = 0; ahead <= distance; ahead++) {
            *column = aligner->column + ahead;
            *block = aligner->block + distance - ahead;
            if (*column < aligner->known.count && *block < aligner->side->block_count &&
                block_code(known_block(aligner, *column)) != CODE_DATA &&
                bytes_equal(known_block(aligner, *column)->bytes,
                            aligner->side->blocks[*block].bytes))
                return;
        }
    }
    *column = aligner->known.count;
    *block = aligner->side->block_count;
}

static void take(struct aligner *aligner, bool from_known, bool from_side)
{
    struct column *column = POOL_APPEND(aligner->pool, aligner->out.columns, aligner->out.count);
    if (from_known)
        *column = aligner->known.columns[aligner->column++];
    if (!from_side)
        return;
    struct sighting *sighting = pool_alloc(aligner->pool, sizeof *sighting);
    *sighting = (struct sighting){aligner->side, &aligner->side->blocks[aligner->block++], NULL};
    *(column->last ? &column->last->next : &column->first) = sighting;
    column->last = sighting;
    column->count++;
    if (!column->best ||
        (!block_is_proven(column->best->block) && block_is_proven(sighting->block)))
        column->best = sighting;
}

/* Whether a block may be the one in a column, where one read has more blocks than the other. */
static bool may_be_same(const struct block *a, const struct block *b)
{
    if (block_is_proven(a) && block_is_proven(b))
        return bytes_equal(a->bytes, b->bytes);
    return a->bytes.size == b->bytes.size || block_code(a) == block_code(b);
}

/* Between anchors, the longer stretch gives up the blocks that the shorter does not resemble. */
static void take_stretch(struct aligner *aligner, size_t column_end, size_t block_end)
{
    while (aligner->column < column_end || aligner->block < block_end) {
        size_t columns = column_end - aligner->column;
        size_t blocks = block_end - aligner->block;
        bool paired = columns == blocks || (columns > 0 && blocks > 0 &&
                                            may_be_same(known_block(aligner, aligner->column),
                                                        &aligner->side->blocks[aligner->block]));
        take(aligner, paired || columns > blocks, paired || blocks > columns);
    }
}

void alignment_add(struct pool *pool, struct alignment *alignment, const struct side *side)
{
    struct aligner aligner = {.pool = pool, .known = *alignment, .side = side};
    while (aligner.column < alignment->count || aligner.block < side->block_count) {
        size_t column = 0;
        size_t block = 0;
        find_anchor(&aligner, &column, &block);
        take_stretch(&aligner, column, block);
        if (column < alignment->count)
            take(&aligner, true, true);
    }
    pool_release(pool, alignment->columns);
    *alignment = aligner.out;
}
