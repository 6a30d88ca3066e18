/* A member of the portfolio: one way of searching, with a solver of its own. It works in slices,
 * and meets the others only at the board. */
#ifndef PD_PORTFOLIO_MEMBER_H
#define PD_PORTFOLIO_MEMBER_H

#include "learning/search.h"
#include "portfolio/board.h"

typedef struct pd_member pd_member;

typedef struct {
    uint64_t ticks, conflicts;
} pd_slice;

typedef struct {
    size_t size; /* of a struct that starts with a pd_member, and is zeroed at first */
    bool needs_solution;

    /* Searches for about a slice, or until it has a better solution. The first call makes the
     * solver. */
    void (*work)(pd_member *m, pd_slice slice);
    void (*release)(pd_member *m);
} pd_member_type;

struct pd_member {
    const pd_member_type *type;
    pd_board *board;
    lcg_settings settings;
    lcg_statistics statistics;
    lcg_fault fault;
    bool is_retired; /* it has a fault, or can do no more */

    /* What it has gained so far. */
    uint64_t solutions;
    double closed; /* the sum of the shares of the gap that its bounds have closed */

    double favour; /* it asks for so many times its usual work, on top of that */
};

extern const pd_member_type pd_learning_member, pd_following_member, pd_core_member,
    pd_neighbourhood_member, pd_depth_first_member, pd_relaxation_member;

/* What the members that have a learner share. They start with this. */
typedef struct {
    pd_member base;
    lcg_solver *learner;
    uint32_t common_count; /* of variables, which all learners of the model have */
    int64_t *model_values;

    /* The best solution when the board was last read. */
    uint64_t solutions_seen;
    int64_t cost, bound;
    int64_t *guide;
    bool has_whole_guide; /* if not, it is right only for the variables of the model */

    uint64_t clauses_seen;
    LCG_ARRAY(pd_shared_clause) arrived;
} pd_learner_member;

/* Runs the task on the member's learner, and tells the board if that refutes the model. */
void pd_work_with_learner(pd_learner_member *m, void (*task)(lcg_solver *l, void *argument),
                          void *argument);
void pd_release_learner(pd_member *m);

/* The rest is for such a task. */

/* Whether there is a new best solution. New clauses are left in `arrived`. */
bool pd_read_board(pd_learner_member *m, bool takes_clauses);

/* Reads the board, and from then on looks only for better solutions than the best. */
void pd_demand_better(pd_learner_member *m, bool takes_clauses);

/* A run that follows the best solution, and shares its short clauses. */
lcg_run pd_sharing_run(pd_learner_member *m, pd_slice slice);

void pd_post_learner_solution(pd_learner_member *m);
void pd_post_learner_bound(pd_learner_member *m);

#endif
