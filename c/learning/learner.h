/* The learner: a solver for a model that learns a clause from each failure (lazy clause
 * generation). This is all that its users see. docs/learning.md explains it.
 *
 * It takes the variables whose bounds are within LCG_LIMIT, and leaves out the constraints on any
 * other. So a refutation always holds for the model, and a solution if lcg_is_exact. */
#ifndef PD_LEARNING_LEARNER_H
#define PD_LEARNING_LEARNER_H

#include "model/goal.h"

#define LCG_LIMIT (INT64_C(1) << 37)

typedef struct lcg_solver lcg_solver;

/* After a fault the solver may only be destroyed. */
typedef enum {
    LCG_NO_FAULT,
    LCG_OUT_OF_MEMORY,
    LCG_INTERRUPTED,
    LCG_UNSUITED,     /* the model is too large, or its bounds close in too slowly */
    LCG_CHECK_FAILED, /* the checking build has found a wrong reason or clause */
} lcg_fault;

static inline lcg_fault lcg_fault_for(pd_fault fault)
{
    return fault == PD_INTERRUPTED     ? LCG_INTERRUPTED
           : fault == PD_OUT_OF_MEMORY ? LCG_OUT_OF_MEMORY
                                       : LCG_UNSUITED;
}

typedef struct {
    /* Called every fraction of a millisecond, unless NULL. True gives LCG_INTERRUPTED. */
    bool (*interrupted)(void *host);
    void *host;
    size_t byte_limit; /* 0 for none */
    uint64_t seed;
    bool is_variant; /* of another learner on the model: it takes another way */
    bool checks;     /* each reason and each learned clause, as the checking build always does */
} lcg_settings;

typedef enum {
    LCG_SOLVED,    /* lcg_model_value has the solution */
    LCG_REFUTED,   /* lcg_is_in_core has the assumptions that cannot all hold */
    LCG_UNDECIDED, /* the work was used up */
    LCG_FAULTED
} lcg_answer;

typedef enum {
    PD_AT_LEAST,
    PD_AT_MOST,
    PD_EQUAL,
    PD_UNEQUAL
} pd_comparison;

/* A variable of the model, compared with a small integer. */
typedef struct {
    uint32_t var;
    pd_comparison comparison;
    int64_t value;
} pd_fact;

typedef struct {
    uint64_t decisions, conflicts, propagations, restarts, peak_depth;
    uint64_t reuses;          /* of learned clauses, in later conflicts */
    uint64_t needless_levels; /* over all conflicts: those that the clause did not depend on */
    uint64_t clauses;         /* learned, and kept now */
    uint64_t ticks;           /* counted effort, about one for each access to memory */
} lcg_statistics;

/* NULL if there is no memory. The model and the goal, which may be NULL, must outlive the solver.
 * The goal's phases and hints guide the search. The first lcg_solve reads the model. */
lcg_solver *lcg_create(const pd_model *model, const pd_goal *goal, const lcg_settings *settings);
void lcg_destroy(lcg_solver *l);

/* Looks for a solution in which the assumptions hold, for about `work` conflicts. What it learns
 * serves all later calls, whatever they assume. */
lcg_answer lcg_solve(lcg_solver *l, const pd_fact *assumptions, size_t count, uint64_t work);

/* Makes a fact hold for all later calls. */
void lcg_impose(lcg_solver *l, pd_fact fact);

int64_t lcg_model_value(const lcg_solver *l, uint32_t var);

/* Whether the last refutation used the assumption at this index. */
bool lcg_is_in_core(const lcg_solver *l, size_t index);

bool lcg_is_exact(const lcg_solver *l);
lcg_fault lcg_fault_of(const lcg_solver *l);
const lcg_statistics *lcg_statistics_of(const lcg_solver *l);

#endif
