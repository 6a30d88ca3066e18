/* Sets of integers as sorted ranges: the wide lane's view of a domain.
 * Results live in scratch memory. As with integers, a fault is left in the store. */
#ifndef PD_KERNEL_SET_H
#define PD_KERNEL_SET_H

#include <stddef.h>

#include "kernel/integer.h"

typedef struct {
    pd_int lo, hi;
} pd_range;

/* Rising ranges that are not empty and do not touch. All zeros is the empty set. */
typedef struct {
    pd_range *ranges;
    size_t count;
    size_t capacity; /* 0 unless pd_set_append made the ranges */
} pd_set;

#define PD_EACH_RANGE(range, set)                                                                  \
    for (const pd_range *(range) = (set).ranges;                                                   \
         (set).count != 0 && (range) != (set).ranges + (set).count; (range)++)

/* Adds lo..hi, which may be empty, and starts no lower than the last range added. */
PD_API void pd_set_append(pd_store *s, pd_set *set, pd_int lo, pd_int hi);

/* Sorts by the lower ends. */
void pd_sort_ranges(pd_range *ranges, size_t count);

/* The union of ranges in any order. Sorts the array. */
PD_API pd_set pd_set_of_ranges(pd_store *s, pd_range *ranges, size_t count);

PD_API pd_set pd_set_union(pd_store *s, pd_set a, pd_set b);
PD_API pd_set pd_set_intersection(pd_store *s, pd_set a, pd_set b);
PD_API pd_set pd_set_complement(pd_store *s, pd_set set);
PD_API pd_set pd_set_negated(pd_store *s, pd_set set);
PD_API pd_set pd_set_shifted(pd_store *s, pd_set set, pd_int distance);

/* The index of the first range that reaches `value`, or the count. */
PD_API size_t pd_set_search(pd_set set, pd_int value);
PD_API bool pd_set_contains(pd_set set, pd_int value);

/* The number of members, or PD_SUP. */
PD_API pd_int pd_set_size(pd_store *s, pd_set set);

/* A copy that lasts until backtracking undoes this call. */
PD_API pd_set pd_set_keep(pd_store *s, pd_set set);

#endif
