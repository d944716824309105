#include "check/verdict.h"

const char *const boot_result_names[] = {"ok", "error", "crash", "unknown", "doctor", NULL};

const char *verdict_outcome(struct pool *pool, const struct verdict *verdict)
{
    if (verdict->result == BOOT_ERROR)
        return text_format(pool, "error %02u", verdict->error);
    return boot_result_names[verdict->result];
}

struct place verdict_place(const struct verdict *verdict, const struct side *side)
{
    return verdict->block == NO_BLOCK ? side->place : side->blocks[verdict->block].place;
}
