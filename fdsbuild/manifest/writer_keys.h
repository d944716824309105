/* The lines of an extracted manifest that are not about one file. */
#ifndef MANIFEST_WRITER_KEYS_H
#define MANIFEST_WRITER_KEYS_H

#include "format/image.h"
#include "manifest/keys.h"

/* A side's keys as text; NULL for a key that it has no use for. */
struct side_values {
    const char *text[KEY_COUNT];
    uint8_t info[INFO_SIZE]; /* what those keys make of block 1 */
};

void write_key(struct buffer *out, enum key_id id, const char *format, ...) PRINTF_LIKE(3, 4);
/* `key = PREFIX OFFSET: BYTES` lines for each stretch in which `bytes` differs from `base`,
 * which is taken to go on with zeros. Offsets are written `shift` higher.
 * With a `store`, the bytes go there and the lines only point to them. */
void write_differences(struct buffer *out, struct buffer *store, enum key_id id, const char *prefix,
                       struct bytes bytes, struct bytes base, size_t shift);
/* Text as a value, in quotes if it needs them. */
const char *value_text(struct pool *pool, struct bytes text);

bool side_has_info_blocks(const struct side *side);
/* The side numbered `index` with nothing said about it, and as it really is. */
void side_values_default(struct pool *pool, unsigned index, struct side_values *out);
void side_values_read(struct pool *pool, const struct side *side, struct side_values *out);
/* True for a key that is better passed down from [disk] than said for each side. */
bool key_is_shared(enum key_id id);

/* The `patch` lines for one of the image's files. */
void write_patches(struct buffer *out, struct buffer *store, const struct disk *disk,
                   const struct image *image, size_t file);

#endif
