/* The [file], [trainer] and [block] sections of one side: their fields, data and order. */
#include "base/word_set.h"
#include "disk/info.h"
#include "manifest/draft.h"

uint16_t usual_address(uint8_t type)
{
    return type == TYPE_NAMETABLE ? 0x2000 : 0;
}

static void set_name(struct draft *draft, struct item *item)
{
    const struct setting *name = section_find(item->section, KEY_FILE_NAME);
    struct bytes text = name ? name->bytes : text_bytes(item->label);
    name_store(item->fields.name, FILE_NAME_SIZE, text);
    if (name)
        return;
    bool ascii = text_is_ascii(text);
    if (ascii && text.size <= FILE_NAME_SIZE)
        return;
    diag_error(draft->diag, item->section->label_place, "the label '%.40s' is %s for a file name",
               item->label,
               ascii
                   ? text_format(draft->pool, "%s too long",
                                 text_amount(draft->pool, text.size - FILE_NAME_SIZE, "character"))
                   : "not ASCII, as it must be");
    diag_remedy(draft->diag, "use at most 8 ASCII characters, or add 'name = ...' for the disk");
}

static void set_address(struct draft *draft, struct item *item)
{
    const struct setting *address = section_find(item->section, KEY_ADDRESS);
    item->fields.address = usual_address(item->fields.type);
    if (address) {
        item->fields.address = (uint16_t)address->number;
    } else if (item->fields.type == TYPE_PRG && !draft->without_payloads) {
        diag_error(draft->diag, item->place, "%s has no address", item->label);
        diag_remedy(draft->diag, "add 'address = $6000', or 'type = chr' for tiles");
    }
}

/* `*next_id` is the default, and is moved on. */
static void set_id(struct draft *draft, const struct draft_side *side, struct item *item,
                   size_t *next_id)
{
    size_t usual = item->save ? larger(*next_id, side->info[INFO_BOOT_ID] + 1U) : *next_id;
    size_t id = section_number(item->section, KEY_ID, (uint32_t)usual);
    if (id > 0xFF) {
        diag_error(draft->diag, item->place, "the default ID of %s would be %zu", item->label, id);
        diag_remedy(draft->diag, "IDs end at 255; give it one with 'id'");
    }
    item->fields.id = (uint8_t)id;
    *next_id = item->fields.id + 1U;
}

static void make_file(struct draft *draft, const struct draft_side *side, struct item *item,
                      size_t *next_id)
{
    item->hidden = section_number(item->section, KEY_HIDDEN, false);
    item->save = section_number(item->section, KEY_SAVE, false);
    item->fields.type = (uint8_t)section_number(item->section, KEY_TYPE, TYPE_PRG);
    set_id(draft, side, item, next_id);
    if (item->section->faulty)
        return;
    set_name(draft, item);
    set_address(draft, item);
}

static void check_label(struct draft *draft, const struct draft_side *side, const struct item *item,
                        struct word_set *labels)
{
    const struct item *first = word_set_add(labels, item->label, item);
    if (!first)
        return;
    diag_error(draft->diag, item->section->label_place, "the label %.40s is used twice on side %s",
               item->label, side_name(draft->pool, side->number));
    diag_remedy(draft->diag, "the first is on line %zu; files may share a 'name', but not a label",
                place_line(first->place));
}

/* `blocker` is the first hidden file or trainer on the side, if there has been one. */
static void check_order(struct draft *draft, const struct item *item, const struct item *blocker)
{
    if (!blocker || !item_is_counted(item) || item->section->faulty)
        return;
    if (blocker->kind == SECTION_FILE)
        diag_error(draft->diag, item->place, "the counted file %s comes after the hidden file %s",
                   item->label, blocker->label);
    else
        diag_error(draft->diag, item->place, "the counted file %s comes after the trainer",
                   item->label);
    diag_remedy(draft->diag, "the BIOS reads the counted files from the start; move it up");
}

void draft_make_items(struct draft *draft, struct draft_side *side)
{
    struct word_set labels = {.pool = draft->pool};
    size_t next_id = 0;
    const struct item *blocker = NULL;
    for (size_t i = 0; i < side->item_count && !diag_is_full(draft->diag); i++) {
        struct item *item = &side->items[i];
        if (item->kind == SECTION_FILE) {
            check_label(draft, side, item, &labels);
            make_file(draft, side, item, &next_id);
        }
        check_order(draft, item, blocker);
        if (!blocker && (item->hidden || item->kind == SECTION_TRAINER))
            blocker = item;
        if (item->section->faulty)
            continue;
        if (item->kind == SECTION_BLOCK && !section_find(item->section, KEY_CODE)) {
            diag_error(draft->diag, item->place, "the block has no code");
            diag_remedy(draft->diag, "give its first byte, as in 'code = 6'");
        }
        payload_read(draft, item->section, &item->block);
    }
    word_set_release(&labels);
}
