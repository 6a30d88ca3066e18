#include "kernel/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

struct pd_chunk {
    pd_chunk *older;
    size_t size;
    uint64_t bytes[];
};

enum {
    FIRST_CHUNK = 1 << 14,
    LARGEST_USUAL_CHUNK = 1 << 20,
    HEADROOM = 1 << 25
};

static char *start_of(pd_chunk *chunk)
{
    return (char *)chunk->bytes;
}

static bool holds(pd_chunk *chunk, const char *top)
{
    return (uintptr_t)top - (uintptr_t)start_of(chunk) < chunk->size;
}

/* The host may abort if its own allocations fail, so an arena must run out first. */
static bool has_headroom(void)
{
    void *volatile const probe = malloc(HEADROOM);
    const bool is_there = probe != NULL;
    free(probe);
    return is_there;
}

static pd_chunk *chunk_larger_than(pd_arena *arena, size_t bytes)
{
    pd_chunk *chunk = arena->spare;
    arena->spare = NULL;
    if (chunk != NULL && chunk->size > bytes)
        return chunk;
    free(chunk);

    size_t size = arena->chunk == NULL ? FIRST_CHUNK : 2 * arena->chunk->size;
    if (size > LARGEST_USUAL_CHUNK)
        size = LARGEST_USUAL_CHUNK;
    if (size <= bytes)
        size = bytes + sizeof(uint64_t);
    chunk = size < LARGEST_USUAL_CHUNK || has_headroom() ? malloc(sizeof *chunk + size) : NULL;
    if (chunk != NULL)
        chunk->size = size;
    return chunk;
}

void *pd_arena_take_from_new_chunk(pd_arena *arena, size_t bytes)
{
    pd_chunk *const chunk = chunk_larger_than(arena, bytes);
    if (chunk == NULL)
        return NULL;
    chunk->older = arena->chunk;
    arena->chunk = chunk;
    arena->bytes += chunk->size;
    arena->top = start_of(chunk) + bytes;
    arena->end = start_of(chunk) + chunk->size;
    return start_of(chunk);
}

void pd_arena_release(pd_arena *arena, char *top)
{
    while (arena->chunk != NULL && !holds(arena->chunk, top)) {
        free(arena->spare);
        arena->spare = arena->chunk;
        arena->bytes -= arena->chunk->size;
        arena->chunk = arena->chunk->older;
    }
    arena->top = top;
    arena->end = arena->chunk == NULL ? NULL : start_of(arena->chunk) + arena->chunk->size;
}

void pd_arena_destroy(pd_arena *arena)
{
    pd_arena_release(arena, NULL);
    free(arena->spare);
    arena->spare = NULL;
}
