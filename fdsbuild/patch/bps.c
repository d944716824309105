/* BPS: the result from start to end, as new bytes and copies from the source or from itself. */
#include "patch/envelope.h"

#include <string.h>

enum action { SOURCE_READ, TARGET_READ, SOURCE_COPY, TARGET_COPY, ACTION_COUNT };

/* Where the last copy of each kind ended. */
struct cursors {
    size_t at[ACTION_COUNT];
};

static bool bps_open(struct patch_file *patch, struct diag *diag)
{
    size_t metadata = 0;
    if (!envelope_open(patch, diag) || !envelope_number(patch, &patch->start, &metadata, diag))
        return false;
    if (metadata > patch->end - patch->start)
        return patch_report_broken(patch, patch->start, "it ends inside its description", diag);
    patch->start += metadata;
    return true;
}

/* Carries out one action. Returns what is wrong with it, or NULL. */
static const char *copy(enum action action, struct bytes from, size_t offset, size_t length,
                        struct buffer *out)
{
    if (action != TARGET_COPY) {
        struct bytes piece = bytes_slice(from, offset, length);
        buffer_add_bytes(out, piece);
        return piece.size < length ? "it copies more than there is" : NULL;
    }
    if (offset >= out->size)
        return "it copies from a part of the result that is not written yet";
    for (size_t i = 0; i < length; i++)
        out->data[out->size + i] = out->data[offset + i];
    out->size += length;
    return NULL;
}

static bool bps_apply(const struct patch_file *patch, struct bytes source, struct buffer *out,
                      struct diag *diag)
{
    struct cursors cursors = {{0}};
    buffer_reserve(out, patch->target.size);
    for (size_t at = patch->start; at < patch->end;) {
        size_t start = at;
        size_t number = 0;
        size_t move = 0;
        if (!envelope_number(patch, &at, &number, diag) ||
            (number % ACTION_COUNT >= SOURCE_COPY && !envelope_number(patch, &at, &move, diag)))
            return false;
        enum action action = (enum action)(number % ACTION_COUNT);
        size_t length = number / ACTION_COUNT + 1;
        if (length > patch->target.size - out->size)
            return patch_report_broken(patch, start, "it writes past the end of the result", diag);
        cursors.at[SOURCE_READ] = out->size;
        cursors.at[TARGET_READ] = at;
        /* A move to before the start wraps round to far past the end, and is refused as that. */
        size_t offset = move % 2 ? cursors.at[action] - move / 2 : cursors.at[action] + move / 2;
        struct bytes from =
            action == TARGET_READ ? bytes_slice(patch->file, 0, patch->end) : source;
        const char *problem = copy(action, from, offset, length, out);
        if (problem)
            return patch_report_broken(patch, start, problem, diag);
        cursors.at[action] = offset + length;
        at = cursors.at[TARGET_READ];
    }
    return envelope_check(patch, buffer_bytes(out), diag);
}

/* The source is indexed in pieces of this size, so any stretch twice as long can be found. */
enum { PIECE_SIZE = 16, LEAST_MATCH = 5 };

struct maker {
    struct bytes source, target;
    struct buffer *out;
    uint32_t *index; /* offsets in the source, by hash */
    size_t index_mask;
    struct cursors cursors;
    size_t done;     /* of the target */
    size_t copy_end; /* where in the target the last copy from the source ended */
};

struct match {
    enum action action;
    size_t from, length;
};

static uint32_t *slot_for(const struct maker *maker, const uint8_t *piece)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < PIECE_SIZE; i += 4)
        hash = (hash ^ read_le32(piece + i)) * 0x9E3779B97F4A7C15U;
    return &maker->index[(size_t)(hash >> 32) & maker->index_mask];
}

static void index_source(struct maker *maker)
{
    size_t pieces = maker->source.size / PIECE_SIZE;
    while (maker->index_mask < 2 * pieces)
        maker->index_mask = 2 * maker->index_mask + 1;
    maker->index = pool_alloc(maker->out->pool, (maker->index_mask + 1) * sizeof *maker->index);
    while (pieces-- > 0)
        *slot_for(maker, maker->source.data + pieces * PIECE_SIZE) =
            (uint32_t)(pieces * PIECE_SIZE);
}

static void offer(const struct maker *maker, size_t at, enum action action, size_t from,
                  struct match *best)
{
    struct bytes origin = action == TARGET_COPY ? maker->target : maker->source;
    size_t length = common_length(bytes_slice(origin, from, SIZE_MAX),
                                  bytes_slice(maker->target, at, SIZE_MAX));
    if (length > best->length)
        *best = (struct match){action, from, length};
}

/* The longest of a few guesses. Taking it passes over all that they read, so the work is linear. */
static struct match find_match(const struct maker *maker, size_t at)
{
    struct match best = {.length = 0};
    offer(maker, at, SOURCE_READ, at, &best);
    offer(maker, at, SOURCE_COPY, maker->cursors.at[SOURCE_COPY] + at - maker->copy_end, &best);
    if (at > 0)
        offer(maker, at, TARGET_COPY, at - 1, &best);
    if (maker->target.size - at >= PIECE_SIZE)
        offer(maker, at, SOURCE_COPY, *slot_for(maker, maker->target.data + at), &best);
    return best;
}

static void add_action(struct maker *maker, struct match match)
{
    size_t *cursor = &maker->cursors.at[match.action];
    if (match.length == 0)
        return;
    envelope_add_number(maker->out, (match.length - 1) * ACTION_COUNT + match.action);
    if (match.action == TARGET_READ)
        buffer_add_bytes(maker->out, bytes_slice(maker->target, maker->done, match.length));
    else if (match.action != SOURCE_READ)
        envelope_add_number(maker->out, match.from < *cursor ? 2 * (*cursor - match.from) + 1
                                                             : 2 * (match.from - *cursor));
    *cursor = match.from + match.length;
    maker->done += match.length;
    if (match.action == SOURCE_COPY)
        maker->copy_end = maker->done;
}

static void bps_make(struct bytes source, struct bytes target, struct buffer *out)
{
    struct maker maker = {.source = source, .target = target, .out = out};
    envelope_add_sizes(source, target, out);
    envelope_add_number(out, 0);
    index_source(&maker);
    for (size_t at = 0; at < target.size; at = larger(at + 1, maker.done)) {
        struct match match = find_match(&maker, at);
        if (match.length < LEAST_MATCH)
            continue;
        /* The index finds a stretch some way in. */
        for (; match.action == SOURCE_COPY && at > maker.done && match.from > 0 &&
               source.data[match.from - 1] == target.data[at - 1];
             at--, match.from--)
            match.length++;
        add_action(&maker, (struct match){TARGET_READ, 0, at - maker.done});
        add_action(&maker, match);
    }
    add_action(&maker, (struct match){TARGET_READ, 0, target.size - maker.done});
    pool_release(out->pool, maker.index);
    envelope_add_crcs(source, target, out);
}

const struct patch_kind patch_bps = {
    .name = "bps",
    .title = "BPS",
    .magic = "BPS1",
    .has_checksums = true,
    .max_size = MAX_IMAGE_SIZE,
    .open = bps_open,
    .apply = bps_apply,
    .make = bps_make,
};
