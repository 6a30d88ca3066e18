/* All different, by removing the value of each fixed variable from the others.
 * Wakes when a variable is fixed. Idempotent. Entailed once at most one variable is open. */
#include <stdlib.h>

#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/numbering.h"

/* It takes a quicker form as soon as at most 64 variables are open, and lie within one word. */
typedef struct {
    pd_prop base;
    size_t open;     /* the variables before it were open when the general form last ran */
    uint64_t places; /* of the variables that were open when the word form last ran; else 0 */
    int64_t origin;  /* of that word */
    pd_var *xs[];
} all_different;

/* All values that were fixed since the last pass go at once. Which variables are fixed, and which
 * have those values, is found without branches: these would be mispredicted. */
static pd_status propagate_in_word(pd_store *s, all_different *p, uint64_t open)
{
    const int64_t origin = p->origin;
    uint64_t fixed = 0;
    PD_EACH_BIT(i, open)
        fixed |= (uint64_t)pd_is_fixed(p->xs[i]) << i;
    while (fixed != 0) {
        uint64_t taken = 0, hit = 0;
        PD_EACH_BIT(i, fixed)
            taken |= UINT64_C(1) << (pd_min(p->xs[i]) - origin);
        if (pd_count_bits(taken) != pd_count_bits(fixed))
            return PD_FAILED;
        open ^= fixed;
        PD_EACH_BIT(i, open)
            hit |= (uint64_t)((pd_word(p->xs[i], origin) & taken) != 0) << i;
        fixed = 0;
        PD_EACH_BIT(i, hit) {
            PD_TRY(pd_remove_word(s, p->xs[i], origin, taken));
            fixed |= (uint64_t)pd_is_fixed(p->xs[i]) << i;
        }
    }
    if ((open & (open - 1)) == 0)
        return PD_ENTAILED;
    PD_ASSIGN(s, p->places, open);
    return PD_FIXPOINT;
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

/* Moves the fixed variables to the back, removes their values, and lowers `*count` by them. */
static pd_status eliminate(pd_store *s, pd_var **xs, size_t *count)
{
    const size_t before = *count;
    size_t open = before;
    for (size_t i = open; i-- > 0;) {
        pd_var *const x = xs[i];
        if (pd_is_fixed(x)) {
            xs[i] = xs[--open];
            xs[open] = x;
        }
    }
    *count = open;
    PD_TRY(pd_poll(s, before));
    return remove_values(s, xs, open, before);
}

static pd_status propagate_anywhere(pd_store *s, all_different *p)
{
    size_t open = p->open;
    for (size_t before = 0; open != before;) {
        before = open;
        PD_TRY(eliminate(s, p->xs, &open));
    }
    if (open <= 1)
        return PD_ENTAILED;
    PD_ASSIGN(s, p->open, open);
    return PD_FIXPOINT;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    all_different *const p = (all_different *)prop;
    uint64_t places = p->places;
    if (places == 0 && p->open <= 64 && pd_share_a_word(p->xs, p->open, &p->origin))
        pd_fill_members(&places, p->open);
    return places != 0 ? propagate_in_word(s, p, places) : propagate_anywhere(s, p);
}

static const pd_prop_type type = {
    .name = "all_different", .priority = PD_LINEAR, .propagate = propagate};

/* Whether no two of the variables, at least two, share a value. */
static bool are_disjoint(pd_store *s, pd_var *const *xs, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (pd_eq(pd_wide_max(xs[i - 1]), pd_wide_max(xs[i])))
            return false;
    const pd_ranges all = pd_ranges_of(s, xs, count);
    if (s->fault != PD_NO_FAULT)
        return false;
    pd_sort_ranges(all.ranges, all.count);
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

static pd_status post_group(pd_store *s, pd_var *const *xs, size_t count)
{
    all_different *const p = PD_NEW_PROP(s, all_different, &type, count * sizeof *xs);
    if (p == NULL)
        return PD_ERROR;
    p->open = count;
    memcpy(p->xs, xs, count * sizeof *xs);
    pd_subscribe_all(s, &p->base, xs, count, PD_ON_FIX);
    PD_TRY(pd_post(s, &p->base));
    return p->base.repeats_a_variable ? PD_FAILED : PD_OK;
}

/* A run takes time in proportion to its variables. So a long list, in which each variable overlaps
 * only a few others, is posted in groups: one for each stride of the list when sorted by minimum,
 * with the later variables that these overlap. */
enum {
    SHORTEST_TO_SPLIT = 512,
    STRIDE = 32,
    MOST_GROUPS_FOR_A_VARIABLE = 4 /* on average */
};

static int compare_minima(const void *a, const void *b)
{
    return pd_compare(pd_wide_min(*(pd_var *const *)a), pd_wide_min(*(pd_var *const *)b));
}

static size_t group_size(pd_var *const *xs, size_t count)
{
    pd_int max = PD_INF;
    size_t size = 0;
    for (; size < count && size < STRIDE; size++)
        max = pd_greater(max, pd_wide_max(xs[size]));
    while (size < count && pd_le(pd_wide_min(xs[size]), max))
        size++;
    return size;
}

pd_status pd_post_value_removal(pd_store *s, pd_var **xs, size_t count)
{
    if (count < SHORTEST_TO_SPLIT)
        return post_group(s, xs, count);
    qsort(xs, count, sizeof *xs, compare_minima);
    for (size_t first = 0, total = 0; first < count; first += STRIDE) {
        total += group_size(xs + first, count - first);
        if (total > MOST_GROUPS_FOR_A_VARIABLE * count)
            return post_group(s, xs, count);
    }
    for (size_t first = 0; first < count; first += STRIDE)
        PD_TRY(post_group(s, xs + first, group_size(xs + first, count - first)));
    return PD_OK;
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
