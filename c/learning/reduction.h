/* Dropping learned clauses, which keeps the clause store bounded. */
#ifndef PD_LEARNING_REDUCTION_H
#define PD_LEARNING_REDUCTION_H

#include "learning/clauses.h"

/* Notes that a clause took part in a conflict. */
static inline void lcg_use_clause(lcg_solver *l, lcg_reason reason)
{
    lcg_clause *const clause = lcg_clause_at(l, reason.index);
    l->statistics.reuses += clause->glue != 0 && reason.hint != LCG_JUST_LEARNED;
    clause->is_used = true;
    clause->activity += l->clauses.bump;
}

/* Called after each conflict, once all is propagated. Now and then it drops the clauses that were
 * of least use. */
void lcg_reduce_if_due(lcg_solver *l);

/* Drops the clauses that were learned above a floor, after backtracking from it. */
void lcg_drop_local_clauses(lcg_solver *l);

#endif
