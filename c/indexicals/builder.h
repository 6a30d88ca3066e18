/* Gathering a set from pieces in any order. */
#ifndef PD_INDEXICALS_BUILDER_H
#define PD_INDEXICALS_BUILDER_H

typedef struct {
    ix_range *ranges;
    size_t count, capacity;
    ix_int lo, hi; /* of the last range */
} ix_list;

/* A set that is only to narrow a variable with a short domain is gathered in one word. Only inline
 * functions see the address of a builder, so that it can stay in registers. */
typedef struct {
    bool in_word;
    ix_int base;
    uint64_t word; /* bit i stands for base + i */
    ix_list *list; /* NULL while it is empty */
} ix_builder;

static inline ix_builder ix_builder_of_set(void)
{
    const ix_builder empty = {false, 0, 0, NULL};
    return empty;
}

static inline ix_builder ix_builder_for(ix_var x)
{
    const ix_builder empty = {ix_is_short(x), ix_base(x), 0, NULL};
    return empty;
}

/* A range that meets the last one joins it, which leaves less to sort. Without memory the range is
 * left out, and the solver has noted the fault. */
IX_SLOW ix_list *ix_with_range(ix_frame *f, ix_list *list, ix_int lo, ix_int hi)
{
    if (list == NULL && (list = IX_TABLE(f, ix_list, 1)) == NULL)
        return NULL;
    if (list->count != 0 && ix_compare(list->lo, hi) <= 0 &&
        ix_compare(lo, ix_plus(f, list->hi, 1)) <= 0) {
        lo = ix_lesser(lo, list->lo);
        hi = ix_greater(hi, list->hi);
        list->count--;
    } else if (list->count == list->capacity) {
        const size_t capacity = 2 * list->capacity + 8;
        ix_range *const ranges = (ix_range *)ix_scratch(f, capacity, sizeof(ix_range));
        if (ranges == NULL)
            return list;
        if (list->count != 0)
            memcpy(ranges, list->ranges, list->count * sizeof(ix_range));
        list->ranges = ranges;
        list->capacity = capacity;
    }
    list->ranges[list->count++] = ix_range_of(lo, hi);
    list->lo = lo;
    list->hi = hi;
    return list;
}

IX_SLOW ix_list *ix_with_domain(ix_frame *f, ix_list *list, ix_var x)
{
    if (ix_is_interval(x))
        return ix_with_range(f, list, ix_min(x), ix_max(x));
    const ix_set domain = ix_domain(f, x);
    for (size_t i = 0; i < domain.count; i++)
        list = ix_with_range(f, list, ix_low(domain, i), ix_high(domain, i));
    return list;
}

IX_SLOW ix_set ix_set_of_list(ix_frame *f, ix_list *list)
{
    return list == NULL ? ix_set_of_ranges(f, NULL, 0)
                        : ix_set_of_ranges(f, list->ranges, list->count);
}

static inline void ix_add_range(ix_frame *f, ix_builder *b, ix_int lo, ix_int hi)
{
    if (!b->in_word) {
        b->list = ix_with_range(f, b->list, lo, hi);
        return;
    }
    const ix_int from = ix_greater_word(lo, b->base);
    const ix_int to = ix_lesser_word(hi, b->base + 63);
    if (from <= to)
        b->word |= (UINT64_MAX << (from - b->base)) & (UINT64_MAX >> (b->base + 63 - to));
}

static inline void ix_add_value(ix_frame *f, ix_builder *b, ix_int value)
{
    const uint64_t bit = (uint64_t)value - (uint64_t)b->base;
    if (!b->in_word)
        b->list = ix_with_range(f, b->list, value, value);
    else if (bit < 64)
        b->word |= UINT64_C(1) << bit;
}

static inline void ix_add_set(ix_frame *f, ix_builder *b, ix_set set)
{
    for (size_t i = 0; i < set.count; i++)
        ix_add_range(f, b, ix_low(set, i), ix_high(set, i));
}

static inline void ix_add_domain(ix_frame *f, ix_builder *b, ix_var x)
{
    if (b->in_word)
        b->word |= ix_word(x, b->base);
    else
        b->list = ix_with_domain(f, b->list, x);
}

/* For a builder from ix_builder_of_set. */
static inline ix_set ix_built(ix_frame *f, const ix_builder *b)
{
    return ix_set_of_list(f, b->list);
}

IX_SLOW ix_status ix_keep_values(ix_frame *f, ix_var x, ix_int base, uint64_t word)
{
    return ix_keep_word(f, x, base, word);
}

/* For a builder from ix_builder_for(x). */
static inline ix_status ix_keep_built(ix_frame *f, ix_var x, const ix_builder *b)
{
    return b->in_word ? ix_keep_values(f, x, b->base, b->word) : ix_restrict(f, x, ix_built(f, b));
}

#endif
