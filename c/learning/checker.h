/* The checking build. A wrong reason gives a wrong answer that small tests seldom show, so each
 * reason is tested against its constraint's plain meaning, and each learned clause against
 * solutions that were found without learning. A failed check abandons the task. */
#ifndef PD_LEARNING_CHECKER_H
#define PD_LEARNING_CHECKER_H

#include "learning/solver.h"

#ifndef LCG_ALWAYS_CHECKS
#define LCG_ALWAYS_CHECKS false
#endif

typedef struct lcg_checker {
    LCG_ARRAY(lcg_indexes) scopes; /* the variables of each propagator */
    lcg_indexes involved;
    lcg_values mins, values;
    bool follows_equalities;
    LCG_ARRAY(lcg_values) witnesses;
    uint64_t random;
    uint64_t next_witness_search; /* in conflicts */
    uint64_t inferences;

    /* For tests of the checker: unless NULL, it may spoil each reason, which is the solver's facts
     * from `first` on, or each learned clause, for which the name is "clause". */
    void (*spoil)(lcg_solver *l, const char *name, uint32_t first);
} lcg_checker;

void lcg_start_checking(lcg_solver *l);
void lcg_add_to_scope(lcg_solver *l, const lcg_propagator *p, uint32_t var);

/* The solver's facts from `first` on held before the event at `position`, and imply the literal. */
void lcg_check_reason(lcg_solver *l, const lcg_propagator *p, uint32_t first, lcg_literal implied,
                      uint32_t position);
void lcg_check_precedence(lcg_solver *l, uint32_t index, uint32_t first, lcg_literal implied,
                          uint32_t position);

/* At level 0: looks for some solutions, unless it has them or has only just tried. */
void lcg_find_witnesses(lcg_solver *l);

/* Checks the clause in l->analysis. */
void lcg_check_clause(lcg_solver *l);

#endif
