/* Choosing how each node of a plan is represented. */
#ifndef PD_ENGINE_ANALYSIS_H
#define PD_ENGINE_ANALYSIS_H

#include "engine/plan.h"

/* Fills in the derived fields of a plan whose nodes are linked. */
void pd_analyse_plan(pd_plan *plan, pd_effort effort);

#endif
