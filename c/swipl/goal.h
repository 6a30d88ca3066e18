/* Reading a goal on a model: see prolog/propdsl/search/portfolio.pl. */
#ifndef PD_SWIPL_GOAL_H
#define PD_SWIPL_GOAL_H

#include "kernel/arena.h"
#include "model/goal.h"
#include "portfolio/portfolio.h"
#include "swipl/terms.h"

/* The goal's arrays are taken from `memory`. False leaves a Prolog exception. */
bool pd_get_goal(term_t term, const pd_model *model, pd_arena *memory, pd_goal *goal);

bool pd_get_strategy(term_t term, pd_strategy *strategy);

#endif
