#include "patch/patch.h"

#include "base/path.h"
#include "disk/crc.h"

static const struct patch_kind *const kinds[] = {&patch_ips, &patch_ups, &patch_bps};

const struct patch_kind *patch_kind_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (keyword_equal(name, kinds[i]->name))
            return kinds[i];
    return NULL;
}

const struct patch_kind *patch_kind_for_extension(const char *path)
{
    const char *extension = path_extension(path);
    /* What puNES and Nestopia call their saves. */
    if (keyword_equal(extension, ".ipf") || keyword_equal(extension, ".ipq"))
        return &patch_ips;
    if (keyword_equal(extension, ".sav"))
        return &patch_ups;
    return *extension ? patch_kind_named(extension + 1) : NULL;
}

const struct patch_kind *patch_kind_of(struct bytes file)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (bytes_match(file, 0, kinds[i]->magic, text_bytes(kinds[i]->magic).size))
            return kinds[i];
    return NULL;
}

bool patch_open(struct bytes file, struct place place, struct patch_file *out, struct diag *diag)
{
    const struct patch_kind *kind = patch_kind_of(file);
    *out = (struct patch_file){
        .kind = kind, .place = place, .file = file, .start = text_bytes(kind->magic).size};
    return kind->open(out, diag);
}

void patch_make(const struct patch_kind *kind, struct bytes source, struct bytes target,
                struct buffer *out)
{
    buffer_add_text(out, kind->magic);
    kind->make(source, target, out);
}

bool fingerprint_matches(struct fingerprint fingerprint, struct bytes file)
{
    return fingerprint.size == file.size && fingerprint.crc32 == crc32_of(file);
}
