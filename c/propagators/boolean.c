/* Clauses, with or without a truth value. Domain consistent on distinct variables.
 *
 * Two literals are watched, and another literal that turns false wakes nothing. Watches move only
 * to literals that are not false, so backtracking need not restore them. Each literal
 * still gives notice. Under the default engine a clause that must hold does without (clauses.h). */
#include "propagators/clauses.h"
#include "propagators/families.h"
#include "propagators/linear/linear.h"

typedef struct {
    pd_prop base;
    pd_literal truth; /* its var is NULL if the clause must hold */
    uint32_t count, watches[2];
    uint32_t last_true; /* a hint */
    pd_literal literals[];
} clause;

static bool must_hold(pd_literal truth)
{
    return truth.var == NULL || pd_is_true(truth);
}

static pd_status conclude(pd_store *s, pd_literal truth, bool holds)
{
    if (truth.var == NULL)
        return holds ? PD_ENTAILED : PD_FAILED;
    PD_TRY(pd_fix(s, truth.var, holds ? truth.value : 1 - truth.value));
    return PD_ENTAILED;
}

static pd_status satisfy(pd_store *s, const pd_literal *literals, size_t count, pd_literal truth)
{
    pd_note_unneeded(s, literals, count);
    return conclude(s, truth, true);
}

static pd_status falsify(pd_store *s, const pd_literal *literals, size_t count)
{
    pd_spend(s, count);
    for (size_t i = 0; i < count; i++)
        PD_TRY(pd_fix(s, literals[i].var, 1 - literals[i].value));
    return PD_ENTAILED;
}

/* The clause has come down to one literal. */
static pd_status equate(pd_store *s, pd_literal last, pd_literal truth)
{
    if (must_hold(truth))
        return conclude(s, last, true);
    PD_TRY(last.value == truth.value
               ? pd_post_equal(s, last.var, truth.var)
               : pd_post_binary(s, 1, last.var, 1, truth.var, PD_EQ, pd_small(1)));
    return PD_ENTAILED;
}

/* In search a satisfied clause need not learn so until a watch wakes it. */
static bool clause_notice(pd_store *s, pd_prop *base, uint32_t tag, pd_events events)
{
    (void)events;
    clause *const p = (clause *)base;
    if (!pd_is_true(p->literals[tag]))
        return tag == p->watches[0] || tag == p->watches[1];
    p->last_true = tag;
    return !s->searching || !must_hold(p->truth);
}

/* False if the watch is on a false literal, and there is no other to move to. */
static bool renew_watch(pd_store *s, clause *p, int watch)
{
    uint32_t i = p->watches[watch];
    for (uint32_t left = p->count; left > 0; left--) {
        if (i != p->watches[1 - watch] && !pd_is_false(p->literals[i])) {
            p->watches[watch] = i;
            return true;
        }
        i = i + 1 == p->count ? 0 : i + 1;
        pd_spend(s, 1);
    }
    return false;
}

static pd_status clause_propagate(pd_store *s, pd_prop *base)
{
    clause *const p = (clause *)base;
    if (pd_is_true(p->literals[p->last_true]))
        return satisfy(s, p->literals, p->count, p->truth);
    if (p->truth.var != NULL && pd_is_false(p->truth))
        return falsify(s, p->literals, p->count);
    const bool has_first = renew_watch(s, p, 0);
    const bool has_second = renew_watch(s, p, 1);
    const pd_literal first = p->literals[p->watches[0]];
    const pd_literal second = p->literals[p->watches[1]];
    if (pd_is_true(first) || pd_is_true(second))
        return satisfy(s, p->literals, p->count, p->truth);
    if (!has_first && !has_second)
        return conclude(s, p->truth, false);
    if ((has_first && has_second) || (s->searching && !must_hold(p->truth)))
        return PD_FIXPOINT;
    return equate(s, has_first ? first : second, p->truth);
}

static const pd_prop_type clause_type = {.name = "clause",
                                         .priority = PD_BINARY,
                                         .propagate = clause_propagate,
                                         .notice = clause_notice};

static pd_status post_open_clause(pd_store *s, const pd_literal *literals, size_t count,
                                  pd_literal truth)
{
    clause *const p = PD_NEW_PROP(s, clause, &clause_type, count * sizeof *literals);
    if (p == NULL)
        return PD_ERROR;
    p->truth = truth;
    p->count = (uint32_t)count;
    p->watches[1] = 1;
    memcpy(p->literals, literals, count * sizeof *literals);
    for (uint32_t i = 0; i < count; i++)
        pd_subscribe_noticed(s, &p->base, literals[i].var, PD_ON_FIX, i);
    if (truth.var != NULL)
        pd_subscribe(s, &p->base, truth.var, PD_ON_FIX);
    return pd_post(s, &p->base);
}

/* One of `ones` is 1 or one of `zeros` is 0, exactly if `truth` is true. */
static pd_status post_clause(pd_store *s, const pd_arg *ones, const pd_arg *zeros, pd_literal truth)
{
    const size_t count = ones->count + zeros->count;
    pd_literal *const literals = pd_scratch(s, count, sizeof *literals);
    if (literals == NULL)
        return PD_ERROR;
    if (truth.var != NULL)
        PD_TRY(pd_set_bounds(s, truth.var, 0, 1));
    size_t open = 0;
    bool is_satisfied = false;
    for (size_t i = 0; i < count; i++) {
        const pd_literal l = i < ones->count ? (pd_literal){ones->vars[i], 1}
                                             : (pd_literal){zeros->vars[i - ones->count], 0};
        PD_TRY(pd_set_bounds(s, l.var, 0, 1));
        is_satisfied |= pd_is_true(l);
        if (!pd_is_fixed(l.var))
            literals[open++] = l;
    }
    if (is_satisfied || open == 0)
        return is_satisfied ? satisfy(s, literals, open, truth) : conclude(s, truth, false);
    if (truth.var != NULL && pd_is_false(truth))
        return falsify(s, literals, open);
    if (open == 1)
        return equate(s, literals[0], truth);
    if (must_hold(truth) && pd_may_fuse(s))
        return pd_post_watched_clause(s, literals, open);
    return post_open_clause(s, literals, open, must_hold(truth) ? (pd_literal){NULL, 1} : truth);
}

static pd_status any_of(pd_store *s, const pd_arg *args)
{
    return post_clause(s, &args[0], &args[1], (pd_literal){NULL, 1});
}

static pd_status any_of_iff(pd_store *s, const pd_arg *args)
{
    return post_clause(s, &args[0], &args[1], (pd_literal){args[2].var, 1});
}

static pd_status all_of_iff(pd_store *s, const pd_arg *args)
{
    return post_clause(s, &args[1], &args[0], (pd_literal){args[2].var, 0});
}

const pd_primitive pd_boolean_primitives[] = {
    {"any_of", "XX", any_of},
    {"any_of_iff", "XXx", any_of_iff},
    {"all_of_iff", "XXx", all_of_iff},
    {0},
};
