/* What is asked of a model, and the user's advice on how to find it. */
#ifndef PD_MODEL_GOAL_H
#define PD_MODEL_GOAL_H

#include "model/model.h"
#include "search/branching.h"

/* A pd_phase on variables of the model. */
typedef struct {
    const uint32_t *vars;
    size_t count;
    pd_variable_choice variable_choice;
    pd_value_choice value_choice;
    pd_split split;
} pd_goal_phase;

typedef struct {
    uint32_t var;
    int64_t value;
} pd_hint;

typedef enum {
    PD_SATISFY,
    PD_MINIMIZE,
    PD_MAXIMIZE
} pd_sense;

typedef struct {
    pd_sense sense;
    uint32_t objective; /* a variable, unless the sense is PD_SATISFY */

    const uint32_t *decisions; /* the variables that the user thinks in; the rest mostly follow */
    size_t decision_count;
    const pd_goal_phase *phases;
    size_t phase_count;
    bool restarts; /* the phases are meant to be followed with restarts */
    const pd_hint *hints;
    size_t hint_count;
} pd_goal;

#endif
