#include "check/loaders.h"

#include <string.h>

enum {
    FDS_SIDE_SIZE = 65500
};

const char *const loader_answer_names[] = {"yes", "partly", "no"};

struct loader {
    const char *name;
    const char *also_takes; /* a container besides .fds */
    size_t max_sides;
    bool only_1_2_or_4_sides;
    size_t room, file_cost; /* bytes of blocks a side can have, less so many for each file */
    size_t max_blocks;      /* 0 for no limit */
    size_t custom_blocks;   /* how many it serves after the files */
    enum {
        REFUSES,
        PADS_IF_HEADED,
        PADS
    } short_files;
    bool believes_header;
    bool needs_a_file;
};

static const struct loader loaders[] = {
    {.name = "FDSKey", .max_sides = 255, .room = 62897, .file_cost = 248, .max_blocks = 256},
    {.name = "Mesen2",
     .also_takes = "qd",
     .max_sides = 255,
     .room = 65499,
     .custom_blocks = 1,
     .short_files = PADS_IF_HEADED,
     .believes_header = true},
    {.name = "FCEUX", .max_sides = 8, .room = 65500, .short_files = PADS, .believes_header = true},
    {.name = "Nestopia",
     .max_sides = 255,
     .room = 62965,
     .file_cost = 244,
     .custom_blocks = SIZE_MAX,
     .believes_header = true},
    {.name = "Mednafen",
     .max_sides = 8,
     .room = 65000,
     .custom_blocks = SIZE_MAX,
     .believes_header = true},
    {.name = "MAME",
     .max_sides = 4,
     .only_1_2_or_4_sides = true,
     .room = 65498,
     .custom_blocks = SIZE_MAX},
    {.name = "ares", .also_takes = "ares", .max_sides = 4, .room = 65500, .needs_a_file = true},
    {.name = "MiSTer",
     .max_sides = 4,
     .room = 65500,
     .custom_blocks = SIZE_MAX,
     .short_files = PADS},
};

/* Keeps the worst answer, and the first reason for it. */
static void object(struct loader_result *result, enum loader_answer answer, const char *reason)
{
    if (answer > result->answer) {
        result->answer = answer;
        result->reason = reason;
    }
}

static void judge_side(const struct loader *loader, struct pool *pool, const struct side *side,
                       struct loader_result *result)
{
    const char *name = side_name(pool, side->number);
    size_t files = side_files_present(side);
    size_t size = side_blocks_size(side, 0);
    size_t used = size + files * loader->file_cost;
    if (size > FDS_SIDE_SIZE)
        object(result, DOES_NOT_LOAD, text_format(pool, "side %s does not fit a .fds", name));
    if (used > loader->room)
        object(result, DOES_NOT_LOAD,
               text_format(pool, "side %s is %s too long for it", name,
                           text_amount(pool, used - loader->room, "byte")));
    if (loader->max_blocks && side->block_count > loader->max_blocks)
        object(result, DOES_NOT_LOAD,
               text_format(pool, "side %s has more than %zu blocks", name, loader->max_blocks));
    if (loader->needs_a_file && files == 0)
        object(result, side->number ? LOADS_IN_PART : DOES_NOT_LOAD,
               text_format(pool, "side %s has no file, which hides it and all later sides", name));
    if (side->block_count > 2 + 2 * files &&
        side->block_count - 2 - 2 * files > loader->custom_blocks)
        object(result, LOADS_IN_PART,
               text_format(pool, "drops blocks on side %s that are not part of a file", name));
}

static void judge_sides(const struct loader *loader, const struct disk *disk,
                        const struct storage *storage, struct loader_result *result)
{
    size_t count = disk->side_count;
    if (loader->only_1_2_or_4_sides && (count == 3 || count > loader->max_sides))
        object(result, DOES_NOT_LOAD, "takes only 1, 2 or 4 sides");
    if (count > loader->max_sides)
        object(result, LOADS_IN_PART,
               text_format(disk->pool, "has only the first %zu sides", loader->max_sides));
    if (loader->believes_header && storage->stated_sides && storage->stated_sides < count)
        object(result, LOADS_IN_PART,
               text_format(disk->pool, "has only the %s that the header gives",
                           text_amount(disk->pool, storage->stated_sides, "side")));
}

bool loader_judge(size_t index, const struct disk *disk, const struct storage *storage,
                  struct loader_result *out)
{
    if (index >= COUNT_OF(loaders))
        return false;
    const struct loader *loader = &loaders[index];
    *out = (struct loader_result){loader->name, LOADS, NULL};
    bool is_fds = strcmp(storage->format, "fds") == 0;
    bool takes = is_fds || (loader->also_takes && strcmp(storage->format, loader->also_takes) == 0);
    bool pads = loader->short_files >= (storage->stated_sides ? PADS_IF_HEADED : PADS);
    if (takes && storage->irregular && !pads)
        object(out, DOES_NOT_LOAD, "the file is not a whole number of sides; 'convert' pads it");
    judge_sides(loader, disk, storage, out);
    /* ares plays a track as it is. */
    for (size_t i = 0; i < disk->side_count && !(takes && strcmp(storage->format, "ares") == 0);
         i++)
        judge_side(loader, disk->pool, &disk->sides[i], out);
    if (!takes && out->answer != DOES_NOT_LOAD)
        out->reason = text_format(disk->pool, "once converted to .fds%s%s", out->reason ? "; " : "",
                                  out->reason ? out->reason : "");
    return true;
}
