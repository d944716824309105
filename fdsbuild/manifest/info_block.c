/* Block 1 from the keys of [disk] and [side]. */
#include "disk/info.h"
#include "manifest/draft.h"

#include <string.h>

static void store_field(const struct setting *setting, uint8_t *info)
{
    const struct key *key = &keys[setting->id];
    if (setting->bytes.size > 0)
        memcpy(info + key->info_offset, setting->bytes.data, setting->bytes.size);
    else
        write_le(info + key->info_offset, setting->number, key->most > 0xFF ? 2 : 1);
}

static void store_dates(struct draft *draft, struct draft_side *side)
{
    enum calendar calendar = (enum calendar)draft_number(draft, side, KEY_CALENDAR, CALENDAR_AUTO);
    const struct setting *made = draft_setting(draft, side, KEY_DATE);
    const struct setting *rewritten = draft_setting(draft, side, KEY_REWRITE_DATE);
    /* A date that the disk passes down would otherwise be refused once for every side. */
    struct diag repeated = {.pool = draft->pool};
    struct diag *diag = side == draft->sides || draft->diag->errors == 0 ? draft->diag : &repeated;
    if (made)
        date_encode(made->date, calendar, made->place, side->info + INFO_DATE, diag);
    if (rewritten)
        date_encode(rewritten->date, calendar, rewritten->place, side->info + INFO_REWRITE_DATE,
                    diag);
    else
        memcpy(side->info + INFO_REWRITE_DATE, side->info + INFO_DATE, DATE_SIZE);
}

struct info_overlay {
    uint8_t bytes[INFO_SIZE];
    uint8_t is_set[INFO_SIZE];
};

static struct info_overlay *make_overlay(struct pool *pool, const struct section *section)
{
    struct info_overlay *overlay = pool_alloc(pool, sizeof *overlay);
    for (const struct setting *raw = NULL; (raw = section_next(section, KEY_INFO_BYTES, raw));) {
        if (raw->bytes.size > 0)
            memcpy(overlay->bytes + raw->number, raw->bytes.data, raw->bytes.size);
        memset(overlay->is_set + raw->number, true, raw->bytes.size);
    }
    return overlay;
}

static void store_overlay(const struct info_overlay *overlay, uint8_t *info)
{
    for (size_t i = 0; i < INFO_SIZE; i++)
        if (overlay->is_set[i])
            info[i] = overlay->bytes[i];
}

void draft_make_info(struct draft *draft, struct draft_side *side)
{
    info_set_defaults(side->info, side->number);
    for (int id = 0; id < KEY_COUNT; id++) {
        const struct setting *setting =
            keys[id].info_offset ? draft_setting(draft, side, (enum key_id)id) : NULL;
        if (setting)
            store_field(setting, side->info);
    }
    store_dates(draft, side);
    if (!draft->shared_info)
        draft->shared_info = make_overlay(draft->pool, draft->disk_section);
    store_overlay(draft->shared_info, side->info);
    store_overlay(make_overlay(draft->pool, side->section), side->info);
}
