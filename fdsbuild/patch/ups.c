/* UPS: hunks of a distance and the bytes to XOR in, each ended by a zero. */
#include "patch/envelope.h"

static bool ups_apply(const struct patch_file *patch, struct bytes source, struct buffer *out,
                      struct diag *diag)
{
    buffer_add_bytes(out, bytes_slice(source, 0, patch->target.size));
    buffer_pad(out, patch->target.size, 0);
    /* Hunks go on to the end of the longer file, so that the patch can be undone. */
    size_t longer = larger(source.size, out->size);
    for (size_t at = patch->start, position = 0; at < patch->end; at++, position++) {
        size_t hunk = at;
        size_t skipped = 0;
        if (!envelope_number(patch, &at, &skipped, diag))
            return false;
        position += skipped;
        if (position > longer)
            return patch_report_broken(patch, hunk, "it reaches past the end of the result", diag);
        for (; at < patch->end && patch->file.data[at]; at++, position++)
            if (position < out->size)
                out->data[position] ^= patch->file.data[at];
    }
    return envelope_check(patch, buffer_bytes(out), diag);
}

static uint8_t difference_at(struct bytes source, struct bytes target, size_t offset)
{
    return (offset < source.size ? source.data[offset] : 0) ^
           (offset < target.size ? target.data[offset] : 0);
}

static void ups_make(struct bytes source, struct bytes target, struct buffer *out)
{
    envelope_add_sizes(source, target, out);
    size_t done = 0;
    for (size_t at = 0; at < larger(source.size, target.size); at++) {
        at += common_length_at(source, target, at);
        if (!difference_at(source, target, at))
            continue;
        envelope_add_number(out, at - done);
        for (uint8_t difference; (difference = difference_at(source, target, at)) != 0; at++)
            buffer_add_byte(out, difference);
        buffer_add_byte(out, 0);
        done = at + 1;
    }
    envelope_add_crcs(source, target, out);
}

const struct patch_kind patch_ups = {
    .name = "ups",
    .title = "UPS",
    .magic = "UPS1",
    .has_checksums = true,
    .max_size = MAX_IMAGE_SIZE,
    .open = envelope_open,
    .apply = ups_apply,
    .make = ups_make,
};
