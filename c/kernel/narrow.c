#include "kernel/narrow.h"

#include "kernel/governor.h"
#include "kernel/holes.h"

/* Changes to a wide domain may go unannounced, so each announcement covers all events. */
static void announce_wide(pd_store *s, pd_var *x)
{
    if (pd_is_bounded(x) || s->governor == NULL || s->governor->lets_wake(s, x))
        pd_announce(s, x, PD_ON_DOMAIN | (pd_is_fixed(x) ? PD_ON_FIX : 0U));
}

static void save_wide(pd_store *s, pd_var *x)
{
    if (x->stamp != s->stamp)
        x->throttle = 0;
    pd_save_domain(s, x);
}

/* Gives a wide variable new bounds, which are among its values. */
static pd_status replace_wide_bounds(pd_store *s, pd_var *x, pd_int min, pd_int max)
{
    const pd_int kept_min = min.word == x->min ? min : pd_keep(s, min);
    const pd_int kept_max = pd_eq(min, max) ? kept_min : max.word == x->max ? max : pd_keep(s, max);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    save_wide(s, x);
    x->min = kept_min.word;
    x->max = kept_max.word;
    if (pd_has_small_bounds(x) && x->max - x->min < 64) {
        x->base = x->min;
        x->bits = pd_word_of_large_domain(x, x->min);
    }
    announce_wide(s, x);
    return PD_OK;
}

/* Gives a small variable whose bits are 0 new bounds, which are among its values. */
static inline pd_status replace_bounds(pd_store *s, pd_var *x, int64_t min, int64_t max,
                                       unsigned events)
{
    pd_save_domain(s, x);
    x->min = min;
    x->max = max;
    pd_announce(s, x, events | (min == max ? PD_ON_FIX : 0U));
    return PD_OK;
}

pd_status pd_raise_min(pd_store *s, pd_var *x, int64_t min)
{
    if (min > x->max)
        return PD_FAILED;
    if (x->bits != 0)
        return pd_replace_bits(s, x, x->bits & UINT64_MAX << (min - x->base));
    if (PD_UNLIKELY(!pd_has_small_bounds(x)))
        return pd_wide_set_min(s, x, pd_from_int64(s, min));
    if (x->holes != NULL)
        min = pd_holes_round_up(x->holes, pd_small(min)).word;
    return replace_bounds(s, x, min, x->max, PD_ON_MIN);
}

pd_status pd_lower_max(pd_store *s, pd_var *x, int64_t max)
{
    if (max < x->min)
        return PD_FAILED;
    if (x->bits != 0)
        return pd_replace_bits(s, x, x->bits & pd_bit_range(0, max - x->base));
    if (PD_UNLIKELY(!pd_has_small_bounds(x)))
        return pd_wide_set_max(s, x, pd_from_int64(s, max));
    if (x->holes != NULL)
        max = pd_holes_round_down(x->holes, pd_small(max)).word;
    return replace_bounds(s, x, x->min, max, PD_ON_MAX);
}

pd_status pd_fix(pd_store *s, pd_var *x, int64_t value)
{
    if (!pd_contains(x, value))
        return PD_FAILED;
    if (pd_is_fixed(x))
        return PD_OK;
    if (x->bits != 0)
        return pd_replace_bits(s, x, UINT64_C(1) << (value - x->base));
    if (PD_UNLIKELY(!pd_has_small_bounds(x)))
        return replace_wide_bounds(s, x, pd_small(value), pd_small(value));
    return replace_bounds(s, x, value, value,
                          (value != x->min ? PD_ON_MIN : 0U) | (value != x->max ? PD_ON_MAX : 0U));
}

pd_status pd_wide_set_bounds(pd_store *s, pd_var *x, pd_int min, pd_int max)
{
    if (pd_has_small_bounds(x))
        return pd_set_bounds(s, x, min.word, max.word);
    const bool raises = pd_lt(pd_wide_min(x), min);
    const bool lowers = pd_lt(max, pd_wide_max(x));
    if (!raises && !lowers)
        return PD_OK;
    const pd_int lo = raises ? min : pd_wide_min(x);
    const pd_int hi = lowers ? max : pd_wide_max(x);
    if (pd_lt(hi, lo) || pd_eq(lo, PD_SUP) || pd_eq(hi, PD_INF))
        return PD_FAILED;
    const pd_int first = pd_wide_round_up(x, lo);
    const pd_int last = pd_wide_round_down(x, hi);
    return pd_lt(last, first) ? PD_FAILED : replace_wide_bounds(s, x, first, last);
}

pd_status pd_wide_set_min(pd_store *s, pd_var *x, pd_int min)
{
    return pd_wide_set_bounds(s, x, min, PD_SUP);
}

pd_status pd_wide_set_max(pd_store *s, pd_var *x, pd_int max)
{
    return pd_wide_set_bounds(s, x, PD_INF, max);
}

pd_status pd_wide_fix(pd_store *s, pd_var *x, pd_int value)
{
    return pd_wide_set_bounds(s, x, value, value);
}

/* Moves a small domain that spans at most one word into its bits. */
static void move_into_bits(pd_store *s, pd_var *x)
{
    pd_save_domain(s, x);
    x->base = x->min;
    x->bits = pd_word_of_large_domain(x, x->min);
}

