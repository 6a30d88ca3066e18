/* Plain depth-first search on the kernel, which wins where little can be learned. It follows the
 * goal's phases, then its other decisions, then the objective, and then whatever is open. */
#include "convergence/governor.h"
#include "kernel/engine.h"
#include "model/load.h"
#include "portfolio/member.h"
#include "search/search.h"

/* What the kernel's steps cost, in the learner's ticks. */
enum {
    TICKS_IN_NODE = 18,
    TICKS_IN_PROPAGATION = 6,
    TICKS_IN_WORD = 4, /* of the model, to load it */
    NODES_BETWEEN_LOOKS = 32,
    OWN_PHASES = 3,
    RESTART_SCALE = 100
};

typedef struct {
    pd_member base;
    pd_store *store;
    pd_var **vars;
    pd_search *search;
    int64_t *values;
} depth_first;

static pd_status make_phase(const depth_first *m, const pd_goal_phase *given, pd_phase *phase)
{
    *phase = (pd_phase){.vars = pd_alloc(m->store, given->count, sizeof(pd_var *)),
                        .count = given->count,
                        .variable_choice = given->variable_choice,
                        .value_choice = given->value_choice,
                        .split = given->split};
    for (size_t i = 0; phase->vars != NULL && i < given->count; i++)
        phase->vars[i] = m->vars[given->vars[i]];
    return phase->vars == NULL ? PD_ERROR : PD_OK;
}

static pd_status make_phases(const depth_first *m, const pd_goal *goal, pd_search *search)
{
    const pd_goal_phase own[] = {{goal->decisions, goal->decision_count, PD_DOMAIN_OVER_WEIGHT,
                                  PD_MIN_VALUE, PD_EQUAL_FIRST},
                                 {&goal->objective, goal->sense != PD_SATISFY, PD_LEFTMOST,
                                  PD_FLOOR_MIDPOINT,
                                  goal->sense == PD_MAXIMIZE ? PD_ABOVE_FIRST : PD_AT_MOST_FIRST}};
    pd_phase *phase = search->phases =
        pd_alloc(m->store, goal->phase_count + OWN_PHASES, sizeof *phase);
    if (phase == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < goal->phase_count + OWN_PHASES - 1; i++)
        PD_TRY(make_phase(m, i < goal->phase_count ? &goal->phases[i] : &own[i - goal->phase_count],
                          phase++));
    *phase = (pd_phase){.vars = m->vars, .count = m->base.board->model->var_count};
    search->phase_count = goal->phase_count + OWN_PHASES;
    return PD_OK;
}

static pd_status start(depth_first *m)
{
    const pd_model *const model = m->base.board->model;
    const pd_goal *const goal = m->base.board->goal;
    pd_store *const s = m->store;
    s->interrupted = m->base.settings.interrupted;
    s->host = m->base.settings.host;
    s->searching = true;
    PD_TRY(pd_load_model(s, model, &m->vars));
    PD_TRY(pd_propagate(s));
    m->values = pd_alloc(s, model->var_count, sizeof *m->values);
    m->search = pd_alloc(s, 1, sizeof *m->search);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    PD_TRY(make_phases(m, goal, m->search));
    m->search->objective = goal->sense == PD_SATISFY ? NULL : m->vars[goal->objective];
    m->search->random = m->base.settings.seed;
    m->search->pulse = NODES_BETWEEN_LOOKS;
    if (goal->restarts)
        m->search->restarts = (pd_restarts){.kind = PD_LUBY_RESTARTS, .scale = RESTART_SCALE};
    return pd_search_start(s, m->search);
}

static void demand_better(const depth_first *m)
{
    pd_board *const board = m->base.board;
    pthread_mutex_lock(&board->lock);
    const int64_t cost = board->cost;
    pthread_mutex_unlock(&board->lock);
    if (cost != INT64_MAX && board->goal->sense == PD_MINIMIZE)
        m->search->most = pd_small(cost - 1);
    if (cost != INT64_MAX && board->goal->sense == PD_MAXIMIZE)
        m->search->least = pd_small(1 - cost);
}

static void count_effort(depth_first *m)
{
    const pd_statistics *const kernel = &m->store->statistics;
    m->base.statistics = (lcg_statistics){
        .decisions = kernel->nodes,
        .conflicts = kernel->failures,
        .propagations = kernel->propagations,
        .restarts = kernel->restarts,
        .peak_depth = kernel->peak_depth,
        .ticks = TICKS_IN_WORD * m->base.board->model->word_count + TICKS_IN_NODE * kernel->nodes +
                 TICKS_IN_PROPAGATION * kernel->propagations + pd_work(m->store)};
}

/* PD_FAILED if nothing better is left. */
static pd_status search(depth_first *m, pd_slice slice)
{
    const lcg_statistics before = m->base.statistics;
    pd_outcome outcome = PD_PULSE;
    if (m->search == NULL)
        PD_TRY(start(m));
    demand_better(m);
    while (outcome == PD_PULSE && m->base.statistics.ticks - before.ticks < slice.ticks &&
           m->base.statistics.conflicts - before.conflicts < slice.conflicts) {
        PD_TRY(pd_search_next(m->store, m->search, &outcome));
        count_effort(m);
    }
    if (outcome != PD_SOLUTION)
        return outcome == PD_EXHAUSTED ? PD_FAILED : PD_OK;
    for (uint32_t var = 0; var < m->base.board->model->var_count; var++)
        m->values[var] = pd_min(m->vars[var]);
    m->base.solutions += pd_post_solution(m->base.board, m->values, NULL, 0);
    return PD_OK;
}

static void work(pd_member *base, pd_slice slice)
{
    depth_first *const m = (depth_first *)base;
    if (m->store == NULL)
        m->store = pd_store_create(&pd_convergence);
    const pd_status status = m->store == NULL ? PD_ERROR : search(m, slice);
    base->is_retired = status != PD_OK;
    if (status == PD_FAILED)
        pd_post_bound(base->board, INT64_MAX);
    else if (status == PD_ERROR)
        base->fault = lcg_fault_for(m->store == NULL ? PD_OUT_OF_MEMORY : m->store->fault);
}

static void release(pd_member *base)
{
    depth_first *const m = (depth_first *)base;
    if (m->store != NULL)
        pd_store_destroy(m->store);
    m->store = NULL;
}

const pd_member_type pd_depth_first_member = {sizeof(depth_first), false, work, release};
