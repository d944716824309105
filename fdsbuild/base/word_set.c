#include "base/word_set.h"

struct word_slot {
    const char *word;
    const void *owner;
    uint32_t hash;
};

/* FNV-1a. */
static uint32_t hash_of(const char *word)
{
    uint32_t hash = 0x811C9DC5;
    for (; *word; word++)
        hash = (hash ^ (uint8_t)char_upper(*word)) * 0x01000193;
    return hash;
}

/* The slot that has the word, or else the empty one where it belongs. */
static struct word_slot *slot_for(const struct word_set *set, const char *word, uint32_t hash)
{
    struct word_slot *slot;
    for (size_t i = hash % set->capacity; (slot = &set->slots[i])->word;
         i = (i + 1) % set->capacity)
        if (slot->hash == hash && text_compare_caseless(slot->word, word) == 0)
            break;
    return slot;
}

static void grow(struct word_set *set)
{
    struct word_set old = *set;
    set->capacity = 2 * old.capacity + 31;
    set->slots = pool_alloc(set->pool, set->capacity * sizeof *set->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].word)
            *slot_for(set, old.slots[i].word, old.slots[i].hash) = old.slots[i];
    pool_release(set->pool, old.slots);
}

const void *word_set_add(struct word_set *set, const char *word, const void *owner)
{
    if (2 * set->count >= set->capacity)
        grow(set);
    uint32_t hash = hash_of(word);
    struct word_slot *slot = slot_for(set, word, hash);
    if (slot->word)
        return slot->owner;
    *slot = (struct word_slot){word, owner, hash};
    set->count++;
    return NULL;
}

void word_set_release(struct word_set *set)
{
    pool_release(set->pool, set->slots);
    *set = (struct word_set){.pool = set->pool};
}
