/* Waiting for single literals, and propagating clauses. */
#ifndef PD_LEARNING_WATCHES_H
#define PD_LEARNING_WATCHES_H

#include "learning/solver.h"

void lcg_make_lists(lcg_solver *l, uint32_t var);

/* Must come before a literal of this variable is watched or has its atom looked up. */
static inline void lcg_need_lists(lcg_solver *l, lcg_literal p)
{
    if (PD_UNLIKELY(l->sides.items[lcg_side_of(p)].first_list == 0))
        lcg_make_lists(l, lcg_side_of(p) / 2);
}

/* For a literal that was open at level 0 when the lists were made. */
static inline uint64_t lcg_rank_of(const lcg_side_state *state, lcg_literal p)
{
    return (uint64_t)(lcg_value_of(p) - state->origin - 1);
}

static inline uint32_t lcg_list_of(const lcg_solver *l, lcg_literal p)
{
    const lcg_side_state *const state = &l->sides.items[lcg_side_of(p)];
    return state->first_list + (uint32_t)(lcg_rank_of(state, p) >> state->shift);
}

PD_INLINE void lcg_add_watch(lcg_solver *l, lcg_literal p, uint32_t clause, lcg_reason about)
{
    const lcg_side_state *const state = &l->sides.items[lcg_side_of(p)];
    const uint64_t rank = lcg_rank_of(state, p), run = rank >> state->shift;
    lcg_watches *const list = &l->lists.items[state->first_list + run];
    LCG_PUSH(l, *list, (lcg_watch){about, clause, (uint32_t)(rank - (run << state->shift))});
}

/* Visits the watches of all literals that have become true. False on a conflict. */
bool lcg_visit_watches(lcg_solver *l);

#endif
