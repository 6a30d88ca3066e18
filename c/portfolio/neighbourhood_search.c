/* Large neighbourhood search: keep most of a solution, and search the rest with learning.
 *
 * Each kind of neighbourhood grows when it is searched to the end, and shrinks when it is not. A
 * kind is drawn by what it has lately gained for its work. When better solutions stop coming, some
 * rounds move sideways, to another solution of the same cost, and later a little uphill. */
#include <math.h>

#include "kernel/random.h"
#include "learning/propagator.h"
#include "learning/translation/translation.h"
#include "portfolio/member.h"
#include "portfolio/neighbourhoods.h"

enum {
    LEAST_CONFLICTS = 60, /* of a round */
    MOST_CONFLICTS = 1000,
    ROUNDS_BEFORE_SIDEWAYS = 10,
    ROUNDS_BEFORE_UPHILL = 400
};

#define FIRST_SHARE 0.15
#define GROWTH 1.08
#define MEMORY 0.97      /* of gains and of work, for each round of the kind */
#define EXPLORATION 0.25 /* the share of the work that goes to all kinds alike */

typedef struct {
    pd_ranking ranking;
    pd_keeping keeping;
    double share;
    double gain, ticks, rounds; /* fading sums */
} kind;

typedef struct {
    pd_learner_member base;
    pd_slice slice;
    pd_neighbourhoods *neighbourhoods;
    LCG_ARRAY(kind) kinds;
    int64_t *current; /* the solution that rounds start from */
    uint64_t idle_rounds, rounds_since_best;
    double usual_gain;
} searcher;

static int64_t cost_in(const lcg_solver *l, const int64_t *solution)
{
    return lcg_value_in(solution, lcg_objective_of(l)->cost);
}

static void begin(lcg_solver *l, searcher *m)
{
    m->neighbourhoods = pd_survey_neighbourhoods(l);
    m->current = lcg_alloc(l, m->base.common_count, sizeof *m->current);
    for (pd_ranking ranking = 0; ranking < PD_RANKINGS; ranking++)
        for (pd_keeping keeping = 0; keeping < PD_KEEPINGS; keeping++)
            if (pd_neighbourhood_applies(m->neighbourhoods, ranking, keeping))
                LCG_PUSH(l, m->kinds, (kind){ranking, keeping, FIRST_SHARE, 0, 0, 0});
}

/* A solution from a member without a learner lacks the learner's own variables. */
static void complete_guide(lcg_solver *l, const searcher *m)
{
    lcg_new_level(l);
    for (uint32_t var = 0; var < l->model->var_count; var++) {
        const int64_t value = m->base.model_values[var];
        lcg_set(l, lcg_var_at_least(l, var, value), LCG_DECIDED, (lcg_reason){0});
        lcg_set(l, lcg_not(lcg_var_at_least(l, var, value + 1)), LCG_DECIDED, (lcg_reason){0});
    }
    lcg_raise_floor(l);
    if (lcg_search(l, &(lcg_run){.conflicts = UINT64_MAX, .ticks = UINT64_MAX}) != LCG_SOLVED)
        lcg_abandon(l, LCG_CHECK_FAILED);
    memcpy(m->base.guide, l->solution.items, m->base.common_count * sizeof(int64_t));
    lcg_return_to_root(l);
}

static void move_to(searcher *m, const int64_t *solution)
{
    memcpy(m->current, solution, m->base.common_count * sizeof *solution);
}

static double weight_of(const kind *k, double total_rate, uint32_t count)
{
    const double rate = total_rate > 0 ? k->gain / k->ticks / total_rate : 0;
    return (EXPLORATION / count + (1 - EXPLORATION) * rate) * k->rounds / k->ticks;
}

static kind *draw_kind(lcg_solver *l, const searcher *m)
{
    double total_rate = 0, total = 0;
    LCG_EACH(k, m->kinds) {
        if (k->rounds == 0)
            return k;
        total_rate += k->gain / k->ticks;
    }
    kind *drawn = m->kinds.items;
    LCG_EACH(k, m->kinds) {
        const double weight = weight_of(k, total_rate, m->kinds.count);
        total += weight;
        drawn = pd_random_fraction(&l->random) * total < weight ? k : drawn;
    }
    return drawn;
}

/* Adds a literal to the floor. False if that refutes it at once. */
static bool demand(lcg_solver *l, lcg_literal p)
{
    lcg_backtrack(l, l->floor);
    return lcg_set(l, p, LCG_DECIDED, (lcg_reason){0}) && lcg_propagate(l);
}

