#include "kernel/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#include "kernel/block.h"

struct pd_chunk {
    pd_chunk *older;
    size_t size;
    uint64_t bytes[];
};

enum {
    FIRST_CHUNK = 1 << 14
};

static char *start_of(pd_chunk *chunk)
{
    return (char *)chunk->bytes;
}

static bool holds(pd_chunk *chunk, const char *top)
{
    return (uintptr_t)top - (uintptr_t)start_of(chunk) < chunk->size;
}

static pd_chunk *chunk_larger_than(pd_arena *arena, size_t bytes)
{
    pd_chunk *chunk = arena->spare;
    arena->spare = NULL;
    if (chunk != NULL && chunk->size > bytes)
        return chunk;
    free(chunk);

    const size_t usual = pd_next_block_size(arena->bytes, FIRST_CHUNK) - sizeof *chunk;
    const size_t size = usual > bytes ? usual : bytes + sizeof(uint64_t);
    chunk = pd_new_block(sizeof *chunk + size);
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

size_t pd_arena_spans_since(const pd_arena *arena, const char *top, pd_address_span *spans)
{
    size_t count = 0;
    for (pd_chunk *chunk = arena->chunk; chunk != NULL; chunk = chunk->older) {
        const bool is_oldest = holds(chunk, top);
        const uintptr_t start = (uintptr_t)start_of(chunk);
        if (spans != NULL)
            spans[count] =
                (pd_address_span){is_oldest ? (uintptr_t)top : start, start + chunk->size};
        count++;
        if (is_oldest)
            break;
    }
    return count;
}

void pd_arena_destroy(pd_arena *arena)
{
    pd_arena_release(arena, NULL);
    free(arena->spare);
    arena->spare = NULL;
}
