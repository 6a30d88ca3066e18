/* Reading the phases and options of a search. prolog/propdsl/search/search.pl documents them. */
#ifndef PD_SWIPL_SEARCH_TERMS_H
#define PD_SWIPL_SEARCH_TERMS_H

#include "search/search.h"
#include "swipl/arguments.h"
#include "swipl/assistant.h"

/* Fills in what the host sets before pd_search_start.
 * @error domain_error for a name that is not known, and instantiation_error for an infinite domain
 * under the option `finite` */
pd_status pd_read_search(pd_reader *reader, term_t phases, term_t options, pd_search *search,
                         pd_assistance *assistance);

/* The choices of phase(_, VariableChoice, Branching). It overwrites `part`. */
pd_status pd_read_choices(term_t term, term_t part, pd_phase *phase);

/* The argument of learning/1. */
pd_status pd_read_occasion(term_t term, pd_learning *learning);

void pd_install_search_terms(void);

#endif
