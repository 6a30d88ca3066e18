/* What a rank needs to count with a worker of c/parallel, and how soon it answers. */
#ifndef PD_CLUSTER_COUNTER_H
#define PD_CLUSTER_COUNTER_H

#include "cluster/commission.h"
#include "parallel/worker.h"

/* In microseconds. */
enum {
    PD_LOOK_INTERVAL = 100, /* a busy rank looks for messages so often */
    PD_SHORTEST_NAP = 50,   /* an idle one sleeps between looks, longer and longer */
    PD_LONGEST_NAP = 1000,
    PD_LEAST_TENURE = 200 /* it gives nothing away from a subproblem that is younger */
};

/* The job of a commission to count. */
pd_job pd_job_of(const pd_commission *c);

#endif
