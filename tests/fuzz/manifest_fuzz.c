/* Input: a manifest, in any encoding. It can name the files below. */
#include "round_trip.h"
#include "sample.h"

#define MANIFEST HOME "game.ini"

/* These keys put in bytes that a reader may rightly take for blocks, or for another container. */
static bool may_mislead(struct bytes text)
{
    static const char *const words[] = {"patch", "padding", "junk", "gap", "lead"};
    for (size_t at = 0; at < text.size; at++) {
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            size_t same = 0;
            while (words[i][same] && at + same < text.size &&
                   (text.data[at + same] | 0x20) == words[i][same])
                same++;
            if (!words[i][same] || text.data[at] == 0)
                return true;
        }
    }
    return false;
}

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    add_sample_files(sandbox);
    sandbox_add(sandbox, HOME "\xE9\x9D\xA2.bin", noise(10));
    sandbox_add(sandbox, HOME "big.bin", noise(0x8000));
    sandbox_add(sandbox, HOME "empty.bin", noise(0));
    sandbox_add(sandbox, HOME "game.lbl", text_bytes("al 006000 .main\nal 0000FF .last\n"));
    sandbox_add(sandbox, MANIFEST, input);
    RUN(sandbox, "symbols", MANIFEST, "-o", "-");
    const struct format *format = pick_container(input.size);
    if (!RUN(sandbox, "build", MANIFEST, "-v", "--lossy", "-f", format->name, "-o", HOME "lossy"))
        return;
    if (may_mislead(input))
        require_rebuild(sandbox, path_for_container(sandbox, format), sandbox_output(sandbox));
    else
        require_read_back(sandbox, "build", MANIFEST, format);
    RUN(sandbox, "check", MANIFEST, "--no-run");
}
