/* A hash table whose chains only grow, at the front, so that neither side needs a lock. */
#include "swipl/registry.h"

#include <SWI-Prolog.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct entry {
    functor_t functor;
    const pd_primitive *primitive;
    const struct entry *next;
} entry;

enum {
    BUCKET_BITS = 10
};

static _Atomic(const entry *) buckets[1 << BUCKET_BITS];

static _Atomic(const entry *) *bucket_of(functor_t functor)
{
    return &buckets[(uint64_t)functor * UINT64_C(0x9E3779B97F4A7C15) >> (64 - BUCKET_BITS)];
}

bool pd_register_primitives(const pd_primitive *table)
{
    for (const pd_primitive *row = table; row->name != NULL; row++) {
        const size_t arity = strlen(row->signature);
        entry *const added = arity <= PD_MAX_ARGS ? malloc(sizeof *added) : NULL;
        if (added == NULL)
            return false;
        *added = (entry){PL_new_functor(PL_new_atom(row->name), arity), row, NULL};
        while (!atomic_compare_exchange_weak(bucket_of(added->functor), &added->next, added))
            ;
    }
    return true;
}

const pd_primitive *pd_find_primitive(uintptr_t functor)
{
    const entry *found = atomic_load_explicit(bucket_of(functor), memory_order_acquire);
    while (found != NULL && found->functor != functor)
        found = found->next;
    return found == NULL ? NULL : found->primitive;
}
