/* The checker's known solutions. They come from random dives with chronological backtracking, which
 * uses no reason. */
#include "kernel/random.h"
#include "learning/checker.h"
#include "learning/propagator.h"

enum {
    DIVES = 4,
    FAILURES_IN_DIVE = 25,
    CONFLICTS_BETWEEN_SEARCHES = 200
};

static bool random_decision(lcg_solver *l, lcg_literal *p)
{
    uint64_t *const random = &l->checker->random;
    const uint32_t count = lcg_var_count(l), start = pd_random_index(random, count);
    for (uint32_t i = 0; i < count; i++) {
        const lcg_view x = lcg_view_of(2 * ((start + i) % count) + pd_random_index(random, 2), 0);
        if (!lcg_is_fixed(l, x)) {
            *p = lcg_at_most(x, pd_floor_div(lcg_min(l, x) + lcg_max(l, x), 2));
            return true;
        }
    }
    return false;
}

/* The second branch of a decision stays on the level below, so level 1 holds no decision. */
static bool dive(lcg_solver *l)
{
    lcg_new_level(l);
    for (uint32_t failures = 0; failures < FAILURES_IN_DIVE;) {
        lcg_literal p;
        if (lcg_propagate(l)) {
            if (!random_decision(l, &p))
                return true;
            lcg_new_level(l);
        } else if (lcg_depth(l) > 1) {
            failures++;
            p = lcg_not(l->trail.items[l->levels.items[lcg_depth(l) - 1].events].literal);
            lcg_backtrack(l, lcg_depth(l) - 1);
        } else {
            break;
        }
        lcg_assign(l, p, LCG_DECIDED, (lcg_reason){0});
    }
    return false;
}

/* A witness stops counting when a bound on the objective, or a neighbourhood, excludes it. */
static bool counts(const lcg_solver *l, const lcg_values *witness)
{
    if (witness->count != lcg_var_count(l))
        return false;
    for (lcg_side side = 0; side < l->sides.count; side++)
        if (!lcg_holds_in(witness->items, lcg_literal_of(side, l->sides.items[side].root_min)))
            return false;
    for (uint32_t i = 0; i < l->trail.count && l->trail.items[i].level <= l->floor; i++)
        if (!lcg_holds_in(witness->items, l->trail.items[i].literal))
            return false;
    return true;
}

void lcg_find_witnesses(lcg_solver *l)
{
    lcg_checker *const c = l->checker;
    if (l->statistics.conflicts < c->next_witness_search)
        return;
    if (!lcg_propagate(l))
        lcg_abandon(l, LCG_NO_FAULT);
    c->next_witness_search = 2 * l->statistics.conflicts + CONFLICTS_BETWEEN_SEARCHES;
    LCG_EXTEND(l, c->witnesses, DIVES);
    LCG_EACH(witness, c->witnesses) {
        if (!counts(l, witness) && dive(l)) {
            LCG_EXTEND(l, *witness, lcg_var_count(l));
            for (uint32_t var = 0; var < witness->count; var++)
                witness->items[var] = l->mins.items[2 * var];
        }
        lcg_backtrack(l, 0);
    }
}

static bool satisfies(const lcg_values *witness, const lcg_literals *clause)
{
    LCG_EACH(p, *clause)
        if (lcg_holds_in(witness->items, *p))
            return true;
    return false;
}

void lcg_check_clause(lcg_solver *l)
{
    lcg_checker *const c = l->checker;
    if (c->spoil != NULL)
        c->spoil(l, "clause", 0);
    LCG_EACH(witness, c->witnesses) {
        if (witness->count == lcg_var_count(l) && !satisfies(witness, &l->analysis.clause) &&
            counts(l, witness))
            lcg_abandon(l, LCG_CHECK_FAILED);
    }
}
