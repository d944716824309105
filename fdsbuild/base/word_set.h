/* A set of words that ignores ASCII letter case, each with something of the caller's. */
#ifndef BASE_WORD_SET_H
#define BASE_WORD_SET_H

#include "base/text.h"

/* Starts as `{.pool = pool}`. */
struct word_set {
    struct pool *pool;
    struct word_slot *slots;
    size_t capacity, count;
};

/* Adds `word` and returns NULL, or returns the `owner` that it was first added with. */
const void *word_set_add(struct word_set *set, const char *word, const void *owner);
void word_set_release(struct word_set *set);

#endif
