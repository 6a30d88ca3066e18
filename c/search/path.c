#include "search/path.h"

#include <stdlib.h>

static pd_decision opposite_of(pd_decision d)
{
    if (pd_splits_at_bound(d.split))
        d.split = d.split == PD_AT_MOST_FIRST ? PD_ABOVE_FIRST : PD_AT_MOST_FIRST;
    else if (d.split == PD_UNEQUAL_FIRST)
        d.split = PD_EQUAL_FIRST;
    else if (d.value.word == pd_min(d.var))
        d.split = PD_ABOVE_FIRST;
    else if (d.value.word == pd_max(d.var) && pd_fits(d.value.word - 1) && pd_is_small(d.value))
        d = (pd_decision){d.var, pd_small(d.value.word - 1), PD_AT_MOST_FIRST};
    else
        d.split = PD_UNEQUAL_FIRST;
    return d;
}

static bool are_the_same_bound(const pd_decision *a, const pd_decision *b)
{
    return a->var == b->var && a->split == b->split && pd_splits_at_bound(a->split);
}

/* Of the same bound, the tighter comes first. */
static int compare_refutations(const void *left, const void *right)
{
    const pd_decision *const a = left, *const b = right;
    if (a->var != b->var)
        return a->var->id < b->var->id ? -1 : 1;
    if (a->split != b->split)
        return a->split < b->split ? -1 : 1;
    return a->split == PD_ABOVE_FIRST ? pd_compare(b->value, a->value)
                                      : pd_compare(a->value, b->value);
}

static void forget_implied_bounds(pd_path *path, size_t first)
{
    pd_decision *const all = path->refutations;
    qsort(all + first, path->refutation_count - first, sizeof *all, compare_refutations);
    size_t kept = first + 1;
    for (size_t i = kept; i < path->refutation_count; i++)
        if (!are_the_same_bound(&all[kept - 1], &all[i]))
            all[kept++] = all[i];
    path->refutation_count = kept;
}

/* Leaves room for as many again as the last level has, so that sorting it is rare. */
static pd_status make_room(pd_store *s, pd_path *path, size_t first)
{
    if (path->refutation_count > first)
        forget_implied_bounds(path, first);
    pd_decision *const all = pd_reserve(s, path->refutations, &path->refutation_capacity,
                                        2 * path->refutation_count - first + 1, sizeof *all);
    if (all == NULL)
        return PD_ERROR;
    path->refutations = all;
    return PD_OK;
}

PD_LINK_INLINE pd_status pd_add_refutation(pd_store *s, pd_path *path, const pd_choice *dropped)
{
    const pd_decision refutation = opposite_of(dropped->decision);
    const size_t first = pd_level_start(path, path->depth);
    const size_t count = dropped->refutations;
    path->refutation_count =
        count - (count > first && are_the_same_bound(&path->refutations[count - 1], &refutation));
    if (PD_UNLIKELY(path->refutation_count == path->refutation_capacity))
        PD_TRY(make_room(s, path, first));
    path->refutations[path->refutation_count++] = refutation;
    return PD_OK;
}

void pd_free_path(pd_path *path)
{
    free(path->choices);
    free(path->refutations);
}
