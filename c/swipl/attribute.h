/* From Prolog variables to the store's, and back. The attribute is
 *
 *   fd(Index, Variable, Kind, Goal, Goal, Goal, MoreGoals)
 *
 * Prolog makes it with Index unbound, and the first change that meets it gives it a variable of
 * the store. The goals are a chain (see cells.h). */
#ifndef PD_SWIPL_ATTRIBUTE_H
#define PD_SWIPL_ATTRIBUTE_H

#include "swipl/bridge.h"

enum {
    PD_INDEX_ARG = 1,
    PD_VARIABLE_ARG = 2,
    PD_FIRST_GOAL_ARG = 4,
    PD_ATTRIBUTE_ARITY = 7
};

/* The store's variable for an attribute. One without an index gets a new variable if the call
 * has begun a change, and else gives NULL. */
pd_status pd_var_of_attribute(pd_call *call, term_t attribute, pd_var **x);

/* The same for a Prolog variable. It leaves the attribute in call->attribute. */
pd_status pd_get_var(pd_call *call, term_t variable, pd_var **x);

/* Puts the attribute of x in call->attribute, and its Prolog variable in `variable`. */
bool pd_put_attribute(const pd_call *call, const pd_var *x);
bool pd_put_variable(const pd_call *call, const pd_var *x, term_t variable);

/* Whether `variable` carries call->attribute, and whether it carries any other. */
bool pd_carries_attribute(const pd_call *call, term_t variable);
bool pd_carries_foreign_attribute(const pd_call *call, term_t variable);

/* Appends a goal to the attribute of x. */
bool pd_record(const pd_call *call, const pd_var *x, term_t goal);

/* Records domain(X, Ranges), unless x is fixed or unconstrained. Gives back scratch memory. */
pd_status pd_record_domain(const pd_call *call, const pd_var *x);

#endif
