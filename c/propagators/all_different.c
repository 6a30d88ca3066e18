/* All different, by removing the value of each fixed variable from the others.
 * Wakes when a variable is fixed. Idempotent. Entailed once at most one variable is open. */
#include <stdlib.h>

#include "kernel/primitive.h"
#include "propagators/distinct.h"
#include "propagators/support/numbering.h"

typedef struct {
    pd_prop base;
    int64_t origin; /* of the word that holds all domains, in the form that has one */
    size_t open;    /* the variables before it were open when the last run ended */
    pd_var *xs[];
} all_different;

/* Moves variable i to the end of the open ones, and gives their new number. */
static size_t close_variable(pd_var **xs, size_t i, size_t open)
{
    pd_var *const x = xs[i];
    xs[i] = xs[--open];
    xs[open] = x;
    return open;
}

static pd_status conclude(pd_store *s, all_different *p, size_t open)
{
    if (open <= 1)
        return PD_ENTAILED;
    if (open != p->open)
        PD_ASSIGN(s, p->open, open);
    return PD_FIXPOINT;
}

/* All values that were fixed since the last pass go at once. */
static pd_status propagate_in_word(pd_store *s, pd_prop *prop)
{
    all_different *const p = (all_different *)prop;
    pd_var **const xs = p->xs;
    const int64_t origin = p->origin;
    size_t open = p->open;
    for (bool fixed_more = true; fixed_more;) {
        uint64_t taken = 0;
        for (size_t i = open; i-- > 0;) {
            if (!pd_is_fixed(xs[i]))
                continue;
            const uint64_t bit = UINT64_C(1) << (pd_min(xs[i]) - origin);
            if ((taken & bit) != 0)
                return PD_FAILED;
            taken |= bit;
            open = close_variable(xs, i, open);
        }
        fixed_more = false;
        for (size_t i = 0; i < open; i++) {
            PD_TRY(pd_remove_word(s, xs[i], origin, taken));
            fixed_more |= pd_is_fixed(xs[i]);
        }
        PD_TRY(pd_poll(s, open));
    }
    return conclude(s, p, open);
}

enum {
    MAX_WINDOWS = 8
};

/* Some fixed values, as the words of a few windows of 64 values. */
typedef struct {
    struct {
        int64_t base;
        uint64_t bits;
    } windows[MAX_WINDOWS];
    size_t count;
} taken_values;

/* PD_FIXPOINT if the values do not fit. */
static pd_status gather(taken_values *taken, pd_var *const *fixed, size_t count)
{
    taken->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (!pd_is_within(fixed[i], PD_LIMIT - 64))
            return PD_FIXPOINT;
        const int64_t value = pd_min(fixed[i]), base = value & ~INT64_C(63);
        size_t k = 0;
        while (k < taken->count && taken->windows[k].base != base)
            k++;
        if (k == MAX_WINDOWS)
            return PD_FIXPOINT;
        if (k == taken->count) {
            taken->windows[k].base = base;
            taken->windows[taken->count++].bits = 0;
        }
        const uint64_t bit = UINT64_C(1) << (value - base);
        if ((taken->windows[k].bits & bit) != 0)
            return PD_FAILED;
        taken->windows[k].bits |= bit;
    }
    return PD_OK;
}

/* For fixed values that are large or far apart. */
static pd_status remove_scattered(pd_store *s, pd_var *const *xs, size_t open, size_t count)
{
    pd_int *const values = pd_scratch(s, count - open, sizeof *values);
    if (values == NULL)
        return PD_ERROR;
    for (size_t i = open; i < count; i++)
        values[i - open] = pd_wide_min(xs[i]);
    const pd_set taken = pd_set_of_values(s, values, count - open);
    if (!pd_is(pd_set_size(s, taken), (int64_t)(count - open)))
        return PD_FAILED;
    for (size_t i = 0; i < open; i++)
        PD_TRY(pd_exclude(s, xs[i], taken));
    return PD_OK;
}

