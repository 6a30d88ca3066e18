/* Descriptions as Prolog holds them. The terms are those of prolog/propdsl/engine/parser.pl. */
#ifndef PD_SWIPL_DESCRIPTION_TERM_H
#define PD_SWIPL_DESCRIPTION_TERM_H

#include <SWI-Prolog.h>

#include "engine/description.h"

/* compile_description(+Description, +Effort, -Compiled): Effort is as_written, simplified or
 * optimised. */
foreign_t pd_compile_description(term_t term, term_t effort, term_t blob);

/* @error type_error(propdsl_description, Term) */
bool pd_get_description(term_t blob, pd_description **description);

/* The position of the name of a term among `names`, which end with NULL.
 * @error domain_error(engine_description, Term) */
bool pd_get_choice(term_t term, const char *const *names, int *choice);

#endif
