/* From the model to the learner: what the rest of the learner may ask of the result. */
#ifndef PD_LEARNING_TRANSLATION_TRANSLATION_H
#define PD_LEARNING_TRANSLATION_TRANSLATION_H

#include "learning/inequality.h"

/* The cost is to be minimised. It is at least the constant plus the terms, by falling reach, whose
 * coefficients are positive. Without an objective it is 0, and there is no term. */
typedef struct {
    lcg_view cost;
    lcg_terms terms;
    int64_t constant;
} lcg_objective;

/* Presolves the model, and adds its constraints. Two learners of one model and goal get the same
 * variables. */
void lcg_translate(lcg_solver *l);

const lcg_objective *lcg_objective_of(const lcg_solver *l);

/* Whether the learner has this variable of the model. The functions below need that. */
bool lcg_takes_var(const lcg_solver *l, uint32_t var);

/* At level 0, unless it has been asked for before. */
lcg_view lcg_var_view(lcg_solver *l, uint32_t var);

lcg_literal lcg_var_at_least(const lcg_solver *l, uint32_t var, int64_t value);
int64_t lcg_var_value_in(const lcg_solver *l, const int64_t *values, uint32_t var);

/* As lcg_assign_in. */
void lcg_assign_var_in(const lcg_solver *l, int64_t *values, uint32_t var, int64_t value);

/* The learner's variable that the model's is a view or a literal of. */
uint32_t lcg_var_owner(const lcg_solver *l, uint32_t var);

/* How often the model's constraints mention the variable or an alias of it. */
uint32_t lcg_var_degree(const lcg_solver *l, uint32_t var);

/* The successors of each circuit, which count from 0. */
typedef LCG_ARRAY(lcg_views) lcg_circuits;
const lcg_circuits *lcg_circuits_of(const lcg_solver *l);

typedef enum {
    LCG_AT_MOST,
    LCG_EQUAL,
    LCG_UNEQUAL
} lcg_relation;

/* The sum of the terms is in the relation to the constant. */
typedef struct {
    lcg_terms terms;
    lcg_relation relation;
    int64_t constant;
} lcg_linear;

/* At level 0: the relation holds if the condition does. It reorders and changes the terms. False,
 * with nothing added, if a sum might overflow. */
bool lcg_add_linear(lcg_solver *l, lcg_literal condition, lcg_linear *linear);

#endif
