#include "kernel/variable.h"

#include "kernel/holes.h"

static pd_var *initialise(pd_var *x, pd_int lo, pd_int hi)
{
    if (x == NULL)
        return NULL;
    *x = (pd_var){.min = lo.word,
                  .max = hi.word,
                  .id = PD_NO_ID,
                  .arcs = x->first_arcs,
                  .arc_capacity = PD_INLINE_ARCS};
    if (pd_has_small_bounds(x) && x->max - x->min < 64) {
        x->base = x->min;
        x->bits = pd_bit_range(0, x->max - x->min);
    }
    return x;
}

static pd_status make_room_for_one_more(pd_store *s)
{
    const size_t needed = (size_t)s->var_count + 1;
    PD_TRY(pd_reserve_domain_trail(s, needed));
    if (needed <= s->var_capacity)
        return PD_OK;

    const ptrdiff_t next = s->changed_next - s->changed;
    const ptrdiff_t top = s->changed_top - s->changed;
    size_t capacity = s->var_capacity;
    pd_var **const changed = pd_reserve(s, s->changed, &capacity, needed, sizeof(pd_var *));
    if (changed == NULL)
        return PD_ERROR;
    s->changed = changed;
    s->changed_next = changed + next;
    s->changed_top = changed + top;

    pd_var **const vars = pd_reserve(s, s->vars, &s->var_capacity, needed, sizeof(pd_var *));
    if (vars == NULL)
        return PD_ERROR;
    s->vars = vars;
    return PD_OK;
}

pd_var *pd_new_var(pd_store *s, pd_int lo, pd_int hi)
{
    if (make_room_for_one_more(s) != PD_OK)
        return NULL;
    const pd_int min = pd_keep(s, lo);
    const pd_int max = pd_eq(lo, hi) ? min : pd_keep(s, hi);
    pd_var *const x = initialise(pd_alloc(s, 1, sizeof *x), min, max);
    if (x == NULL || s->fault != PD_NO_FAULT)
        return NULL;
    x->id = s->var_count;
    s->vars[s->var_count++] = x;
    return x;
}

pd_var *pd_constant(pd_store *s, pd_int value)
{
    const pd_int kept = pd_keep(s, value);
    return initialise(pd_alloc(s, 1, sizeof(pd_var)), kept, kept);
}

pd_var *pd_scratch_constant(pd_store *s, pd_int value)
{
    return initialise(pd_scratch(s, 1, sizeof(pd_var)), value, value);
}

pd_int pd_wide_round_up(const pd_var *x, pd_int value)
{
    if (x->bits != 0)
        return pd_small(value.word + pd_lowest_bit(x->bits >> (value.word - x->base)));
    return x->holes == NULL ? value : pd_holes_round_up(x->holes, value);
}

pd_int pd_wide_round_down(const pd_var *x, pd_int value)
{
    if (x->bits != 0)
        return pd_small(x->base + pd_highest_bit(x->bits & pd_bit_range(0, value.word - x->base)));
    return x->holes == NULL ? value : pd_holes_round_down(x->holes, value);
}

pd_int pd_wide_run_end(const pd_var *x, pd_int value)
{
    if (x->bits != 0) {
        const uint64_t missing = ~(x->bits >> (value.word - x->base));
        return missing == 0 ? pd_wide_max(x) : pd_small(value.word + pd_lowest_bit(missing) - 1);
    }
    return x->holes == NULL ? pd_wide_max(x) : pd_holes_run_end(x->holes, value, pd_wide_max(x));
}

bool pd_wide_contains(const pd_var *x, pd_int value)
{
    return pd_is_finite(value) && pd_le(pd_wide_min(x), value) && pd_le(value, pd_wide_max(x)) &&
           pd_eq(pd_wide_round_up(x, value), value);
}

pd_set pd_domain(pd_store *s, const pd_var *x)
{
    pd_set domain = {0};
    for (pd_int lo = pd_wide_min(x);;) {
        const pd_int hi = pd_wide_run_end(x, lo);
        pd_set_append(s, &domain, lo, hi);
        const bool is_last = pd_eq(hi, pd_wide_max(x));
        const pd_int missing = is_last ? hi : pd_succ(s, hi);
        if (is_last || s->fault != PD_NO_FAULT)
            return domain;
        lo = pd_wide_round_up(x, missing);
    }
}

uint64_t pd_size_with_holes(const pd_var *x)
{
    if (x->holes->word_count != 0)
        return pd_holes_count_values(x->holes, x->min, x->max);
    uint64_t size = (uint64_t)(x->max - x->min) + 1;
    for (const pd_gap *gap = pd_gap_from(x->holes->gaps, pd_wide_min(x));
         gap != NULL && gap->below.word < x->max; gap = pd_gap_from(x->holes->gaps, gap->above)) {
        size -= (uint64_t)(gap->above.word - gap->below.word - 1);
        pd_spend(x->holes->store, 1);
    }
    return size;
}

pd_int pd_wide_size(pd_store *s, const pd_var *x)
{
    if (pd_has_small_bounds(x))
        return pd_from_int64(s, (int64_t)pd_size(x));
    return pd_is_bounded(x) ? pd_set_size(s, pd_domain(s, x)) : PD_SUP;
}

uint64_t pd_word_of_large_domain(const pd_var *x, int64_t base)
{
    const int64_t lo = x->min > base ? x->min : base;
    const int64_t hi = x->max < base + 63 ? x->max : base + 63;
    if (lo > hi)
        return 0;
    uint64_t word = pd_bit_range(lo - base, hi - base);
    if (x->holes == NULL)
        return word;
    if (x->holes->word_count != 0)
        return word & pd_holes_word(x->holes, base);
    for (const pd_gap *gap = pd_gap_from(x->holes->gaps, pd_small(lo));
         gap != NULL && gap->below.word < hi; gap = pd_gap_from(x->holes->gaps, gap->above))
        word &= ~pd_bit_range(gap->below.word < lo ? 0 : gap->below.word + 1 - base,
                              gap->above.word > hi ? 63 : gap->above.word - 1 - base);
    return word;
}
