/* What a rank needs to count with a worker of c/parallel, and how soon it answers. */
#ifndef PD_CLUSTER_COUNTER_H
#define PD_CLUSTER_COUNTER_H

#include "cluster/commission.h"
#include "parallel/worker.h"

/* In microseconds. */
enum {
    PD_LOOK_INTERVAL = 100, /* a busy rank looks for messages so often */
    PD_SHORTEST_NAP = 50,   /* an idle one sleeps between looks, longer and longer */
    PD_LONGEST_NAP = 200,
    PD_FIRST_GIFT_DELAY = 100, /* from the start of a subproblem */
    PD_GIFT_INTERVAL = 1000    /* at least, since each gift is smaller than the one before */
};

/* The job of a commission to count. */
pd_job pd_job_of(const pd_commission *c);

#endif
