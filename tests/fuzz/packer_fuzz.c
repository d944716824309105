/* Input: fdspacker's diskinfo.json, which can name main.prg. */
#include "sandbox.h"

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    sandbox_add(sandbox, HOME "main.prg", noise(100));
    sandbox_add(sandbox, HOME "diskinfo.json", input);
    if (!bytes_match(input, 0, "{", 1) ||
        !RUN(sandbox, "build", HOME "diskinfo.json", "-o", HOME "first.fds"))
        return;
    struct bytes first = sandbox_output(sandbox);
    if (!RUN(sandbox, "extract", HOME "first.fds", HOME "again", "--packer", "-Werror=all"))
        return;
    require(sandbox,
            RUN(sandbox, "build", HOME "again/diskinfo.json", "-o", HOME "second.fds") &&
                bytes_equal(first, sandbox_output(sandbox)),
            "what is extracted without a warning builds the same bytes");
}
