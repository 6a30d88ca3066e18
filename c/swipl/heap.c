#include "swipl/heap.h"

#include <stdlib.h>

#include "swipl/terms.h"

static atom_t limit_flag;

pd_heap *pd_hold_heap(pd_heap *heap)
{
    if (heap == NULL)
        heap = calloc(1, sizeof *heap);
    if (heap != NULL)
        heap->holders++;
    return heap;
}

void pd_release_heap(pd_heap *heap)
{
    if (--heap->holders == 0)
        free(heap);
}

size_t pd_heap_limit(void)
{
    int64_t limit = 0;
    return PL_current_prolog_flag(limit_flag, PL_INTEGER, &limit) && limit > 0 ? (size_t)limit : 0;
}

bool pd_is_within_heap_limit(size_t bytes)
{
    const size_t limit = pd_heap_limit();
    return limit == 0 || bytes <= limit;
}

void pd_install_heap(void)
{
    limit_flag = PL_new_atom("propdsl_heap_limit");
}
