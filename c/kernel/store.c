/* The life of a store, its memory and its faults. */
#include "kernel/store.h"

#include <stdlib.h>

#include "kernel/engine.h"

enum {
    FIRST_CAPACITY = 2, /* a program may keep thousands of searches of one variable */
    LEAST_GROWTH = 16
};

pd_store *pd_store_create(const pd_governor *governor)
{
    pd_store *const s = calloc(1, sizeof *s);
    if (s == NULL)
        return NULL;
    s->governor = governor;
    mpz_init(s->big);
    pd_queues_init(&s->queues);
    s->stamp = s->last_stamp = 1;
    pd_set_fuel(s, PD_FUEL);
    pd_turn_page(s);
    if (s->page == NULL || pd_scratch(s, 1, 1) == NULL) {
        pd_store_destroy(s);
        return NULL;
    }
    s->scratch_floor = s->scratch.top;
    return s;
}

void pd_store_destroy(pd_store *s)
{
    if (s->page != NULL)
        pd_undo(s, &(const pd_mark){0});
    if (s->engine != NULL)
        s->engine->destroy(s->engine);
    pd_arena_destroy(&s->memory);
    pd_arena_destroy(&s->scratch);
    mpz_clear(s->big);
    free(s->domains);
    pd_free_pages(s);
    free(s->hooks);
    free(s->vars);
    free(s->changed);
    free(s->notes);
    free(s);
}

size_t pd_store_bytes(const pd_store *s)
{
    return s->memory.bytes + s->scratch.bytes + s->domain_capacity * sizeof *s->domains +
           s->word_capacity * sizeof(pd_saved_word);
}

pd_status pd_raise(pd_store *s, pd_fault fault)
{
    if (s->fault == PD_NO_FAULT || fault == PD_OUT_OF_MEMORY)
        s->fault = fault;
    pd_set_fuel(s, -PD_FUEL - 1);
    return PD_ERROR;
}

pd_status pd_refuel(pd_store *s)
{
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    pd_set_fuel(s, 0);
    if (s->interrupted != NULL && s->interrupted(s->host))
        return pd_raise(s, PD_INTERRUPTED);
    return PD_OK;
}

void *pd_take(pd_store *s, pd_arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    const bool absurd = __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2;
    const bool is_granted = !absurd && (pd_arena_has_room(arena, bytes) || pd_may_grow(s, bytes));
    void *const block = is_granted ? pd_arena_take(arena, bytes) : NULL;
    if (block == NULL)
        pd_raise(s, PD_OUT_OF_MEMORY);
    return block;
}

void *pd_alloc(pd_store *s, size_t count, size_t size)
{
    void *const block = pd_take(s, &s->memory, count, size);
    return block == NULL ? NULL : memset(block, 0, count * size);
}

void *pd_scratch(pd_store *s, size_t count, size_t size)
{
    return pd_take(s, &s->scratch, count, size);
}

/* Marks count items in 32 bits, so no array grows past that. */
void *pd_reserve(pd_store *s, void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity && items != NULL)
        return items;
    size_t larger = *capacity == 0 ? FIRST_CAPACITY : *capacity + *capacity / 2 + LEAST_GROWTH;
    if (larger < needed)
        larger = needed;
    const bool is_granted = larger < UINT32_MAX && pd_may_grow(s, (larger - *capacity) * size);
    void *const moved = is_granted ? realloc(items, larger * size) : NULL;
    if (moved == NULL)
        pd_raise(s, PD_OUT_OF_MEMORY);
    else
        *capacity = larger;
    return moved;
}

void pd_take_note(pd_store *s, pd_note_kind kind, pd_var *x, pd_var *y)
{
    if (s->searching)
        return;
    pd_note *const notes =
        pd_reserve(s, s->notes, &s->note_capacity, s->note_count + 1, sizeof *notes);
    if (notes != NULL) {
        s->notes = notes;
        notes[s->note_count++] = (pd_note){kind, x, y};
    }
}
