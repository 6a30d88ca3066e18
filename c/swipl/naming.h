/* The names of variables and constraints. They are recorded as goals, so that they come along
 * when a variable is adopted:
 *
 *   shown(named(Names), Goal)                               Names is a list, outermost first
 *   shown(variable_name(Age, Name, Position), remembered(X)) */
#ifndef PD_SWIPL_NAMING_H
#define PD_SWIPL_NAMING_H

#include "swipl/arguments.h"

/* The list of the names that the handle gives to new goals, or 0 if there are none. */
term_t pd_given_names(term_t handle);

/* Wraps a goal in those names, unless it has its own. */
pd_status pd_give_names(term_t names, term_t *goal);

/* Tells an engine other than the default about the goal just posted. It mentioned the variables
 * from `first_mentioned` on, and posted the propagators newer than `older`. */
pd_status pd_describe_goal(const pd_reader *reader, term_t goal, size_t first_mentioned,
                           const pd_prop *older);

/* remembered(X), which constrains nothing but is recorded all the same */
extern const pd_primitive pd_naming_primitives[];

void pd_install_naming(void);

#endif
