/* Input: a byte each to pick a container and a sample disk, then edits to the full-sized image.
 * Whole sides and pulse files are too large for libFuzzer to mutate well by itself. */
#include "edits.h"
#include "round_trip.h"
#include "sample.h"

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    const struct format *format = pick_container(take_number(&input, 1));
    const char *manifest = add_sample(sandbox, take_number(&input, 1));
    require(sandbox, RUN(sandbox, "build", manifest, "-f", format->name, "-o", HOME "sound"),
            "the sample builds");
    struct bytes file = with_edits(&sandbox->pool, sandbox_output(sandbox), input);
    const char *path = path_for_container(sandbox, format);
    require_rebuild(sandbox, path, file);
    sandbox_add(sandbox, path, file);
    RUN(sandbox, "check", path, "--no-run");
}
