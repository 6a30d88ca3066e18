/* The C heap that the stores of one thread or engine hold together, and the flag that bounds it. */
#ifndef PD_SWIPL_HEAP_H
#define PD_SWIPL_HEAP_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* Stores are released by whichever thread collects atoms. */
typedef struct {
    atomic_size_t bytes, holders;
} pd_heap;

/* One more holder for `heap`, or for a new one if that is NULL. NULL if there is no memory. */
pd_heap *pd_hold_heap(pd_heap *heap);
void pd_release_heap(pd_heap *heap);

/* The calling thread's flag propdsl_heap_limit, or 0 for none; and whether it allows so much. */
size_t pd_heap_limit(void);
bool pd_is_within_heap_limit(size_t bytes);

void pd_install_heap(void);

#endif
