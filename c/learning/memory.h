/* The learner's memory. It is all given back at once, so nothing is lost when a lack of memory
 * abandons the present call (lcg_abandon). No function here returns NULL. */
#ifndef PD_LEARNING_MEMORY_H
#define PD_LEARNING_MEMORY_H

#include "kernel/arena.h"
#include "learning/learner.h"

enum {
    LCG_SIZE_CLASSES = 17 /* arrays below 2^17 bytes are recycled; larger ones are reallocated */
};

typedef struct {
    pd_arena arena;
    void *unused[LCG_SIZE_CLASSES];
    struct lcg_large_array *large_arrays;
    size_t large_bytes;
} lcg_memory;

void lcg_free_memory(lcg_memory *memory);

/* Zeroed memory that lasts as long as the solver. */
void *lcg_alloc(lcg_solver *l, size_t count, size_t size);
void *lcg_copy(lcg_solver *l, const void *items, size_t count, size_t size);

/* An array that grows. All zeros is an empty one. The macros evaluate `array` more than once. */
#define LCG_ARRAY(Item)                                                                            \
    struct {                                                                                       \
        Item *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        uint32_t count, capacity;                                                                  \
    }

void *lcg_enlarge(lcg_solver *l, void *items, uint32_t *capacity, size_t needed, size_t size);
void lcg_recycle(lcg_solver *l, void *items, uint32_t capacity, size_t size);

#define LCG_RESERVE(l, array, needed)                                                              \
    (PD_UNLIKELY((needed) > (array).capacity)                                                      \
         ? (void)((array).items = lcg_enlarge((l), (array).items, &(array).capacity, (needed),     \
                                              sizeof *(array).items))                              \
         : (void)0)

/* The item is evaluated first, so it may come from the array or make it grow. */
#define LCG_PUSH(l, array, ...)                                                                    \
    do {                                                                                           \
        const __typeof__(*(array).items) lcg_pushed = (__VA_ARGS__);                               \
        LCG_RESERVE((l), (array), (size_t)(array).count + 1);                                      \
        (array).items[(array).count++] = lcg_pushed;                                               \
    } while (0)

/* Makes the array at least so long. New items are zeroed. */
#define LCG_EXTEND(l, array, length)                                                               \
    do {                                                                                           \
        const size_t lcg_length = (length);                                                        \
        if (lcg_length > (array).count) {                                                          \
            LCG_RESERVE((l), (array), lcg_length);                                                 \
            memset((array).items + (array).count, 0,                                               \
                   (lcg_length - (array).count) * sizeof *(array).items);                          \
            (array).count = (uint32_t)lcg_length;                                                  \
        }                                                                                          \
    } while (0)

#define LCG_FREE(l, array)                                                                         \
    (lcg_recycle((l), (array).items, (array).capacity, sizeof *(array).items),                     \
     (void)memset(&(array), 0, sizeof(array)))

/* The body must not make the array grow. */
#define LCG_EACH(item, array)                                                                      \
    for (__typeof__ (&*(array).items)(item) = (array).items,                                       \
                    item##_end = (array).count == 0 ? (item) : (item) + (array).count;             \
         (item) != item##_end; (item)++)

#define LCG_SORT(array, compare)                                                                   \
    ((array).count > 1 ? qsort((array).items, (array).count, sizeof *(array).items, (compare))     \
                       : (void)0)

/* The order of two numbers, for qsort. */
#define LCG_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

typedef LCG_ARRAY(uint32_t) lcg_indexes;
typedef LCG_ARRAY(int64_t) lcg_values;

#endif