/* The greatest cost that this round accepts. */
static int64_t choose_ceiling(lcg_solver *l, const searcher *m)
{
    const int64_t cost = cost_in(l, m->current);
    if (m->idle_rounds < ROUNDS_BEFORE_SIDEWAYS || pd_random_index(&l->random, 2) == 0)
        return cost - 1;
    if (m->idle_rounds < ROUNDS_BEFORE_UPHILL)
        return cost;
    const double climb = -log(1 - pd_random_fraction(&l->random)) * m->usual_gain;
    return pd_greater64(cost, m->base.cost + 1 + (int64_t)fmin(climb, (double)LCG_LIMIT));
}

static lcg_answer search_floor(lcg_solver *l, searcher *m)
{
    const lcg_view cost = lcg_objective_of(l)->cost;
    const int64_t ceiling = choose_ceiling(l, m);
    const bool departs = ceiling >= cost_in(l, m->current);
    lcg_literal departure = LCG_TRUE;
    if (!demand(l, lcg_at_most(cost, ceiling)) ||
        (departs && !(pd_find_departure(l, m->neighbourhoods, m->current, &departure) &&
                      demand(l, departure))))
        return LCG_REFUTED;
    static const lcg_lead leads[] = {LCG_ACTIVITY_FIRST, LCG_ACTIVITY_FIRST, LCG_ACTIVITY_FIRST,
                                     LCG_GOAL_FIRST, LCG_COSTS_FIRST};
    const uint64_t conflicts = LEAST_CONFLICTS + m->rounds_since_best / 32 % MOST_CONFLICTS;
    const uint64_t last_conflict = l->statistics.conflicts + conflicts;
    const uint64_t last_tick = l->statistics.ticks + 16 * m->slice.ticks;
    lcg_run run = {.style = {leads[pd_random_index(&l->random, sizeof leads / sizeof *leads)],
                             m->current, m->base.common_count},
                   .restarts = LCG_LUBY_RESTARTS,
                   .ticks = UINT64_MAX};
    while (l->statistics.conflicts < last_conflict) {
        run.conflicts = last_conflict - l->statistics.conflicts;
        const lcg_answer answer = lcg_search(l, &run);
        if (answer != LCG_SOLVED)
            return answer;
        move_to(m, l->solution.items);
        if (cost_in(l, m->current) < m->base.cost)
            pd_post_learner_solution(&m->base);
        if (l->statistics.ticks > last_tick)
            return LCG_SOLVED;
        if (!demand(l, lcg_at_most(cost, cost_in(l, m->current) - 1)))
            return LCG_REFUTED;
    }
    return LCG_UNDECIDED;
}

static void play_round(lcg_solver *l, searcher *m)
{
    kind *const k = draw_kind(l, m);
    const uint64_t ticks = l->statistics.ticks;
    const int64_t before = cost_in(l, m->current);
    pd_enter_neighbourhood(l, m->neighbourhoods, m->current, k->ranking, k->keeping, k->share);
    lcg_raise_floor(l);
    const lcg_answer answer = search_floor(l, m);
    lcg_return_to_root(l);

    const int64_t gain = before - cost_in(l, m->current);
    const double growth = 1 + (GROWTH - 1) * (1 + 4 / (k->rounds + 1));
    k->share = answer == LCG_UNDECIDED ? fmax(k->share / growth, 1e-6) : fmin(k->share * growth, 1);
    if (gain > 0)
        m->usual_gain =
            m->usual_gain == 0 ? (double)gain : 0.7 * m->usual_gain + 0.3 * (double)gain;
    k->gain = MEMORY * k->gain + (gain > 0 ? (double)gain / m->usual_gain : 0);
    k->ticks = MEMORY * k->ticks + (double)(l->statistics.ticks - ticks) + 1;
    k->rounds = MEMORY * k->rounds + 1;
    m->idle_rounds =
        gain != 0 ? (gain < 0 ? ROUNDS_BEFORE_SIDEWAYS : m->idle_rounds / 2) : m->idle_rounds + 1;
    m->rounds_since_best++;
}

/* The learner gets no bound on the cost at level 0, so that it can move sideways. */
static void search(lcg_solver *l, void *member)
{
    searcher *const m = member;
    const lcg_statistics start = l->statistics;
    const uint64_t solutions = m->base.base.solutions;
    if (m->neighbourhoods == NULL)
        begin(l, m);
    if (pd_read_board(&m->base, false)) {
        if (!m->base.has_whole_guide)
            complete_guide(l, m);
        move_to(m, m->base.guide);
        m->idle_rounds = m->rounds_since_best = 0;
    }
    do
        play_round(l, m);
    while (l->statistics.ticks - start.ticks < m->slice.ticks &&
           l->statistics.conflicts - start.conflicts < m->slice.conflicts &&
           m->base.base.solutions == solutions);
}

static void work(pd_member *base, pd_slice slice)
{
    searcher *const m = (searcher *)base;
    m->slice = slice;
    pd_work_with_learner(&m->base, search, m);
}

const pd_member_type pd_neighbourhood_member = {sizeof(searcher), true, work, pd_release_learner};
