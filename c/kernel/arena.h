/* Memory that is taken in order and given back in reverse. Blocks never move. */
#ifndef PD_KERNEL_ARENA_H
#define PD_KERNEL_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "kernel/status.h"

typedef struct pd_chunk pd_chunk;

/* All zeros is an empty arena. */
typedef struct {
    char *top, *end;
    pd_chunk *chunk; /* holds top */
    size_t bytes;    /* the size of all chunks in use */
    pd_chunk *spare; /* saves calling malloc again and again at a chunk's edge */
} pd_arena;

PD_API void *pd_arena_take_from_new_chunk(pd_arena *arena, size_t bytes);

static inline size_t pd_arena_rounded(size_t bytes)
{
    return (bytes + 7) & ~(size_t)7;
}

/* Whether taking this much needs no other chunk. */
static inline bool pd_arena_has_room(const pd_arena *arena, size_t bytes)
{
    return pd_arena_rounded(bytes) < (size_t)(arena->end - arena->top);
}

/* Uninitialised memory, aligned to 8 bytes, or NULL. */
static inline void *pd_arena_take(pd_arena *arena, size_t bytes)
{
    const size_t rounded = pd_arena_rounded(bytes);
    if (PD_UNLIKELY(!pd_arena_has_room(arena, bytes)))
        return pd_arena_take_from_new_chunk(arena, rounded);
    void *const block = arena->top;
    arena->top += rounded;
    return block;
}

/* Gives back all that was taken since arena->top was `top`. */
PD_API void pd_arena_release(pd_arena *arena, char *top);

typedef struct {
    uintptr_t start, end;
} pd_address_span;

/* The number of spans that hold all that was taken since arena->top was `top`. They are put in
 * `spans`, in no order, unless that is NULL. */
size_t pd_arena_spans_since(const pd_arena *arena, const char *top, pd_address_span *spans);

void pd_arena_destroy(pd_arena *arena);

#endif
