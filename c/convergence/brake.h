/* Stopping propagation that only crawls, where no shortcut has helped.
 *
 * The variables with vast domains stop waking their propagators, so the queues run dry. What went
 * unannounced is announced with the variable's next change, so no solution goes unchecked. */
#ifndef PD_CONVERGENCE_BRAKE_H
#define PD_CONVERGENCE_BRAKE_H

#include "kernel/propagator.h"

/* Sets PD_BRAKING, if so much work is more than bounds could need to settle without a crawl. */
void pd_brake_if_crawling(pd_store *s, uint64_t work);

/* Takes the outcome of running the engine. After PD_OK the engine must run again. */
pd_status pd_release_brake(pd_store *s, pd_status status);

#endif
