/* Input: a byte each to pick a container and a sample disk, the length of the edits to one copy
 * of the image, those edits, and the edits to another. The copies are compared, patched into each
 * other and merged. */
#include "edits.h"
#include "sample.h"

#define OLD HOME "old"
#define NEW HOME "new"
#define SOUND HOME "sound"

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    static const char *const containers[] = {"fds", "qd", "bin", "fqd"};
    static const char *const kinds[] = {"ips", "ups", "bps"};
    size_t choice = take_number(&input, 1);
    const char *manifest = add_sample(sandbox, take_number(&input, 1));
    require(sandbox,
            RUN(sandbox, "build", manifest, "-f", containers[choice % COUNT_OF(containers)], "-o",
                SOUND),
            "the sample builds");
    struct bytes sound = sandbox_output(sandbox);
    struct bytes first = take_bytes(&input, take_number(&input, 1));
    sandbox_add(sandbox, OLD, with_edits(&sandbox->pool, sound, first));
    sandbox_add(sandbox, NEW, with_edits(&sandbox->pool, sound, input));
    if (!RUN(sandbox, "list", OLD))
        return;
    require(sandbox, RUN(sandbox, "diff", OLD, OLD), "a disk is the same as itself");
    bool same = RUN(sandbox, "diff", OLD, NEW);
    require(sandbox, same == RUN(sandbox, "diff", NEW, OLD, "--json"), "sameness goes both ways");
    if (RUN(sandbox, "diff", OLD, NEW, "-f", kinds[choice % COUNT_OF(kinds)], "-o", HOME "patch"))
        RUN(sandbox, "convert", OLD, "--patch", HOME "patch", "-o", HOME "patched.fqd");
    RUN(sandbox, "convert", OLD, "--patch", NEW, "-o", HOME "saved.fqd");
    RUN(sandbox, "convert", OLD, NEW, OLD, "--merge", "-f", "bin", "-o", HOME "merged");
    RUN(sandbox, "convert", NEW, OLD, SOUND, "--merge", "--fix-crcs", "-f", "qd", "-o",
        HOME "merged");
}
