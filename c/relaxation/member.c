/* Branch and bound with learning and the linear relaxation, as a member of the portfolio. */
#include "portfolio/member.h"

#include <math.h>

#include "relaxation/relaxation.h"

enum {
    SLICE_TO_RESUMING = 6,   /* a slice must repay resuming the simplex solver */
    LEAST_RUN = 100,         /* conflicts, before it leaves a dive to take the clauses of others */
    TRIAL = 20000000,        /* ticks, in which it is favoured until it has a first bound */
    SLOW_CONFLICT = 1000000, /* ticks; at this pace its search is of little use */
    HALF_LIFE = 100000000,   /* ticks, after which half of the great favour is left */
    PATIENCE = 60000000      /* ticks without any gain, before it retires */
};

#define WIDEST_GAP 0.2   /* as a share of the cost */
#define LEAST_FAVOUR 2.0 /* while it leads */
#define TRIAL_FAVOUR 8.0
#define GREAT_FAVOUR 40.0

typedef struct {
    pd_learner_member base;
    pd_slice slice;
    lp_relaxation *relaxation;
    uint64_t conflicts_then; /* when it last took clauses */
    bool has_gained;         /* a solution or a bound */
} relaxing;

/* Whether the relaxation has raised the bound, and no other member has got much further. Before the
 * first solution, it must be the relaxation that finds the conflicts. */
static bool leads(const lcg_solver *l, const relaxing *m)
{
    const lp_relaxation *const r = m->relaxation;
    const double bound = (double)m->base.bound;
    if (m->base.solutions_seen == 0)
        return 2 * r->conflicts > l->statistics.conflicts;
    return m->has_gained && r->root_cost + 1 + ((double)m->base.cost - bound) / 4 >= bound;
}

/* Whether its search looks able to close the gap. */
static bool is_promising(const lcg_solver *l, const relaxing *m)
{
    const double cost = (double)m->base.cost, bound = (double)m->base.bound;
    const bool is_near =
        m->base.solutions_seen == 0 || cost - bound <= WIDEST_GAP * fmax(fabs(cost), fabs(bound));
    return l->statistics.ticks < TRIAL ||
           (is_near && l->statistics.ticks - TRIAL < SLOW_CONFLICT * l->statistics.conflicts);
}

static double favour_of(const lcg_solver *l, const relaxing *m)
{
    const bool is_on_trial = l->statistics.ticks < TRIAL && m->relaxation->root_cost == -INFINITY;
    if (!leads(l, m))
        return is_on_trial ? TRIAL_FAVOUR : 0;
    return is_promising(l, m)
               ? LEAST_FAVOUR + GREAT_FAVOUR / (1 + (double)l->statistics.ticks / HALF_LIFE)
               : LEAST_FAVOUR;
}

static void search(lcg_solver *l, void *member)
{
    relaxing *const m = member;
    if (m->relaxation == NULL && (m->relaxation = lp_add_relaxation(l)) == NULL)
        lcg_abandon(l, LCG_UNSUITED);
    lp_relaxation *const r = m->relaxation;
    const bool takes_clauses =
        lcg_depth(l) == 0 || l->statistics.conflicts >= m->conflicts_then + LEAST_RUN;
    m->conflicts_then = takes_clauses ? l->statistics.conflicts : m->conflicts_then;
    pd_demand_better(&m->base, takes_clauses);
    lcg_run run = pd_sharing_run(&m->base, m->slice);
    run.style = lp_style(r);
    run.restarts = LCG_LUBY_RESTARTS;
    run.ticks = 2 * run.ticks + SLICE_TO_RESUMING * lp_ticks_to_resume(r->simplex);
    lp_allow(l, r, run.ticks);
    if (lcg_depth(l) == 0 && !lcg_propagate(l))
        lcg_abandon(l, LCG_NO_FAULT);
    if (l->statistics.ticks < r->last_tick) {
        run.ticks = r->last_tick - l->statistics.ticks;
        if (lcg_search(l, &run) == LCG_SOLVED)
            pd_post_learner_solution(&m->base);
    }
    pd_post_learner_bound(&m->base);
    m->has_gained |= m->base.base.solutions != 0 || r->root_cost > (double)m->base.bound;
    pd_member *const base = &m->base.base;
    base->favour = favour_of(l, m);
    if (!m->has_gained && base->favour == 0 && l->statistics.ticks > PATIENCE)
        lcg_abandon(l, LCG_UNSUITED);
}

static void work(pd_member *base, pd_slice slice)
{
    relaxing *const m = (relaxing *)base;
    m->slice = slice;
    pd_work_with_learner(&m->base, search, m);
    if (m->relaxation != NULL)
        lp_suspend(m->relaxation->simplex);
}

const pd_member_type pd_relaxation_member = {sizeof(relaxing), false, work, pd_release_learner};
