/* Input: a byte that picks the file's extension, then an image in any container. */
#include "round_trip.h"

void fuzz_one(struct sandbox *sandbox, struct bytes input)
{
    const char *path = path_for_container(sandbox, pick_container(take_number(&input, 1)));
    sandbox_add(sandbox, path, input);
    inspect(sandbox, path);
    require_rebuild(sandbox, path, input);
}
