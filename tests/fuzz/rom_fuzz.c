/* Input: a byte to pick a copier, a byte each of 8 KiB banks and 16-byte rows to add, then the
 * start of a .nes or .ffe file. */
#include "sandbox.h"

#include "manifest/keys.h"

static const char *pick_device(size_t number)
{
    return keyword_for(&keys[KEY_DEVICE], (uint32_t)number % 8);
}

/* Puts a ROM on disks, and joins them into a ROM of this kind again. */
static bool pass_through(struct sandbox *sandbox, const char *from, const char *device,
                         const char *to)
{
    return RUN(sandbox, "doctor", from, "-o", HOME "set.fqd", device ? "--device" : NULL, device) &&
           RUN(sandbox, "convert", HOME "set.fqd", "-o", to);
}

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    size_t choice = take_number(&input, 1);
    const char *device = pick_device(choice);
    const char *joined = choice & 8 ? HOME "joined.ffe" : HOME "joined.nes";
    size_t added = take_number(&input, 1) * 0x2000;
    added += take_number(&input, 1) * 16;
    struct buffer rom = {.pool = &sandbox->pool};
    buffer_add_bytes(&rom, input);
    buffer_add_bytes(&rom, noise(added));
    sandbox_add(sandbox, HOME "game.nes", buffer_bytes(&rom));
    if (!pass_through(sandbox, HOME "game.nes", device, joined))
        return;
    struct bytes first = sandbox_output(sandbox);
    RUN(sandbox, "check", HOME "set.fqd", "--no-run");
    require(sandbox, pass_through(sandbox, joined, NULL, joined), "a joined ROM can be split");
    require(sandbox, bytes_equal(first, sandbox_output(sandbox)),
            "a joined ROM is the same after another split and join");
}