/* Removes lo..hi, which is strictly within the bounds of x, whose bits are 0. */
static pd_status remove_inner_range(pd_store *s, pd_var *x, pd_int lo, pd_int hi)
{
    if (pd_lt(hi, pd_wide_round_up(x, lo)))
        return PD_OK;
    const bool is_small = pd_has_small_bounds(x);
    if (is_small && x->max - x->min < 64) {
        move_into_bits(s, x);
        return pd_replace_bits(s, x, x->bits & ~pd_bit_range(lo.word - x->base, hi.word - x->base));
    }
    const pd_int before = pd_pred(s, lo);
    const pd_int after = pd_succ(s, hi);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    save_wide(s, x);
    PD_TRY(pd_holes_punch(s, x, pd_wide_round_down(x, before), pd_wide_round_up(x, after)));
    if (is_small)
        pd_announce(s, x, PD_ON_HOLE);
    else
        announce_wide(s, x);
    return PD_OK;
}

/* Whether x, whose bits are 0, has a bitset and is too long to move into its bits. */
static bool stays_in_bitset(const pd_var *x)
{
    return x->holes != NULL && x->holes->word_count != 0 && x->max - x->min >= 64;
}

/* Removes values of x, and neither of its bounds. */
static pd_status remove_from_bitset(pd_store *s, pd_var *x, int64_t base, uint64_t word)
{
    pd_save_domain(s, x);
    pd_holes_remove_word(s, x->holes, base, word);
    pd_announce(s, x, PD_ON_HOLE);
    return PD_OK;
}

pd_status pd_remove_range(pd_store *s, pd_var *x, int64_t lo, int64_t hi)
{
    if (lo > hi || lo > x->max || hi < x->min)
        return PD_OK;
    if (lo <= x->min)
        return hi >= x->max ? PD_FAILED : pd_raise_min(s, x, hi + 1);
    if (hi >= x->max)
        return pd_lower_max(s, x, lo - 1);
    if (x->bits != 0)
        return pd_remove_word(s, x, x->base, pd_bit_range(lo - x->base, hi - x->base));
    if (lo == hi && stays_in_bitset(x))
        return pd_contains(x, lo) ? remove_from_bitset(s, x, lo, 1) : PD_OK;
    return remove_inner_range(s, x, pd_small(lo), pd_small(hi));
}

pd_status pd_wide_remove_range(pd_store *s, pd_var *x, pd_int lo, pd_int hi)
{
    if (pd_lt(hi, lo))
        return PD_OK;
    if (pd_has_small_bounds(x))
        return pd_remove_range(s, x, lo.word, hi.word);
    if (pd_le(lo, pd_wide_min(x)))
        return pd_wide_set_min(s, x, pd_succ(s, hi));
    if (pd_le(pd_wide_max(x), hi))
        return pd_wide_set_max(s, x, pd_pred(s, lo));
    return remove_inner_range(s, x, lo, hi);
}

pd_status pd_wide_remove(pd_store *s, pd_var *x, pd_int value)
{
    return pd_wide_remove_range(s, x, value, value);
}

pd_status pd_remove_word_of_large_domain(pd_store *s, pd_var *x, int64_t base, uint64_t word)
{
    uint64_t present = word == 0 ? 0 : word & pd_word_of_large_domain(x, base);
    if (present != 0 && stays_in_bitset(x) && base + pd_lowest_bit(present) > x->min &&
        base + pd_highest_bit(present) < x->max)
        return remove_from_bitset(s, x, base, present);
    while (present != 0) {
        const uint64_t after_first_run = present & (present + (present & -present));
        const uint64_t run = present ^ after_first_run;
        PD_TRY(pd_remove_range(s, x, base + pd_lowest_bit(run), base + pd_highest_bit(run)));
        present = after_first_run;
    }
    return PD_OK;
}

pd_status pd_keep_word_of_large_domain(pd_store *s, pd_var *x, int64_t base, uint64_t word)
{
    const uint64_t kept = word & pd_word_of_large_domain(x, base);
    if (kept == 0)
        return PD_FAILED;
    PD_TRY(pd_set_bounds(s, x, base + pd_lowest_bit(kept), base + pd_highest_bit(kept)));
    if (pd_word(x, base) == kept)
        return PD_OK;
    if (x->bits == 0)
        move_into_bits(s, x);
    return pd_replace_bits(s, x, pd_shift_bits(kept, base - x->base));
}

pd_status pd_restrict(pd_store *s, pd_var *x, pd_set set)
{
    if (set.count == 0)
        return PD_FAILED;
    PD_TRY(pd_wide_set_bounds(s, x, set.ranges[0].lo, set.ranges[set.count - 1].hi));
    const size_t first = pd_set_search(set, pd_wide_min(x));
    for (size_t i = first > 0 ? first - 1 : 0;
         i + 1 < set.count && pd_lt(set.ranges[i].hi, pd_wide_max(x)); i++) {
        PD_TRY(pd_poll(s, 1));
        PD_TRY(pd_wide_remove_range(s, x, pd_succ(s, set.ranges[i].hi),
                                    pd_pred(s, set.ranges[i + 1].lo)));
    }
    return PD_OK;
}

/* Skips the ranges that lie in a gap of x, so that the smaller of the two sets decides the time. */
pd_status pd_exclude(pd_store *s, pd_var *x, pd_set set)
{
    size_t i = pd_set_search(set, pd_wide_min(x));
    while (i < set.count && pd_le(set.ranges[i].lo, pd_wide_max(x))) {
        PD_TRY(pd_poll(s, 1));
        const pd_int next = pd_wide_round_up(x, pd_greater(set.ranges[i].lo, pd_wide_min(x)));
        if (pd_lt(set.ranges[i].hi, next)) {
            i = pd_set_search(set, next);
        } else {
            PD_TRY(pd_wide_remove_range(s, x, set.ranges[i].lo, set.ranges[i].hi));
            i++;
        }
    }
    return PD_OK;
}
