/* A worker searches subproblems of one job, one after another, in a store of its own. It knows
 * nothing of threads or of Prolog: all that goes in or out is an array that holds no pointer. */
#ifndef PD_PARALLEL_WORKER_H
#define PD_PARALLEL_WORKER_H

#include "oracle/route.h"
#include "oracle/share.h"

/* What a worker writes about each solution. A record starts with the number of its other words. */
typedef enum {
    PD_YIELD_COUNT,  /* nothing; see pd_worker_count */
    PD_YIELD_VALUES, /* a pd_new_value for each change since the subproblem's last record */
    PD_YIELD_ROUTES  /* the pd_steps from the root of the whole search */
} pd_yield;

#define PD_OPEN_VALUE INT64_MAX

typedef struct {
    int64_t var, value; /* the value is PD_OPEN_VALUE unless it is fixed and small */
} pd_new_value;

/* All that it points to outlives the workers. */
typedef struct {
    const pd_model *model; /* no relaxation */
    const pd_goal *goal;   /* with one phase, whose variables have small bounds */
    const size_t *degrees; /* as in pd_phase */
    uint64_t random;       /* at the root */
    pd_yield yield;
    pd_learning learning;
    uint64_t grain;    /* the work, as in pd_work, after which a subproblem is worth splitting */
    size_t byte_limit; /* for each worker's store, and for its learner; 0 for none */
} pd_job;

/* The part of the tree below a route. The route is empty, or ends with a refutation. */
typedef struct {
    pd_route route;
    uint64_t random;
    uint32_t now; /* see pd_worker_split */
} pd_subproblem;

/* A *frontier* is a route with open choices, and stands for their second branches, the deepest
 * first. This takes that one off. False if there is no memory. */
bool pd_take_subproblem(const pd_job *job, pd_route *frontier, pd_subproblem *subproblem);

/* Whether an open choice is left. */
static inline bool pd_has_subproblem(const pd_route *frontier)
{
    return frontier->count != 0;
}

typedef struct {
    int64_t *words; /* malloc'ed */
    size_t count, capacity;
} pd_records;

typedef struct pd_worker pd_worker;

/* NULL if there is no memory. `interrupted` is as for a store. After PD_ERROR from any other
 * function the worker may only be asked for its fault, and destroyed. */
pd_worker *pd_worker_create(const pd_job *job, bool (*interrupted)(void *host), void *host);
void pd_worker_destroy(pd_worker *w);
pd_fault pd_worker_fault(const pd_worker *w);

/* The subproblem must last until it is done. The first call loads the model. */
pd_status pd_worker_start(pd_worker *w, const pd_subproblem *subproblem);

/* Straight after the start of `subproblem`. If its route ends with a bound on a variable that still
 * has a wide range, keeps the first half of that and gives away the second, as a frontier; if not,
 * the frontier is empty. Without this, a worker that is robbed keeps only one value's subtree. */
pd_status pd_worker_halve(pd_worker *w, pd_subproblem *subproblem, pd_route *frontier);

/* Searches some dozens of nodes, and adds their solutions to `records`. */
pd_status pd_worker_run(pd_worker *w, pd_records *records, bool *is_done);

/* Between two runs, gives away the last part of what is left, as a frontier, which is empty if that
 * is too little. That is the second branch of the oldest choice, and with `all_old` also of those
 * that are older than the last such call. `now` rises with each split of any worker. */
pd_status pd_worker_split(pd_worker *w, bool all_old, uint32_t now, pd_route *frontier);

/* The number of solutions of the subproblem that is done; NULL may stand for none. */
mpz_srcptr pd_worker_count(pd_worker *w);

uint64_t pd_worker_work(const pd_worker *w);

/* Adds what the worker has done since the last call. */
void pd_worker_report(pd_worker *w, pd_statistics *totals);

#endif
