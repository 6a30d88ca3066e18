/* Making literals true, each with its reason, and backtracking.
 *
 * A reason is a set of *facts*: true literals that together with one constraint imply the new
 * literal. Functions that infer give false on a conflict, whose facts are then the solver's new
 * ones. */
#ifndef PD_LEARNING_TRAIL_H
#define PD_LEARNING_TRAIL_H

#include "learning/solver.h"

/* For an open literal. */
PD_INLINE void lcg_assign(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason)
{
    const lcg_side side = lcg_side_of(p);
    lcg_side_state *const state = &l->sides.items[side];
    LCG_RESERVE(l, l->trail, (size_t)l->trail.count + 1);
    l->trail.items[l->trail.count] = (lcg_event){p,
                                                 l->mins.items[side],
                                                 reason,
                                                 state->last_event,
                                                 l->levels.count & 0x1FFFFFFFU,
                                                 (unsigned)cause & 7U};
    state->last_event = (int32_t)l->trail.count++;
    l->mins.items[side] = lcg_value_of(p);
    if (PD_UNLIKELY(l->levels.count == 0))
        state->root_min = lcg_value_of(p);
}

/* Adds a fact to the reason that is being given. */
static inline void lcg_because(lcg_solver *l, lcg_literal fact)
{
    if (!lcg_is_given(l, fact))
        LCG_PUSH(l, l->facts, fact);
}

static inline void lcg_because_min(lcg_solver *l, lcg_view x)
{
    lcg_because(l, lcg_at_least(x, lcg_min(l, x)));
}

static inline void lcg_because_max(lcg_solver *l, lcg_view x)
{
    lcg_because(l, lcg_at_most(x, lcg_max(l, x)));
}

/* Gives the reason for `needed`, as of the event at `position`. It is the literal that was
 * inferred, or a weaker one of the same side. */
void lcg_explain(lcg_solver *l, lcg_cause cause, lcg_reason reason, lcg_literal needed,
                 uint32_t position);

static inline void lcg_explain_event(lcg_solver *l, uint32_t position, int64_t needed)
{
    const lcg_event *const event = &l->trail.items[position];
    lcg_explain(l, (lcg_cause)event->cause, event->reason,
                lcg_literal_of(lcg_side_of(event->literal), needed), position);
}

/* Makes the conflict of inferring a false literal. Gives false. */
bool lcg_fail(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason);

/* The checking build also asks for some of the reasons that no conflict needs. */
void lcg_check_inference(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason);

PD_INLINE bool lcg_set(lcg_solver *l, lcg_literal p, lcg_cause cause, lcg_reason reason)
{
    if (lcg_is_true(l, p))
        return true;
    if (lcg_is_false(l, p))
        return lcg_fail(l, p, cause, reason);
    if (cause > LCG_BY_CLAUSE && PD_UNLIKELY(l->checker != NULL))
        lcg_check_inference(l, p, cause, reason);
    lcg_assign(l, p, cause, reason);
    return true;
}

/* Starts a level, which has no decision yet. All events have been propagated. */
void lcg_new_level(lcg_solver *l);

/* Starts a level with an open literal. */
void lcg_decide(lcg_solver *l, lcg_literal p);

static inline void lcg_restore_bound(lcg_solver *l, const lcg_event *event)
{
    l->mins.items[lcg_side_of(event->literal)] = event->old_value;
    l->sides.items[lcg_side_of(event->literal)].last_event = event->previous;
}

/* Undoes the levels above this one, if there are any. */
void lcg_backtrack(lcg_solver *l, uint32_t level);

/* Drops the events of level 0, which have all been propagated. */
void lcg_forget_root_events(lcg_solver *l);

#endif
