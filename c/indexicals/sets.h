/* Sets for generated propagators. They last until the propagator returns. */
#ifndef PD_INDEXICALS_SETS_H
#define PD_INDEXICALS_SETS_H

/* No longer loop through a set is started while a variable is open. */
#define IX_LONGEST_LOOP (INT64_C(1) << 20)

IX_SLOW ix_set ix_interval(ix_frame *f, ix_int lo, ix_int hi)
{
    ix_range range = ix_range_of(lo, hi);
    return ix_set_of_ranges(f, &range, 1);
}

static inline ix_set ix_singleton(ix_frame *f, ix_int value)
{
    return ix_interval(f, value, value);
}

static inline bool ix_is_empty(ix_set set)
{
    return set.count == 0;
}

static inline bool ix_is_member(ix_int value, ix_set set)
{
    return ix_is_finite(value) && ix_set_contains(set, value);
}

static inline ix_int ix_least(ix_set set)
{
    return ix_is_empty(set) ? IX_SUP : ix_low(set, 0);
}

static inline ix_int ix_greatest(ix_set set)
{
    return ix_is_empty(set) ? IX_INF : ix_high(set, set.count - 1);
}

IX_SLOW ix_int ix_card(ix_frame *f, ix_set set)
{
    ix_int size = 0;
    for (size_t i = 0; i < set.count; i++)
        size = ix_plus(f, size, ix_plus(f, ix_plus(f, ix_high(set, i), -ix_low(set, i)), 1));
    return size;
}

IX_SLOW ix_set ix_union(ix_frame *f, ix_set a, ix_set b)
{
    ix_builder both = ix_builder_of_set();
    ix_add_set(f, &both, a);
    ix_add_set(f, &both, b);
    return ix_built(f, &both);
}

static inline ix_set ix_difference(ix_frame *f, ix_set a, ix_set b)
{
    return ix_intersection(f, a, ix_complement(f, b));
}

static inline bool ix_is_subset(ix_frame *f, ix_set a, ix_set b)
{
    return ix_is_empty(ix_difference(f, a, b));
}

static inline bool ix_is_same_set(ix_frame *f, ix_set a, ix_set b)
{
    return ix_is_subset(f, a, b) && ix_is_subset(f, b, a);
}

static inline ix_status ix_exclude(ix_frame *f, ix_var x, ix_set set)
{
    return ix_restrict(f, x, ix_complement(f, set));
}

static inline bool ix_are_small_naturals(ix_int a, ix_int b)
{
    return ((uint64_t)a | (uint64_t)b) >> 31 == 0;
}

/* Most quotients prune nothing, and a product shows that sooner than a division. */
static inline ix_status ix_set_max_to_quotient(ix_frame *f, ix_var x, ix_int a, ix_int b)
{
    if (ix_are_small_naturals(ix_max(x), b) && b * ix_max(x) <= a)
        return IX_OK;
    return ix_set_max(f, x, ix_divide_words(a, b));
}

static inline ix_status ix_set_min_to_quotient(ix_frame *f, ix_var x, ix_int a, ix_int b)
{
    if (ix_are_small_naturals(ix_min(x), b) && a < b * (ix_min(x) + 1))
        return IX_OK;
    return ix_set_min(f, x, ix_divide_words(a, b));
}

IX_SLOW bool ix_domains_overlap(ix_frame *f, ix_var x, ix_var y)
{
    if (ix_compare(ix_max(x), ix_min(y)) < 0 || ix_compare(ix_max(y), ix_min(x)) < 0)
        return false;
    if (ix_is_interval(x) && ix_is_interval(y))
        return true;
    if (ix_is_short(x) || ix_is_short(y)) {
        const ix_int base = ix_base(ix_is_short(x) ? x : y);
        return (ix_word(x, base) & ix_word(y, base)) != 0;
    }
    return ix_wide_contains(x, ix_min(y)) || ix_wide_contains(y, ix_min(x)) ||
           !ix_is_empty(ix_intersection(f, ix_domain(f, x), ix_domain(f, y)));
}

/* The least value of x from the small `value` up, or IX_SUP. */
static inline ix_int ix_from(ix_var x, ix_int value)
{
    return ix_next(x, value - 1);
}

/* Whether the small x has a value from lo to hi, which are small. */
static inline bool ix_meets(ix_var x, ix_int lo, ix_int hi)
{
    return ix_from(x, lo) <= hi;
}

/* The index of the first open one of xs, if there is one and more than `done` come before it;
 * else 0. */
static inline ix_int ix_newly_open(const ix_frame *f, const ix_var *xs, ix_int done, ix_int length)
{
    if (ix_is_transient(f))
        return 0;
    for (ix_int i = done + 1; i <= length; i++)
        if (!ix_is_fixed(xs[i]))
            return i == done + 1 ? 0 : i;
    return 0;
}

static inline bool ix_is_assignment(ix_frame *f)
{
    if (!ix_is_fixed(f->vars[f->open]))
        return false;
    for (ix_int i = f->var_count; i > 0; i--)
        if (!ix_is_fixed(f->vars[i])) {
            f->open = i;
            return false;
        }
    return true;
}

/* Whether a loop of so many turns is to run; if not, the instruction is abandoned. */
static inline bool ix_affords(ix_frame *f, ix_int turns)
{
    if (turns <= IX_LONGEST_LOOP || (turns != IX_SUP && (f->insists || ix_is_assignment(f))))
        return true;
    ix_undefined(f);
    return false;
}

/* Goes through a set upwards. */
typedef struct {
    ix_set set;
    size_t range;
    ix_int value;
    bool is_valid;
} ix_cursor;

IX_SLOW ix_cursor ix_first(ix_frame *f, ix_set set)
{
    const ix_cursor first = {set, 0, ix_least(set),
                             !ix_is_empty(set) && ix_affords(f, ix_card(f, set))};
    return first;
}

IX_SLOW void ix_advance(ix_frame *f, ix_cursor *cursor)
{
    if (ix_compare(cursor->value, ix_high(cursor->set, cursor->range)) < 0)
        cursor->value = ix_plus(f, cursor->value, 1);
    else if (++cursor->range < cursor->set.count)
        cursor->value = ix_low(cursor->set, cursor->range);
    cursor->is_valid = cursor->range < cursor->set.count && ix_poll(f);
}

#endif
