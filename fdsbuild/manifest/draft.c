/* Sorts the sections onto sides. */
#include "manifest/draft.h"

#include <string.h>

const struct setting *draft_setting(const struct draft *draft, const struct draft_side *side,
                                    enum key_id id)
{
    const struct setting *own = section_find(side->section, id);
    return own ? own : section_find(draft->disk_section, id);
}

uint32_t draft_number(const struct draft *draft, const struct draft_side *side, enum key_id id,
                      uint32_t otherwise)
{
    const struct setting *setting = draft_setting(draft, side, id);
    return setting ? setting->number : otherwise;
}

const struct setting *draft_first_side_setting(const struct draft *draft,
                                               const struct draft_side *side, enum key_id id)
{
    return side == draft->sides ? draft_setting(draft, side, id) : section_find(side->section, id);
}

struct draft_side *draft_add_side(struct draft *draft, unsigned number, struct place place)
{
    struct draft_side *side = POOL_APPEND(draft->pool, draft->sides, draft->side_count);
    side->number = number;
    side->place = place;
    return side;
}

struct item *draft_insert(struct draft *draft, struct draft_side *side, size_t position,
                          enum section_kind kind, uint8_t code, struct place place)
{
    side->items = pool_grow(draft->pool, side->items, side->item_count, sizeof *side->items);
    struct item *item = &side->items[position];
    memmove(item + 1, item, (side->item_count++ - position) * sizeof *item);
    *item = (struct item){.kind = kind, .place = place, .block = {.pool = draft->pool}};
    buffer_add_byte(&item->block, code);
    return item;
}

struct item *draft_insert_file(struct draft *draft, struct draft_side *side, size_t position,
                               const char *label, struct file_fields fields, struct bytes data)
{
    struct item *item = draft_insert(draft, side, position, SECTION_FILE, CODE_DATA, side->place);
    item->label = label;
    item->fields = fields;
    buffer_add_bytes(&item->block, data);
    return item;
}

bool item_is_counted(const struct item *item)
{
    return item->kind == SECTION_FILE && !item->hidden;
}

bool draft_spend(struct draft *draft, size_t size, struct place place)
{
    if (draft->data_size > MAX_DISK_SIZE)
        return false;
    draft->data_size += size;
    if (draft->data_size <= MAX_DISK_SIZE)
        return true;
    diag_error(draft->diag, place, "more than %d MiB on all sides together, which is the limit",
               MAX_DISK_SIZE / MEBIBYTE);
    return diag_remedy(draft->diag, "split them over several manifests");
}

static struct draft_side *current_side(struct draft *draft, struct place place)
{
    if (draft->side_count > 0)
        return &draft->sides[draft->side_count - 1];
    return draft_add_side(draft, 0, draft->disk_section ? draft->disk_section->place : place);
}

static bool open_side(struct draft *draft, const struct section *section)
{
    struct diag *diag = draft->diag;
    unsigned number;
    if (!side_parse_name(section->label, &number)) {
        diag_error(diag, section->label_place, "'%.40s' is not a side", section->label);
        return diag_remedy(diag, "sides are A and B, then 2A, 2B, 3A and so on");
    }
    for (size_t i = 0; i < draft->side_count; i++) {
        const struct draft_side *side = &draft->sides[i];
        if (side->number != number)
            continue;
        diag_error(diag, section->label_place, "side %s is opened twice", section->label);
        if (!side->section)
            return diag_remedy(diag, "what comes before the first [side] is on side A already");
        return diag_remedy(diag, "it was opened on line %zu; keep its files together",
                           place_line(side->place));
    }
    if (draft->side_count == MAX_SIDES) {
        diag_error(diag, section->place, "more than %d sides, which is the limit", MAX_SIDES);
        return diag_remedy(diag, "split them over several manifests");
    }
    draft_add_side(draft, number, section->place)->section = section;
    return true;
}

static bool add_item(struct draft *draft, const struct section *section)
{
    static const uint8_t codes[] = {
        [SECTION_FILE] = CODE_DATA, [SECTION_TRAINER] = CODE_TRAINER, [SECTION_BLOCK] = 0};
    struct draft_side *side = current_side(draft, section->place);
    if (side->item_count == MAX_BLOCKS) {
        diag_error(draft->diag, section->place, "more than %d blocks on a side, which is the limit",
                   MAX_BLOCKS);
        return diag_remedy(draft->diag, "start another side with [side]");
    }
    struct item *item = draft_insert(
        draft, side, side->item_count, section->kind,
        (uint8_t)section_number(section, KEY_CODE, codes[section->kind]), section->place);
    item->section = section;
    item->label = section->label;
    return true;
}

static void take_single(struct draft *draft, const struct section **slot,
                        const struct section *section)
{
    if (*slot) {
        diag_error(draft->diag, section->place, "a second [%s]", section_names[section->kind]);
        diag_remedy(draft->diag, "move its keys to the first, on line %zu%s",
                    place_line((*slot)->place),
                    section->kind == SECTION_DISK ? "; a second disk starts with [side 2A]" : "");
    } else {
        *slot = section;
    }
}

static void place_doctor_header(struct draft *draft, const struct section *section)
{
    draft->doctor_position = draft->side_count ? draft->sides[0].item_count : 0;
    if (draft->side_count > 1 && !section_find(section, KEY_ROM) &&
        !section_find(section, KEY_PRG)) {
        diag_error(draft->diag, section->place, "the Doctor Header must be on the first side");
        diag_remedy(draft->diag, "move [doctor] up, before the game's first file");
    }
}

void draft_group(struct draft *draft, const struct section *sections, size_t count)
{
    for (size_t i = 0; i < count && !diag_is_full(draft->diag); i++) {
        if (sections[i].kind == SECTION_DISK)
            take_single(draft, &draft->disk_section, &sections[i]);
        if (sections[i].kind == SECTION_DOCTOR)
            take_single(draft, &draft->doctor_section, &sections[i]);
    }
    bool going = true;
    for (size_t i = 0; i < count && going && !diag_is_full(draft->diag); i++) {
        const struct section *section = &sections[i];
        if (section->kind == SECTION_SIDE)
            going = open_side(draft, section);
        else if (section->kind == SECTION_DOCTOR)
            place_doctor_header(draft, section);
        else if (section->kind == SECTION_TRAINER && draft->doctor_section)
            take_single(draft, &draft->doctor_trainer, section);
        else if (section->kind != SECTION_DISK)
            going = add_item(draft, section);
    }
    current_side(draft, count ? sections[0].place : NOWHERE);
}
