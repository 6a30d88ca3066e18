/* Refuting X < Y < Z < X at once, where bounds would close in by a few values a round. */
#ifndef PD_KERNEL_CYCLES_H
#define PD_KERNEL_CYCLES_H

#include "kernel/propagator.h"

/* PD_FAILED if the differences that the propagators imply have a negative cycle, and about
 * `budget` steps find it. */
pd_status pd_refute_by_cycle(pd_store *s, uint64_t budget);

#endif
