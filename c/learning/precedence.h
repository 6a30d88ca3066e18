/* Precedences: `x + gap <= y` if a literal holds. They are the commonest constraint of scheduling
 * and of reified comparisons, so each variable lists them itself and no queue is needed. */
#ifndef PD_LEARNING_PRECEDENCE_H
#define PD_LEARNING_PRECEDENCE_H

#include "learning/trail.h"

/* At level 0, for any small gap. The solver's table gets it at an even index, and next the same
 * between the opposite sides. */
void lcg_add_precedence(lcg_solver *l, lcg_literal condition, lcg_view x, int64_t gap, lcg_view y);

/* x = y if the literal holds. */
void lcg_add_equation(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y);

/* For the engine. The first two give false on a conflict. */
bool lcg_enforce_precedence(lcg_solver *l, uint32_t index);
bool lcg_follow_precedences(lcg_solver *l);
void lcg_explain_precedence(lcg_solver *l, lcg_reason reason, lcg_literal needed,
                            uint32_t position);

/* A propagation starts. One that runs for long is searched for a cycle of precedences. */
static inline void lcg_expect_progress(lcg_solver *l)
{
    l->cycle_check_interval = 256;
    l->next_cycle_check = l->trail.count + l->cycle_check_interval;
}

#endif
