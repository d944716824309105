#include "patch/envelope.h"

#include "disk/crc.h"

enum { CRC32_SIZE = 4, ENDING_SIZE = 3 * CRC32_SIZE, LAST_DIGIT = 0x80, DIGIT_BITS = 7 };

bool envelope_number(const struct patch_file *patch, size_t *at, size_t *number, struct diag *diag)
{
    size_t start = *at;
    uint64_t value = 0;
    for (unsigned shift = 0; *at < patch->end; shift += DIGIT_BITS) {
        uint8_t digit = patch->file.data[(*at)++];
        value += (uint64_t)(digit % LAST_DIGIT + (shift > 0)) << shift;
        if (value > INT32_MAX)
            return patch_report_broken(patch, start, "a number is far too large for a disk", diag);
        if (digit & LAST_DIGIT) {
            *number = (size_t)value;
            return true;
        }
    }
    return patch_report_broken(patch, start, "it ends inside an instruction", diag);
}

bool envelope_open(struct patch_file *patch, struct diag *diag)
{
    struct bytes file = patch->file;
    if (file.size < patch->start + ENDING_SIZE ||
        crc32_of(bytes_slice(file, 0, file.size - CRC32_SIZE)) !=
            read_le32(file.data + file.size - CRC32_SIZE)) {
        diag_error(diag, patch->place,
                   "the %s patch is cut short or damaged: its own checksum is wrong",
                   patch->kind->title);
        return diag_remedy(diag, "look for a whole copy");
    }
    patch->end = file.size - ENDING_SIZE;
    patch->source.crc32 = read_le32(file.data + patch->end);
    patch->target.crc32 = read_le32(file.data + patch->end + CRC32_SIZE);
    if (!envelope_number(patch, &patch->start, &patch->source.size, diag) ||
        !envelope_number(patch, &patch->start, &patch->target.size, diag))
        return false;
    if (patch->target.size <= MAX_IMAGE_SIZE)
        return true;
    diag_error(diag, patch->place, "the patch would make %s, and the limit for an image is %d MiB",
               text_amount(diag->pool, patch->target.size, "byte"), MAX_IMAGE_SIZE / MEBIBYTE);
    return diag_remedy(diag, "check that it is a patch for a disk");
}

bool envelope_check(const struct patch_file *patch, struct bytes result, struct diag *diag)
{
    return (result.size == patch->target.size && crc32_of(result) == patch->target.crc32) ||
           patch_report_broken(patch, patch->end, "the result is not the one that it promises",
                               diag);
}

void envelope_add_number(struct buffer *out, size_t number)
{
    for (; number >= LAST_DIGIT; number = (number >> DIGIT_BITS) - 1)
        buffer_add_byte(out, number % LAST_DIGIT);
    buffer_add_byte(out, (uint8_t)(number | LAST_DIGIT));
}

void envelope_add_sizes(struct bytes source, struct bytes target, struct buffer *out)
{
    envelope_add_number(out, source.size);
    envelope_add_number(out, target.size);
}

void envelope_add_crcs(struct bytes source, struct bytes target, struct buffer *out)
{
    buffer_add_le(out, crc32_of(source), CRC32_SIZE);
    buffer_add_le(out, crc32_of(target), CRC32_SIZE);
    buffer_add_le(out, crc32_of(buffer_bytes(out)), CRC32_SIZE);
}
