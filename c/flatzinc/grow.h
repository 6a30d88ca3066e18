/* Arrays that double when they are full. */
#ifndef PD_FLATZINC_GROW_H
#define PD_FLATZINC_GROW_H

#include <stdint.h>
#include <stdlib.h>

/* Returns items, moved if need be, with room for `needed` (at least 1) elements of `size` bytes.
 * Without memory it returns NULL, and leaves items and *capacity as they were. */
static inline void *fzn_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return items;
    if (needed > SIZE_MAX / 2 / size)
        return NULL;
    void *moved = realloc(items, 2 * needed * size);
    if (moved)
        *capacity = 2 * needed;
    return moved;
}

#endif
