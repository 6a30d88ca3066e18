/* Narrowing domains. Each function gives PD_FAILED rather than leave a domain empty, and else
 * PD_OK or PD_ERROR. A new bound moves on to the next value that is there.
 *
 * The functions on int64_t take any int64_t for a small variable, and small numbers for any
 * variable. Nothing runs at once: changed variables are listed for the engine.
 *
 * A propagator must not loop on infinite domains by itself: it returns PD_OK, and is woken again
 * for as long as the governor allows. */
#ifndef PD_KERNEL_NARROW_H
#define PD_KERNEL_NARROW_H

#include "kernel/variable.h"

/* Call before changing min, max or bits. */
static inline void pd_save_domain(pd_store *s, pd_var *x)
{
    if (x->stamp != s->stamp) {
        *s->domains_top++ = (pd_saved_domain){x, x->min, x->max, x->bits, x->stamp};
        x->stamp = s->stamp;
    }
}

/* Call after changing a domain. */
static inline void pd_announce(pd_store *s, pd_var *x, unsigned events)
{
    s->narrowings++;
    const pd_events wanted = (pd_events)(events & x->wanted);
    if (wanted != 0) {
        if (x->pending == 0)
            *s->changed_top++ = x;
        x->pending |= wanted;
    }
}

/* Replaces x->bits by a proper subset. */
static inline pd_status pd_replace_bits(pd_store *s, pd_var *x, uint64_t bits)
{
    if (bits == 0)
        return PD_FAILED;
    const int64_t min = x->base + pd_lowest_bit(bits);
    const int64_t max = x->base + pd_highest_bit(bits);
    const unsigned events = (min != x->min ? PD_ON_MIN : 0U) | (max != x->max ? PD_ON_MAX : 0U) |
                            (min == max ? PD_ON_FIX : 0U) | PD_ON_HOLE;
    pd_save_domain(s, x);
    x->bits = bits;
    x->min = min;
    x->max = max;
    pd_announce(s, x, events);
    return PD_OK;
}

PD_API pd_status pd_raise_min(pd_store *s, pd_var *x, int64_t min);
PD_API pd_status pd_lower_max(pd_store *s, pd_var *x, int64_t max);

PD_INLINE pd_status pd_set_min(pd_store *s, pd_var *x, int64_t min)
{
    return min <= x->min ? PD_OK : pd_raise_min(s, x, min);
}

PD_INLINE pd_status pd_set_max(pd_store *s, pd_var *x, int64_t max)
{
    return max >= x->max ? PD_OK : pd_lower_max(s, x, max);
}

PD_INLINE pd_status pd_set_bounds(pd_store *s, pd_var *x, int64_t min, int64_t max)
{
    PD_TRY(pd_set_min(s, x, min));
    return pd_set_max(s, x, max);
}

PD_API pd_status pd_fix(pd_store *s, pd_var *x, int64_t value);

/* Gives x, which one pd_fix has fixed since the last mark, another of the values that it had then.
 * Nothing wakes, so the caller vouches for the constraints. */
static inline void pd_replace_value(pd_var *x, int64_t value)
{
    x->min = x->max = value;
    if (x->bits != 0)
        x->bits = UINT64_C(1) << (value - x->base);
}

PD_API pd_status pd_remove_range(pd_store *s, pd_var *x, int64_t lo, int64_t hi);

static inline pd_status pd_remove(pd_store *s, pd_var *x, int64_t value)
{
    if (value < x->min || value > x->max)
        return PD_OK;
    if (x->bits == 0)
        return pd_remove_range(s, x, value, value);
    const uint64_t bit = UINT64_C(1) << (value - x->base);
    return (x->bits & bit) == 0 ? PD_OK : pd_replace_bits(s, x, x->bits ^ bit);
}

PD_API pd_status pd_keep_word_of_large_domain(pd_store *s, pd_var *x, int64_t base, uint64_t word);
PD_API pd_status pd_remove_word_of_large_domain(pd_store *s, pd_var *x, int64_t base,
                                                uint64_t word);

/* Keeps only the values base + i for the bits i of `word`; base..base + 63 are small. */
PD_INLINE pd_status pd_keep_word(pd_store *s, pd_var *x, int64_t base, uint64_t word)
{
    if (x->bits == 0)
        return pd_keep_word_of_large_domain(s, x, base, word);
    const uint64_t bits = x->bits & pd_shift_bits(word, base - x->base);
    return bits == x->bits ? PD_OK : pd_replace_bits(s, x, bits);
}

/* Removes those values, and keeps all others. */
PD_INLINE pd_status pd_remove_word(pd_store *s, pd_var *x, int64_t base, uint64_t word)
{
    if (x->bits == 0)
        return pd_remove_word_of_large_domain(s, x, base, word);
    const uint64_t bits = x->bits & ~pd_shift_bits(word, base - x->base);
    return bits == x->bits ? PD_OK : pd_replace_bits(s, x, bits);
}

/* The wide lane. Bounds may be infinite; a min of PD_SUP or a max of PD_INF fails. */
PD_API pd_status pd_wide_set_min(pd_store *s, pd_var *x, pd_int min);
PD_API pd_status pd_wide_set_max(pd_store *s, pd_var *x, pd_int max);
PD_API pd_status pd_wide_set_bounds(pd_store *s, pd_var *x, pd_int min, pd_int max);
PD_API pd_status pd_wide_fix(pd_store *s, pd_var *x, pd_int value);
PD_API pd_status pd_wide_remove(pd_store *s, pd_var *x, pd_int value);
PD_API pd_status pd_wide_remove_range(pd_store *s, pd_var *x, pd_int lo, pd_int hi);

/* Keeps only the values in `set`, or only those outside it. */
PD_API pd_status pd_restrict(pd_store *s, pd_var *x, pd_set set);
PD_API pd_status pd_exclude(pd_store *s, pd_var *x, pd_set set);

#endif
