/* The board: all that the members of a portfolio share. Any thread may use it.
 *
 * Here every objective is a *cost*, to be minimised. Without an objective it is 0. */
#ifndef PD_PORTFOLIO_BOARD_H
#define PD_PORTFOLIO_BOARD_H

#include <pthread.h>

#include "learning/literal.h"

enum {
    PD_LONGEST_SHARED_CLAUSE = 16,
    PD_SHARED_CLAUSES = 4096 /* older ones are overwritten */
};

typedef struct {
    lcg_literal literals[PD_LONGEST_SHARED_CLAUSE];
    uint32_t count;
    const void *author;
} pd_shared_clause;

/* It is read under the lock, and written only by the functions below. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t changed; /* by a solution, or by the end */
    const pd_model *model;
    const pd_goal *goal;

    uint64_t solutions;
    int64_t cost;    /* of the best solution, or INT64_MAX */
    int64_t bound;   /* no solution costs less */
    int64_t *values; /* the best solution, by variable of the model */

    /* The same by variable of a learner, if one has found it; else the count is 0. */
    int64_t *learner_values;
    uint32_t learner_count, learner_capacity;

    /* A shared clause holds for every solution that is better than the best. */
    pd_shared_clause *clauses;
    uint64_t clause_count;

    atomic_bool is_finished;
} pd_board;

/* False if there is no memory. Either way it must be destroyed. */
bool pd_board_init(pd_board *board, const pd_model *model, const pd_goal *goal,
                   bool shares_clauses);
void pd_board_destroy(pd_board *board);

static inline int64_t pd_cost_of(const pd_goal *goal, int64_t objective)
{
    return goal->sense == PD_MINIMIZE ? objective : goal->sense == PD_MAXIMIZE ? -objective : 0;
}

/* Whether the solution is the best so far. `learner_values` may be NULL, with a count of 0. */
bool pd_post_solution(pd_board *board, const int64_t *values, const int64_t *learner_values,
                      uint32_t learner_count);

/* No solution that is better than the best costs less than this. Whether that is news. */
bool pd_post_bound(pd_board *board, int64_t bound);

void pd_post_clause(pd_board *board, const pd_shared_clause *clause);

#endif
