/* Choosing a variable, and splitting its domain in two. */
#ifndef PD_SEARCH_BRANCHING_H
#define PD_SEARCH_BRANCHING_H

#include "kernel/propagator.h"

/* Ties go to the leftmost variable. */
typedef enum {
    PD_LEFTMOST,
    PD_SMALLEST_DOMAIN,
    PD_SMALLEST_DOMAIN_THEN_DEGREE,
    PD_LEAST_MIN,
    PD_GREATEST_MAX,
    PD_LARGEST_DOMAIN,
    PD_GREATEST_DEGREE,
    PD_GREATEST_REGRET,
    PD_DOMAIN_OVER_WEIGHT,
    PD_RANDOM_VARIABLE
} pd_variable_choice;

typedef enum {
    PD_MIN_VALUE,
    PD_MAX_VALUE,
    PD_MEDIAN_VALUE,
    PD_MIDDLE_VALUE, /* nearest to the mean of the bounds */
    PD_RANDOM_VALUE,
    PD_MIDPOINT,       /* the mean of the bounds, rounded towards zero */
    PD_FLOOR_MIDPOINT, /* the same, rounded down */
    PD_END_OF_FIRST_RUN
} pd_value_choice;

/* What the first branch says of the variable and the value. The second says the opposite. */
typedef enum {
    PD_EQUAL_FIRST,
    PD_ENUMERATE, /* as PD_EQUAL_FIRST, and the second branch goes on with the same variable */
    PD_UNEQUAL_FIRST,
    PD_AT_MOST_FIRST,
    PD_ABOVE_FIRST
} pd_split;

static inline bool pd_splits_at_bound(pd_split split)
{
    return split == PD_AT_MOST_FIRST || split == PD_ABOVE_FIRST;
}

/* Variables that are all fixed before the next phase starts. */
typedef struct {
    pd_var **vars;
    size_t count;
    pd_variable_choice variable_choice;
    pd_value_choice value_choice;
    pd_split split;
    bool skips_unconstrained; /* leaves a variable open once no constraint on it is left */
    const size_t *degrees;    /* where search started; pd_prepare_phase fills them in if NULL */
} pd_phase;

/* The value lasts as long as the state that the decision was made in. */
typedef struct {
    pd_var *var;
    pd_int value;
    pd_split split;
} pd_decision;

/* Notes what the phase's choices need to know of the state where search starts. */
pd_status pd_prepare_phase(pd_store *s, pd_phase *phase);

/* Whether a constraint on x is left. */
bool pd_is_constrained(const pd_var *x);

static inline bool pd_needs_value(const pd_phase *phase, const pd_var *x)
{
    return !pd_is_fixed(x) && (!phase->skips_unconstrained || pd_is_constrained(x));
}

/* `first` is the first variable that needs a value. `random` is the state of a generator. */
pd_var *pd_choose_variable(pd_store *s, const pd_phase *phase, size_t first, uint64_t *random);
pd_decision pd_decide(pd_store *s, const pd_phase *phase, pd_var *x, uint64_t *random);

pd_status pd_take_branch(pd_store *s, const pd_decision *decision, bool is_first);

#endif
