#include "learning/solver.h"

typedef struct lcg_large_array {
    struct lcg_large_array *next, **place; /* `place` points to this array */
    int64_t items[];
} large_array;

enum {
    LEAST_CLASS = 5
};

static void admit(lcg_solver *l, size_t bytes)
{
    const size_t limit = l->settings.byte_limit == 0 ? SIZE_MAX / 4 : l->settings.byte_limit;
    if (bytes > limit || l->memory.arena.bytes + l->memory.large_bytes + bytes > limit)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
}

static void *take(lcg_solver *l, size_t bytes)
{
    admit(l, bytes);
    void *const block = pd_arena_take(&l->memory.arena, bytes);
    if (block == NULL)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    return block;
}

void *lcg_alloc(lcg_solver *l, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes))
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    return memset(take(l, bytes), 0, bytes);
}

void *lcg_copy(lcg_solver *l, const void *items, size_t count, size_t size)
{
    void *const block = take(l, count * size);
    return count == 0 ? block : memcpy(block, items, count * size);
}

/* An array of so many bytes is given 2^class. */
static int class_of(size_t bytes)
{
    return bytes <= 1U << LEAST_CLASS ? LEAST_CLASS : pd_highest_bit(bytes - 1) + 1;
}

static large_array *detach(lcg_memory *memory, void *items, int class)
{
    large_array *const array = (large_array *)items - 1;
    *array->place = array->next;
    if (array->next != NULL)
        array->next->place = array->place;
    memory->large_bytes -= (size_t)1 << class;
    return array;
}

static void *attach(lcg_memory *memory, large_array *array, int class)
{
    array->next = memory->large_arrays;
    array->place = &memory->large_arrays;
    if (array->next != NULL)
        array->next->place = &array->next;
    memory->large_arrays = array;
    memory->large_bytes += (size_t)1 << class;
    return array->items;
}

/* `old` is detached, or NULL. */
static void *reallocate(lcg_solver *l, large_array *old, int class)
{
    large_array *const array = realloc(old, sizeof *array + ((size_t)1 << class));
    if (array == NULL) {
        free(old);
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    }
    return attach(&l->memory, array, class);
}

static void *array_of_class(lcg_solver *l, int class)
{
    if (class >= LCG_SIZE_CLASSES)
        return reallocate(l, NULL, class);
    void **const unused = l->memory.unused[class];
    if (unused == NULL)
        return take(l, (size_t)1 << class);
    l->memory.unused[class] = *unused;
    return unused;
}

void lcg_recycle(lcg_solver *l, void *items, uint32_t capacity, size_t size)
{
    if (capacity == 0)
        return;
    const int class = class_of(capacity * size);
    if (class >= LCG_SIZE_CLASSES) {
        free(detach(&l->memory, items, class));
    } else {
        *(void **)items = l->memory.unused[class];
        l->memory.unused[class] = items;
    }
}

void *lcg_enlarge(lcg_solver *l, void *items, uint32_t *capacity, size_t needed, size_t size)
{
    if (needed > INT32_MAX / 2)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    const int old_class = class_of(*capacity * size), class = class_of(needed * size);
    void *moved = NULL;
    if (class >= LCG_SIZE_CLASSES)
        admit(l, (size_t)1 << class);
    if (old_class >= LCG_SIZE_CLASSES) {
        moved = reallocate(l, detach(&l->memory, items, old_class), class);
    } else {
        moved = array_of_class(l, class);
        if (*capacity != 0)
            memcpy(moved, items, *capacity * size);
        lcg_recycle(l, items, *capacity, size);
    }
    *capacity = (uint32_t)(((size_t)1 << class) / size);
    return moved;
}

void lcg_free_memory(lcg_memory *memory)
{
    while (memory->large_arrays != NULL) {
        large_array *const array = memory->large_arrays;
        memory->large_arrays = array->next;
        free(array);
    }
    pd_arena_destroy(&memory->arena);
}
