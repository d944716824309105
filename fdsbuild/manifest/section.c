#include "manifest/section.h"

#include <stdlib.h>

const struct key *key_named(const char *name, enum section_kind kind)
{
    for (const struct key *key = keys; key < keys + KEY_COUNT; key++)
        if ((key->sections >> kind & 1) &&
            (keyword_equal(name, key->name) || (key->alias && keyword_equal(name, key->alias))))
            return key;
    return NULL;
}

static void report_unknown_key(const struct ini_entry *entry, enum section_kind kind,
                               struct diag *diag)
{
    diag_error(diag, entry->place, "unknown key '%.40s' in [%s]", entry->key, section_names[kind]);
    for (int other = 0; section_names[other]; other++) {
        if (key_named(entry->key, (enum section_kind)other)) {
            diag_remedy(diag, "it belongs in [%s]", section_names[other]);
            return;
        }
    }
    struct spelling spelling = {.word = entry->key};
    for (const struct key *key = keys; key < keys + KEY_COUNT; key++)
        if (key->sections >> kind & 1)
            spelling_offer(&spelling, key->name);
    diag_suggest(diag, &spelling, "'fdsbuild help keys' lists the keys");
}

bool setting_read(const struct section_reader *reader, const struct key *key,
                  const struct ini_entry *entry, struct setting *out)
{
    struct scan scan = {entry->place.source, entry->value_start, entry->value_end, reader->diag,
                        reader->names};
    struct value_context context = {
        key, &scan, reader->manifest_path, entry->verbatim, reader->inputs, reader->junk};
    *out = (struct setting){
        .id = (unsigned)(key - keys), .place = {scan.source, scan.at}, .end = scan.end};
    if (scan.at < scan.end)
        return key->read(&context, out) && scan_finish(&scan);
    diag_error(reader->diag, out->place, "%s has no value", key->name);
    return diag_remedy(reader->diag, "give one, or remove the line; a ';' or '#' needs quotes");
}

static bool read_entry(const struct section_reader *reader, const struct ini_entry *entry,
                       struct place firsts[KEY_COUNT], struct section *section)
{
    struct diag *diag = reader->diag;
    const struct key *key = key_named(entry->key, section->kind);
    if (!key) {
        report_unknown_key(entry, section->kind, diag);
        return false;
    }
    struct place *first = &firsts[key - keys];
    if (first->source && !(key->flags & REPEATABLE)) {
        diag_error(diag, entry->place, "%s is given twice", key->name);
        return diag_remedy(diag, "it was set on line %zu; keep one, or start a new section",
                           place_line(*first));
    }
    *first = entry->place;
    struct setting setting;
    if (reader->identity_only && !(key->flags & IDENTIFYING))
        return true;
    if (!setting_read(reader, key, entry, &setting))
        return false;
    setting.order = (uint32_t)section->setting_count;
    section->settings[section->setting_count++] = setting;
    return true;
}

static int compare_settings(const void *a, const void *b)
{
    const struct setting *first = a;
    const struct setting *second = b;
    if (first->id != second->id)
        return first->id < second->id ? -1 : 1;
    return (first->order > second->order) - (first->order < second->order);
}

static void read_entries(const struct section_reader *reader, const struct ini_section *ini,
                         struct section *out)
{
    struct place firsts[KEY_COUNT] = {{0}};
    out->settings = pool_alloc(reader->diag->pool, ini->entry_count * sizeof *out->settings);
    for (size_t i = 0; i < ini->entry_count && !diag_is_full(reader->diag); i++)
        out->faulty |= !read_entry(reader, &ini->entries[i], firsts, out);
    qsort(out->settings, out->setting_count, sizeof *out->settings, compare_settings);
}

static bool report_unknown_section(const struct ini_section *ini, struct diag *diag)
{
    struct spelling spelling = {.word = ini->word};
    for (size_t i = 0; section_names[i]; i++)
        spelling_offer(&spelling, section_names[i]);
    diag_error(diag, ini->place, "unknown section '%.40s'", ini->word);
    return diag_suggest(diag, &spelling,
                        "write [disk], [side B], [file LABEL], [trainer], [block] or [doctor]");
}

static bool check_label(const struct section *section, struct diag *diag)
{
    const char *word = section_names[section->kind];
    bool needed = section->kind == SECTION_SIDE || section->kind == SECTION_FILE;
    if (needed && !(section->label && *section->label)) {
        diag_error(diag, section->label_place, "[%s] needs a label", word);
        return diag_remedy(diag, "write it as [%s %s]", word,
                           section->kind == SECTION_SIDE ? "B" : "MAIN");
    }
    if (needed || !section->label)
        return true;
    diag_error(diag, section->label_place, "[%s] takes no label", word);
    return diag_remedy(diag, section->kind == SECTION_DISK ? "a second disk starts with [side 2A]"
                                                           : "remove it");
}

bool section_read(const struct section_reader *reader, const struct ini_section *ini,
                  struct section *out)
{
    if (!ini->word)
        return false;
    int kind = keyword_index(ini->word, section_names);
    if (kind < 0)
        return report_unknown_section(ini, reader->diag);
    *out = (struct section){.kind = (enum section_kind)kind,
                            .label = ini->label,
                            .place = ini->place,
                            .label_place = ini->label_place};
    if (!check_label(out, reader->diag))
        return false;
    if (ini->entry_count > 0)
        read_entries(reader, ini, out);
    return true;
}

static size_t first_not_before(const struct section *section, enum key_id id)
{
    size_t low = 0;
    for (size_t high = section->setting_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (section->settings[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct setting *section_next(const struct section *section, enum key_id id,
                                   const struct setting *previous)
{
    if (!section)
        return NULL;
    size_t i =
        previous ? (size_t)(previous - section->settings) + 1 : first_not_before(section, id);
    return i < section->setting_count && section->settings[i].id == id ? &section->settings[i]
                                                                       : NULL;
}

const struct setting *section_find(const struct section *section, enum key_id id)
{
    return section_next(section, id, NULL);
}

uint32_t section_number(const struct section *section, enum key_id id, uint32_t otherwise)
{
    const struct setting *setting = section_find(section, id);
    return setting ? setting->number : otherwise;
}
