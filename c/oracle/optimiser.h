/* The portfolio beside a branch and bound. It offers its better solutions, and ends the search once
 * it has proved that none is left. */
#ifndef PD_ORACLE_OPTIMISER_H
#define PD_ORACLE_OPTIMISER_H

#include "oracle/share.h"
#include "portfolio/portfolio.h"

typedef struct {
    pd_portfolio *portfolio; /* NULL once it has given up */
    const pd_goal *goal;
    bool is_finished;
} pd_optimiser;

/* Call at a checkpoint where the learner is due. `*offer` is a solution of the model within the
 * search's bounds on the objective, which lasts until the next call; or NULL. An optimiser that
 * cannot go on sets the share to PD_LEARN_NEVER. */
pd_status pd_consult_optimiser(pd_store *s, pd_optimiser *optimiser, pd_search *search,
                               pd_share *share, const int64_t **offer);

#endif
