/* Branch and bound with learning: freely, or in the goal's own order.
 *
 * Where solutions come easily and each is only a little better, it probes: it assumes a cost well
 * below the best, and doubles that stride for as long as it succeeds. */
#include "learning/alternation.h"
#include "learning/clauses.h"
#include "learning/translation/translation.h"
#include "portfolio/member.h"

enum {
    EASY_CONFLICTS = 30,
    PROBE_CONFLICTS = 300,
    PATIENCE = 2,          /* easy solutions before the first probe */
    FOLLOWING_PATIENCE = 8 /* the same, where the user has chosen the order */
};

typedef struct {
    pd_learner_member base;
    pd_slice slice;
    bool is_free;
    uint32_t easy_solutions;
    int64_t stride;          /* 0 if it does not probe */
    uint64_t conflicts_then; /* at the last solution, or change of the stride */
} learning;

static void note_solution(lcg_solver *l, learning *m, int64_t gain)
{
    const bool is_easy = l->statistics.conflicts - m->conflicts_then <= EASY_CONFLICTS;
    m->easy_solutions = is_easy ? m->easy_solutions + 1 : 0;
    if (m->easy_solutions > (m->is_free ? PATIENCE : FOLLOWING_PATIENCE))
        m->stride = pd_lesser64(2 * pd_greater64(m->stride, gain), LCG_LIMIT);
    m->conflicts_then = l->statistics.conflicts;
}

static void retreat(const lcg_solver *l, learning *m)
{
    m->stride /= 8;
    m->easy_solutions = 0;
    m->conflicts_then = l->statistics.conflicts;
}

static void search(lcg_solver *l, void *member)
{
    learning *const m = member;
    const lcg_view cost = lcg_objective_of(l)->cost;
    pd_demand_better(&m->base, m->is_free);
    lcg_run run = pd_sharing_run(&m->base, m->slice);
    const int64_t greatest = -lcg_root_min(l, lcg_minus(cost));
    m->stride = pd_lesser64(m->stride, (greatest - lcg_root_min(l, cost)) / 2);
    const lcg_literal probe = lcg_at_most(cost, greatest - m->stride);
    run.assumptions = &probe;
    run.assumption_count = m->stride != 0;
    if (!m->is_free) {
        const bool is_hinted = m->base.solutions_seen == 0 && l->goal->hint_count != 0 &&
                               l->statistics.conflicts < PROBE_CONFLICTS;
        run.style = (lcg_style){.lead = is_hinted ? LCG_HINTS_FIRST : LCG_GOAL_FIRST};
        run.restarts = l->goal->restarts ? LCG_LUBY_RESTARTS : LCG_NO_RESTARTS;
    }
    const lcg_answer answer = m->is_free ? lcg_search_freely(l, &run) : lcg_search(l, &run);
    if (answer == LCG_SOLVED) {
        pd_post_learner_solution(&m->base);
        note_solution(l, m, m->base.solutions_seen == 0 ? 0 : m->base.cost - lcg_min(l, cost));
    } else if (answer == LCG_REFUTED) {
        lcg_return_to_root(l);
        lcg_require(l, lcg_not(probe));
        retreat(l, m);
    } else if (m->stride != 0 && l->statistics.conflicts - m->conflicts_then > PROBE_CONFLICTS) {
        retreat(l, m);
    }
    pd_post_learner_bound(&m->base);
}

static void work(pd_member *base, pd_slice slice)
{
    learning *const m = (learning *)base;
    m->slice = slice;
    m->is_free = base->type == &pd_learning_member;
    pd_work_with_learner(&m->base, search, m);
}

const pd_member_type pd_learning_member = {sizeof(learning), false, work, pd_release_learner};
const pd_member_type pd_following_member = {sizeof(learning), false, work, pd_release_learner};
