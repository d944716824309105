#include "patch/kind.h"

#include <string.h>

bool patch_report_broken(const struct patch_file *patch, size_t offset, const char *problem,
                         struct diag *diag)
{
    diag_error(diag, patch->place, "the %s patch is broken at offset $%zX: %s", patch->kind->title,
               offset, problem);
    return diag_remedy(diag, "look for a sound copy, or have it made again");
}

size_t common_length(struct bytes a, struct bytes b)
{
    enum { STRIDE = 16 };
    size_t most = smaller(a.size, b.size);
    size_t length = 0;
    while (most - length >= STRIDE && memcmp(a.data + length, b.data + length, STRIDE) == 0)
        length += STRIDE;
    while (length < most && a.data[length] == b.data[length])
        length++;
    return length;
}

size_t common_length_at(struct bytes a, struct bytes b, size_t offset)
{
    return common_length(bytes_slice(a, offset, SIZE_MAX), bytes_slice(b, offset, SIZE_MAX));
}

size_t run_length(struct bytes bytes, size_t offset, size_t most)
{
    struct bytes rest = bytes_slice(bytes, offset, most);
    return rest.size ? 1 + common_length(rest, bytes_slice(rest, 1, SIZE_MAX)) : 0;
}
