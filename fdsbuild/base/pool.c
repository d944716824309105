#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Precedes each allocation. */
union pool_link {
    struct {
        union pool_link *older, *newer;
    };
    max_align_t alignment;
};

static void *attach(struct pool *pool, union pool_link *link)
{
    if (!link) {
        pool->exhausted();
        return NULL;
    }
    link->older = pool->newest;
    link->newer = NULL;
    if (link->older)
        link->older->newer = link;
    pool->newest = link;
    return link + 1;
}

static union pool_link *detach(struct pool *pool, void *memory)
{
    if (!memory)
        return NULL;
    union pool_link *link = (union pool_link *)memory - 1;
    if (link->older)
        link->older->newer = link->newer;
    if (link->newer)
        link->newer->older = link->older;
    else
        pool->newest = link->older;
    return link;
}

void *pool_alloc(struct pool *pool, size_t size)
{
    return attach(pool, size > SIZE_MAX / 2 ? NULL : calloc(1, sizeof(union pool_link) + size));
}

void *pool_resize(struct pool *pool, void *memory, size_t size)
{
    union pool_link *old = detach(pool, memory);
    union pool_link *link = size > SIZE_MAX / 2 ? NULL : realloc(old, sizeof *link + size);
    if (!link)
        free(old);
    return attach(pool, link);
}

void *pool_grow(struct pool *pool, void *array, size_t count, size_t element_size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        array = pool_resize(pool, array, (count ? count * 2 : 1) * element_size);
    memset((char *)array + count * element_size, 0, element_size);
    return array;
}

void pool_release(struct pool *pool, void *memory)
{
    free(detach(pool, memory));
}

void pool_free(struct pool *pool)
{
    while (pool->newest) {
        union pool_link *link = pool->newest;
        pool->newest = link->older;
        free(link);
    }
}
