/* How much work a depth-first search leaves to a solver that learns.
 *
 * Nothing while solutions keep coming, and little while the search is young or nearly through its
 * tree. The sign of a tree that will not end is a search that is *stuck*: many of its choices have
 * had most of the work below their first branch. All is counted in the units of pd_work, so that
 * a run repeats exactly. */
#ifndef PD_ORACLE_SHARE_H
#define PD_ORACLE_SHARE_H

#include "oracle/route.h"

typedef enum {
    PD_LEARN_NEVER,
    PD_LEARN_IF_HARD,
    PD_LEARN_EARLY, /* the problem is known to be hard */
    PD_LEARN_ALWAYS /* at every node, and until there is an answer */
} pd_learning;

typedef struct {
    pd_learning learning;
    double credit;  /* the work that is due to the learner; negative for a debt */
    double trust;   /* a factor on the share, which rises when the learner has been of use */
    uint64_t ticks; /* that the learner has had */
    uint64_t work, solutions;        /* at the last checkpoint */
    uint64_t first_work, first_node; /* of the present stretch without a solution */
    int stuck_above;                 /* the stuck choices above the search's root */
    bool has_earned;                 /* the first earnings pay for writing the store into a model */
} pd_share;

pd_share pd_new_share(const pd_store *s, pd_learning learning);

/* Goes on in another search of the same store, which starts at the end of `prefix`. `now` is on the
 * clock of its births. */
void pd_carry_share_over(pd_share *share, const pd_route *prefix, uint32_t now);

/* Call at each checkpoint. Whether the learner is due. */
bool pd_update_share(pd_share *share, const pd_store *s, const pd_search *search);

/* How many conflicts the learner may have now. */
uint64_t pd_conflicts_due(const pd_share *share, const lcg_statistics *so_far);

void pd_charge_ticks(pd_share *share, uint64_t ticks);

/* The learner has done what the search could not. */
void pd_reward(pd_share *share);

/* The nodes until the next checkpoint. */
uint64_t pd_nodes_until_due(const pd_share *share);

#endif