/* Removes the values of xs[open..count - 1] from the variables before them. */
static pd_status remove_values(pd_store *s, pd_var *const *xs, size_t open, size_t count)
{
    taken_values taken;
    const pd_status gathered = gather(&taken, xs + open, count - open);
    if (gathered != PD_OK)
        return gathered == PD_FAILED ? PD_FAILED : remove_scattered(s, xs, open, count);
    for (size_t k = 0; k < taken.count; k++) {
        const int64_t base = taken.windows[k].base;
        const uint64_t bits = taken.windows[k].bits;
        const int64_t min = base + pd_lowest_bit(bits), max = base + pd_highest_bit(bits);
        for (size_t i = 0; i < open; i++)
            if (pd_min(xs[i]) <= max && pd_max(xs[i]) >= min)
                PD_TRY(pd_remove_word(s, xs[i], base, bits));
    }
    return PD_OK;
}

static pd_status eliminate(pd_store *s, pd_var **xs, size_t *count)
{
    for (;;) {
        size_t open = *count;
        for (size_t i = open; i-- > 0;)
            if (pd_is_fixed(xs[i]))
                open = close_variable(xs, i, open);
        if (open == *count)
            return PD_OK;
        PD_TRY(remove_values(s, xs, open, *count));
        PD_TRY(pd_poll(s, open));
        *count = open;
    }
}

static pd_status propagate_anywhere(pd_store *s, pd_prop *prop)
{
    all_different *const p = (all_different *)prop;
    size_t open = p->open;
    PD_TRY(eliminate(s, p->xs, &open));
    return conclude(s, p, open);
}

static const pd_prop_type in_word_type = {
    .name = "all_different", .priority = PD_LINEAR, .propagate = propagate_in_word};
static const pd_prop_type anywhere_type = {
    .name = "all_different", .priority = PD_LINEAR, .propagate = propagate_anywhere};

static int compare_ranges(const void *a, const void *b)
{
    return pd_compare(((const pd_range *)a)->lo, ((const pd_range *)b)->lo);
}

/* Whether no two of the variables, at least two, share a value. */
static bool are_disjoint(pd_store *s, pd_var *const *xs, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (pd_eq(pd_wide_max(xs[i - 1]), pd_wide_max(xs[i])))
            return false;
    const pd_ranges all = pd_ranges_of(s, xs, count);
    if (s->fault != PD_NO_FAULT)
        return false;
    qsort(all.ranges, all.count, sizeof *all.ranges, compare_ranges);
    for (size_t k = 1; k < all.count; k++)
        if (pd_le(all.ranges[k].lo, all.ranges[k - 1].hi))
            return false;
    return true;
}

pd_status pd_simplify_distinct(pd_store *s, pd_var **xs, size_t *count)
{
    PD_TRY(eliminate(s, xs, count));
    if (*count <= 1 || are_disjoint(s, xs, *count))
        *count = 0;
    return PD_OK;
}

pd_status pd_post_value_removal(pd_store *s, pd_var *const *xs, size_t count)
{
    int64_t origin = 0;
    const pd_prop_type *const type =
        pd_share_a_word(xs, count, &origin) ? &in_word_type : &anywhere_type;
    all_different *const p = PD_NEW_PROP(s, all_different, type, count * sizeof *xs);
    if (p == NULL)
        return PD_ERROR;
    p->origin = origin;
    p->open = count;
    memcpy(p->xs, xs, count * sizeof *xs);
    pd_subscribe_all(s, &p->base, xs, count, PD_ON_FIX);
    PD_TRY(pd_post(s, &p->base));
    return p->base.repeats_a_variable ? PD_FAILED : PD_OK;
}

pd_status pd_post_all_different(pd_store *s, pd_var **xs, size_t count)
{
    PD_TRY(pd_simplify_distinct(s, xs, &count));
    return count == 0 ? PD_OK : pd_post_value_removal(s, xs, count);
}

static pd_status post_all_different(pd_store *s, const pd_arg *args)
{
    return pd_post_all_different(s, args[0].vars, args[0].count);
}

const pd_primitive pd_all_different_primitives[] = {{"all_different", "X", post_all_different},
                                                    {0}};
