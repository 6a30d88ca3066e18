/* lex_less(Xs, Ys) and lex_lesseq(Xs, Ys): lexicographic order, in which a proper prefix is less.
 * Only the first pair that may differ can be pruned: it is ordered, and strictly so if the rest
 * cannot be. Domain consistent. Wakes on bounds. Idempotent. */
#include "convergence/differences.h"
#include "kernel/primitive.h"
#include "propagators/linear/linear.h"

typedef struct {
    pd_var *x, *y;
} pair;

typedef struct {
    pd_prop base;
    bool strict;  /* equal lists are not allowed */
    size_t first; /* the pairs before it are equal */
    size_t count;
    pair pairs[];
} lex;

/* Whether the pairs from i on are in order when each x and y is at its best, or at its worst. */
static bool is_ordered(pd_store *s, const lex *p, size_t i, bool at_best)
{
    for (; i < p->count; i++) {
        const pd_var *const x = p->pairs[i].x, *const y = p->pairs[i].y;
        const int order = at_best ? pd_compare(pd_wide_min(x), pd_wide_max(y))
                                  : pd_compare(pd_wide_max(x), pd_wide_min(y));
        if (order != 0)
            return order < 0;
        pd_spend(s, 1);
    }
    return !p->strict;
}

static pd_status propagate(pd_store *s, pd_prop *prop)
{
    lex *const p = (lex *)prop;
    size_t i = p->first;
    for (; i < p->count; i++) {
        pd_var *const x = p->pairs[i].x, *const y = p->pairs[i].y;
        PD_TRY(pd_wide_set_max(s, x, pd_wide_max(y)));
        PD_TRY(pd_wide_set_min(s, y, pd_wide_min(x)));
        if (!pd_eq(pd_wide_min(x), pd_wide_max(y)))
            break;
    }
    pd_spend(s, i - p->first);
    if (is_ordered(s, p, i, false))
        return PD_ENTAILED;
    if (i == p->count)
        return PD_FAILED;
    const bool must_differ = !is_ordered(s, p, i + 1, true);
    if (must_differ || i + 1 == p->count) {
        PD_TRY(pd_post_binary(s, 1, p->pairs[i].x, -1, p->pairs[i].y, PD_LE,
                              pd_small(must_differ ? -1 : 0)));
        return PD_ENTAILED;
    }
    if (i != p->first)
        PD_ASSIGN(s, p->first, i);
    return PD_FIXPOINT;
}

static void differences(pd_store *s, const pd_prop *prop, pd_differences *graph)
{
    (void)s;
    const lex *const p = (const lex *)prop;
    if (p->first < p->count)
        pd_add_difference(graph, 1, p->pairs[p->first].x, -1, p->pairs[p->first].y, pd_small(0));
}

static const pd_prop_type type = {
    .name = "lex", .priority = PD_LINEAR, .propagate = propagate, .differences = differences};

static pd_status post_lex(pd_store *s, const pd_arg *xs, const pd_arg *ys, bool strict)
{
    const size_t common = xs->count < ys->count ? xs->count : ys->count;
    lex *const p = PD_NEW_PROP(s, lex, &type, common * sizeof(pair));
    if (p == NULL)
        return PD_ERROR;
    p->strict = xs->count == ys->count ? strict : xs->count > ys->count;
    for (size_t i = 0; i < common; i++) {
        if (xs->vars[i] == ys->vars[i])
            continue;
        p->pairs[p->count++] = (pair){xs->vars[i], ys->vars[i]};
        pd_subscribe(s, &p->base, xs->vars[i], PD_ON_BOUNDS);
        pd_subscribe(s, &p->base, ys->vars[i], PD_ON_BOUNDS);
    }
    return pd_post(s, &p->base);
}

static pd_status post_lex_less(pd_store *s, const pd_arg *args)
{
    return post_lex(s, &args[0], &args[1], true);
}

static pd_status post_lex_lesseq(pd_store *s, const pd_arg *args)
{
    return post_lex(s, &args[0], &args[1], false);
}

const pd_primitive pd_lex_primitives[] = {
    {"lex_less", "VV", post_lex_less}, {"lex_lesseq", "VV", post_lex_lesseq}, {0}};
