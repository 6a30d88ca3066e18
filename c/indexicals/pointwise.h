/* Arithmetic on sets: the results of an operation on every pair of elements. */
#ifndef PD_INDEXICALS_POINTWISE_H
#define PD_INDEXICALS_POINTWISE_H

IX_SLOW ix_set ix_set_negated(ix_frame *f, ix_set set)
{
    ix_builder negated = ix_builder_of_set();
    for (size_t i = set.count; i-- > 0;)
        ix_add_range(f, &negated, -ix_high(set, i), -ix_low(set, i));
    return ix_built(f, &negated);
}

IX_SLOW ix_set ix_set_add(ix_frame *f, ix_set a, ix_set b)
{
    ix_builder sums = ix_builder_of_set();
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count && ix_poll(f); j++)
            ix_add_range(f, &sums, ix_plus(f, ix_low(a, i), ix_low(b, j)),
                         ix_plus(f, ix_high(a, i), ix_high(b, j)));
    return ix_built(f, &sums);
}

static inline ix_set ix_set_subtract(ix_frame *f, ix_set a, ix_set b)
{
    return ix_set_add(f, a, ix_set_negated(f, b));
}

IX_SLOW ix_set ix_set_multiply(ix_frame *f, ix_set a, ix_set b)
{
    const bool is_shorter = ix_compare(ix_card(f, a), ix_card(f, b)) <= 0;
    const ix_set factors = is_shorter ? a : b;
    const ix_set others = is_shorter ? b : a;
    const bool only_signs = ix_least(factors) >= -1 && ix_greatest(factors) <= 1;
    ix_builder products = ix_builder_of_set();
    if (!only_signs && !ix_affords(f, ix_multiply(f, ix_card(f, a), ix_card(f, b))))
        return ix_built(f, &products);
    for (ix_cursor c = ix_first(f, factors); c.is_valid; ix_advance(f, &c))
        if (c.value == 0)
            ix_add_value(f, &products, 0);
        else if (c.value == 1 || c.value == -1)
            ix_add_set(f, &products, c.value == 1 ? others : ix_set_negated(f, others));
        else
            for (ix_cursor d = ix_first(f, others); d.is_valid; ix_advance(f, &d))
                ix_add_value(f, &products, ix_multiply(f, c.value, d.value));
    return ix_built(f, &products);
}

/* Adds the results for the dividends lo..hi and one divisor, which is not 0. */
typedef void (*ix_division)(ix_frame *f, ix_builder *results, ix_int lo, ix_int hi, ix_int divisor);

IX_SLOW void ix_add_quotients(ix_frame *f, ix_builder *results, ix_int lo, ix_int hi,
                              ix_int divisor)
{
    const ix_int first = ix_quotient(f, lo, divisor);
    const ix_int last = ix_quotient(f, hi, divisor);
    ix_add_range(f, results, ix_lesser(first, last), ix_greater(first, last));
}

IX_SLOW void ix_add_residues(ix_frame *f, ix_builder *results, ix_int lo, ix_int hi, ix_int divisor)
{
    const ix_int least = divisor > 0 ? 0 : ix_plus(f, divisor, 1);
    const ix_int greatest = divisor > 0 ? ix_plus(f, divisor, -1) : 0;
    if (ix_compare(ix_plus(f, hi, -lo), divisor > 0 ? divisor : -divisor) >= 0) {
        ix_add_range(f, results, least, greatest);
        return;
    }
    const ix_int first = ix_modulo(f, lo, divisor);
    const ix_int last = ix_modulo(f, hi, divisor);
    const bool wraps = ix_compare(last, first) < 0;
    ix_add_range(f, results, first, wraps ? greatest : last);
    if (wraps)
        ix_add_range(f, results, least, last);
}

IX_SLOW ix_set ix_divided_sets(ix_frame *f, ix_set a, ix_set b, ix_division add_results)
{
    ix_builder results = ix_builder_of_set();
    if (!ix_is_empty(a) && ix_affords(f, ix_multiply(f, (ix_int)a.count, ix_card(f, b))))
        for (ix_cursor c = ix_first(f, b); c.is_valid; ix_advance(f, &c))
            for (size_t i = 0; i < a.count && c.value != 0; i++)
                add_results(f, &results, ix_low(a, i), ix_high(a, i), c.value);
    return ix_built(f, &results);
}

static inline ix_set ix_set_divide(ix_frame *f, ix_set a, ix_set b)
{
    return ix_divided_sets(f, a, b, ix_add_quotients);
}

static inline ix_set ix_set_mod(ix_frame *f, ix_set a, ix_set b)
{
    return ix_divided_sets(f, a, b, ix_add_residues);
}

#endif
