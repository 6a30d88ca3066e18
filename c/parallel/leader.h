/* The host's search as the leader of a pool. It gets the workers' solutions, and puts its own store
 * at each, in the order that it would have found them in.
 *
 * If no choice looks at the domains, the workers' order is the leader's, and it just takes their
 * values. Otherwise it may not be, since a store that is loaded from a model can prune a little
 * differently. So the leader makes its own decisions along each solution's route, and skips only
 * what the route shows to be searched. If the two ever part, it goes on alone. */
#ifndef PD_PARALLEL_LEADER_H
#define PD_PARALLEL_LEADER_H

#include "parallel/pool.h"

typedef struct pd_leader pd_leader;

/* For a search of one phase, without objective or restarts, that is at its root. The job's degrees,
 * random state and yield are the search's. NULL if no pool can be started. */
pd_leader *pd_leader_create(const pd_search *search, const pd_var_map *map, pd_job job,
                            size_t threads);

/* As pd_pool_stop. */
void pd_leader_stop(pd_leader *leader);
void pd_leader_destroy(pd_leader *leader);

/* As pd_search_next, but pd_search_is_over does not apply. After PD_CHECKPOINT the workers have
 * stopped, and the search is to go on by itself, if anything is left. */
pd_status pd_leader_next(pd_store *s, pd_leader *leader, pd_search *search, pd_outcome *outcome);

#endif
