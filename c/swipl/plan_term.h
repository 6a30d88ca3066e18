/* Plans as Prolog holds them. The terms are those of prolog/propdsl/engine/parser.pl. */
#ifndef PD_SWIPL_PLAN_TERM_H
#define PD_SWIPL_PLAN_TERM_H

#include <SWI-Prolog.h>

#include "engine/plan.h"

/* new_plan(+Description, +Effort, -Plan): Effort is as_written, simplified or optimised. */
foreign_t pd_new_plan(term_t description, term_t effort, term_t blob);

/* @error type_error(propdsl_plan, Term) */
bool pd_get_plan(term_t blob, pd_plan **plan);

/* The position of the name of a term among `names`, which end with NULL.
 * @error domain_error(engine_description, Term) */
bool pd_get_choice(term_t term, const char *const *names, int *choice);

#endif
