/* Choosing the learner's next decision. */
#ifndef PD_LEARNING_BRANCHING_H
#define PD_LEARNING_BRANCHING_H

#include "learning/solver.h"

/* What comes first. Whatever it leaves open is decided by activity, then in the goal's order. */
typedef enum {
    LCG_ACTIVITY_FIRST,
    LCG_GOAL_FIRST,  /* the goal's phases; if it has none, its decisions */
    LCG_COSTS_FIRST, /* the terms of the objective, each at its best */
    LCG_HINTS_FIRST
} lcg_lead;

typedef struct {
    lcg_lead lead;

    /* Values to try first, for the first so many variables. The others keep their phases. */
    const int64_t *guide;
    uint32_t guide_count;

    /* Unless NULL, it is asked before all else, and may give an open literal. */
    bool (*advise)(lcg_solver *l, void *adviser, lcg_literal *p);
    void *adviser;
} lcg_style;

static inline bool lcg_same_style(const lcg_style *a, const lcg_style *b)
{
    return a->lead == b->lead && (a->guide_count == 0) == (b->guide_count == 0);
}

void lcg_prepare_branching(lcg_solver *l);

/* Takes a decision. False if all variables are fixed. */
bool lcg_branch(lcg_solver *l, const lcg_style *style);

/* Whether the variable looks like a point in time: it has many values, which matter only by their
 * order. */
bool lcg_is_temporal(const lcg_solver *l, lcg_view x);

#endif
