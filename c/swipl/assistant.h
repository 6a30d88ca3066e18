/* What assists a search once Prolog has given it a model: workers on threads, the optimiser if
 * there is an objective, or else the oracle. See prolog/propdsl/search/assistance.pl.
 *
 * An assistant is a blob that owns all this. It does not hang on the store, whose backtracking is
 * lazy, so that Prolog can dismiss it as soon as the search is left. */
#ifndef PD_SWIPL_ASSISTANT_H
#define PD_SWIPL_ASSISTANT_H

#include "oracle/share.h"
#include "swipl/bridge.h"

typedef struct pd_assistant pd_assistant;

/* The options fill in the first five. */
typedef struct {
    pd_learning learning;
    size_t threads;
    uint64_t grain; /* see pd_job */
    uint64_t delay; /* the nodes before PD_LEARN_ALWAYS starts */
    pd_sense sense;

    pd_share share;
    pd_assistant *assistant; /* NULL until it is engaged */
    const int64_t *offer;    /* by the model's index */
} pd_assistance;

/* Call after pd_search_start. */
void pd_plan_assistance(const pd_store *s, pd_search *search, pd_assistance *assistance);

/* As pd_search_next. PD_CHECKPOINT means that there is an offer or, if not, that a model would be
 * of use now. That comes once. */
pd_status pd_assisted_next(pd_store *s, pd_search *search, pd_assistance *assistance,
                           pd_outcome *outcome);

/* As pd_search_is_over. */
bool pd_assisted_is_over(const pd_search *search, const pd_assistance *assistance);

/* Makes an assistant from model(Model, Vars, Numbered, Hints), and unifies `blob` with it. Numbered
 * has the operand for each of Vars, and Hints has pairs Operand-Value. PD_FAILED if the model is of
 * no use to this search. */
pd_status pd_engage_assistant(pd_call *call, term_t description, pd_search *search,
                              pd_assistance *assistance, term_t blob);

/* Puts the offer in `list`, as pairs Variable-Value for the search's variables and its objective.
 */
bool pd_put_offer(const pd_call *call, const pd_search *search, const pd_assistance *assistance,
                  term_t list);

void pd_install_assistant(void);

#endif
