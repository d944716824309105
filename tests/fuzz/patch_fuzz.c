/* Input: a byte each to pick a sample disk and how the rest is dressed, then a patch or a save.
 * No mutation gets past three CRCs, so the target can put them, and the sizes, around it. */
#include "disk/crc.h"
#include "patch/envelope.h"
#include "sample.h"

#define DISK HOME "disk.fds"

enum dress { AS_IT_IS, AS_IPS, AS_UPS, AS_BPS, DRESS_COUNT };

static struct bytes dressed(struct pool *pool, enum dress dress, struct bytes disk,
                            struct bytes body)
{
    static const char *const magics[] = {"", "PATCH", "UPS1", "BPS1"};
    struct buffer patch = {.pool = pool};
    buffer_add_text(&patch, magics[dress]);
    if (dress >= AS_UPS)
        envelope_add_number(&patch, disk.size);
    buffer_add_bytes(&patch, body);
    if (dress == AS_IPS)
        buffer_add_text(&patch, "EOF");
    if (dress >= AS_UPS)
        envelope_add_crcs(disk, disk, &patch);
    return buffer_bytes(&patch);
}

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    const char *manifest = add_sample(sandbox, take_number(&input, 1));
    enum dress dress = (enum dress)(take_number(&input, 1) % DRESS_COUNT);
    require(sandbox, RUN(sandbox, "build", manifest, "-o", DISK), "the sample builds");
    sandbox_add(sandbox, HOME "patch",
                dressed(&sandbox->pool, dress, sandbox_output(sandbox), input));
    bool done = RUN(sandbox, "convert", DISK, "--patch", HOME "patch", "-o", HOME "out.fqd");
    require(sandbox, done || sandbox->last.diag.errors > 0, "a patch that fails says why");
    if (dress == AS_IPS)
        RUN(sandbox, "convert", DISK, "--patch", HOME "patch", "--patch-base", "qd", "--fix-crcs",
            "-o", HOME "out.fqd");
}
