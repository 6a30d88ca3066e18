#include "kernel/set.h"

#include <stdlib.h>

#include "kernel/store.h"

static bool make_room(pd_store *s, pd_set *set)
{
    if (set->count < set->capacity)
        return true;
    const size_t capacity = 2 * set->count + 4;
    pd_range *const ranges = pd_scratch(s, capacity, sizeof *ranges);
    if (ranges == NULL)
        return false;
    if (set->count != 0)
        memcpy(ranges, set->ranges, set->count * sizeof *ranges);
    set->ranges = ranges;
    set->capacity = capacity;
    pd_spend(s, set->count);
    return true;
}

void pd_set_append(pd_store *s, pd_set *set, pd_int lo, pd_int hi)
{
    if (pd_lt(hi, lo) || pd_eq(lo, PD_SUP) || pd_eq(hi, PD_INF) || !make_room(s, set))
        return;
    if (set->count != 0) {
        pd_range *const last = &set->ranges[set->count - 1];
        if (pd_le(lo, pd_succ(s, last->hi))) {
            last->hi = pd_greater(last->hi, hi);
            return;
        }
    }
    set->ranges[set->count++] = (pd_range){lo, hi};
}

static int compare_starts(const void *a, const void *b)
{
    return pd_compare(((const pd_range *)a)->lo, ((const pd_range *)b)->lo);
}

void pd_sort_ranges(pd_range *ranges, size_t count)
{
    if (count > 1)
        qsort(ranges, count, sizeof *ranges, compare_starts);
}

pd_set pd_set_of_ranges(pd_store *s, pd_range *ranges, size_t count)
{
    pd_set set = {0};
    pd_sort_ranges(ranges, count);
    for (size_t i = 0; i < count; i++)
        pd_set_append(s, &set, ranges[i].lo, ranges[i].hi);
    return set;
}

pd_set pd_set_union(pd_store *s, pd_set a, pd_set b)
{
    pd_set both = {0};
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        const bool from_a = j == b.count || (i < a.count && pd_le(a.ranges[i].lo, b.ranges[j].lo));
        const pd_range next = from_a ? a.ranges[i++] : b.ranges[j++];
        pd_set_append(s, &both, next.lo, next.hi);
    }
    return both;
}

pd_set pd_set_intersection(pd_store *s, pd_set a, pd_set b)
{
    pd_set common = {0};
    for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
        const pd_int lo = pd_greater(a.ranges[i].lo, b.ranges[j].lo);
        const pd_int hi =
            pd_le(a.ranges[i].hi, b.ranges[j].hi) ? a.ranges[i++].hi : b.ranges[j++].hi;
        pd_set_append(s, &common, lo, hi);
    }
    return common;
}

pd_set pd_set_complement(pd_store *s, pd_set set)
{
    pd_set rest = {0};
    pd_int lo = PD_INF;
    PD_EACH_RANGE(range, set) {
        pd_set_append(s, &rest, lo, pd_pred(s, range->lo));
        lo = pd_succ(s, range->hi);
    }
    pd_set_append(s, &rest, lo, PD_SUP);
    return rest;
}

pd_set pd_set_negated(pd_store *s, pd_set set)
{
    pd_set negated = {0};
    for (size_t i = set.count; i-- > 0;)
        pd_set_append(s, &negated, pd_neg(set.ranges[i].hi), pd_neg(set.ranges[i].lo));
    return negated;
}

pd_set pd_set_shifted(pd_store *s, pd_set set, pd_int distance)
{
    pd_set shifted = {0};
    PD_EACH_RANGE(range, set)
        pd_set_append(s, &shifted, pd_add(s, range->lo, distance), pd_add(s, range->hi, distance));
    return shifted;
}

size_t pd_set_search(pd_set set, pd_int value)
{
    size_t lo = 0;
    size_t hi = set.count;
    while (lo < hi) {
        const size_t middle = lo + (hi - lo) / 2;
        if (pd_lt(set.ranges[middle].hi, value))
            lo = middle + 1;
        else
            hi = middle;
    }
    return lo;
}

bool pd_set_contains(pd_set set, pd_int value)
{
    const size_t index = pd_set_search(set, value);
    return index < set.count && pd_le(set.ranges[index].lo, value);
}

pd_int pd_set_size(pd_store *s, pd_set set)
{
    pd_int size = pd_small((int64_t)set.count);
    PD_EACH_RANGE(range, set)
        size = pd_add(s, size, pd_sub(s, range->hi, range->lo));
    return size;
}

pd_set pd_set_keep(pd_store *s, pd_set set)
{
    pd_range *const ranges = pd_alloc(s, set.count, sizeof *ranges);
    if (ranges == NULL)
        return (pd_set){0};
    for (size_t i = 0; i < set.count; i++)
        ranges[i] = (pd_range){pd_keep(s, set.ranges[i].lo), pd_keep(s, set.ranges[i].hi)};
    return (pd_set){ranges, set.count, 0};
}
