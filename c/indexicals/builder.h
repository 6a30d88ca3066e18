/* Gathering a set from pieces in any order. */
#ifndef PD_INDEXICALS_BUILDER_H
#define PD_INDEXICALS_BUILDER_H

/* A set that is only to narrow a variable with a short domain is gathered in one word. */
typedef struct {
    bool in_word;
    ix_int base;
    uint64_t word; /* bit i stands for base + i */
    ix_range *ranges;
    size_t count, capacity;
} ix_builder;

static inline ix_builder ix_builder_of_set(void)
{
    const ix_builder empty = {false, 0, 0, NULL, 0, 0};
    return empty;
}

static inline ix_builder ix_builder_for(ix_var x)
{
    const ix_builder empty = {ix_is_short(x), ix_base(x), 0, NULL, 0, 0};
    return empty;
}

IX_SLOW void ix_list_range(ix_frame *f, ix_builder *b, ix_int lo, ix_int hi)
{
    if (b->count == b->capacity) {
        const size_t capacity = 2 * b->capacity + 8;
        ix_range *const ranges = (ix_range *)ix_scratch(f, capacity, sizeof(ix_range));
        if (ranges == NULL)
            return;
        if (b->count != 0)
            memcpy(ranges, b->ranges, b->count * sizeof(ix_range));
        b->ranges = ranges;
        b->capacity = capacity;
    }
    b->ranges[b->count++] = ix_range_of(lo, hi);
}

static inline void ix_add_range(ix_frame *f, ix_builder *b, ix_int lo, ix_int hi)
{
    if (!b->in_word) {
        ix_list_range(f, b, lo, hi);
        return;
    }
    const ix_int from = ix_greater_word(lo, b->base);
    const ix_int to = ix_lesser_word(hi, b->base + 63);
    if (from <= to)
        b->word |= (UINT64_MAX << (from - b->base)) & (UINT64_MAX >> (b->base + 63 - to));
}

static inline void ix_add_value(ix_frame *f, ix_builder *b, ix_int value)
{
    if (!b->in_word)
        ix_list_range(f, b, value, value);
    else if (b->base <= value && value <= b->base + 63)
        b->word |= UINT64_C(1) << (value - b->base);
}

IX_SLOW void ix_add_set(ix_frame *f, ix_builder *b, ix_set set)
{
    for (size_t i = 0; i < set.count; i++)
        ix_add_range(f, b, ix_low(set, i), ix_high(set, i));
}

static inline void ix_add_domain(ix_frame *f, ix_builder *b, ix_var x)
{
    if (b->in_word)
        b->word |= ix_word(x, b->base);
    else
        ix_add_set(f, b, ix_domain(f, x));
}

/* For a builder from ix_builder_of_set. */
static inline ix_set ix_built(ix_frame *f, const ix_builder *b)
{
    return ix_set_of_ranges(f, b->ranges, b->count);
}

/* For a builder from ix_builder_for(x). */
static inline ix_status ix_keep_built(ix_frame *f, ix_var x, const ix_builder *b)
{
    return b->in_word ? ix_keep_word(f, x, b->base, b->word) : ix_restrict(f, x, ix_built(f, b));
}

#endif
