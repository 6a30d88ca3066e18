/* Free search: several styles of branching take turns on one learner, and so share its clauses. */
#ifndef PD_LEARNING_ALTERNATION_H
#define PD_LEARNING_ALTERNATION_H

#include "learning/search.h"

/* As lcg_search, but it chooses the lead and the restarts, and when to follow the run's guide. */
lcg_answer lcg_search_freely(lcg_solver *l, const lcg_run *run);

#endif
