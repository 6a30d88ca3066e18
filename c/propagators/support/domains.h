/* Questions about domains that several global constraints ask. All take any variable. */
#ifndef PD_PROPAGATORS_SUPPORT_DOMAINS_H
#define PD_PROPAGATORS_SUPPORT_DOMAINS_H

#include "kernel/narrow.h"

/* pd_wide_contains, without a call for a small value. */
static inline bool pd_has(const pd_var *x, pd_int value)
{
    return pd_is_small(value) ? pd_contains(x, value.word) : pd_wide_contains(x, value);
}

/* The number of values, or `limit` if that is less. */
static inline size_t pd_size_up_to(pd_store *s, const pd_var *x, size_t limit)
{
    const uint64_t size = pd_has_small_bounds(x) ? pd_size(x) : (uint64_t)pd_wide_size(s, x).word;
    return size < limit ? size : limit;
}

/* Ranges in any order, which may overlap. */
typedef struct {
    pd_range *ranges;
    size_t count, capacity;
} pd_ranges;

/* Adds a range, in scratch memory. A fault is left in the store. */
void pd_add_range(pd_store *s, pd_ranges *list, pd_range range);

/* The ranges of all the domains. */
pd_ranges pd_ranges_of(pd_store *s, pd_var *const *xs, size_t count);

#endif
