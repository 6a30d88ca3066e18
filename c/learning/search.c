#include "learning/search.h"

#include "learning/analysis.h"
#include "learning/checker.h"
#include "learning/propagator.h"
#include "learning/reduction.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"

enum {
    LUBY_UNIT = 100,
    LEAST_RUN = 20 /* conflicts, under LCG_GLUE_RESTARTS */
};

#define RECENT_WEIGHT (1.0 / 32)
#define USUAL_WEIGHT (1.0 / 4096)
#define RESTART_MARGIN 1.1

/* Assumption i is the decision of level i + 1. One that holds already leaves its level empty. */
typedef struct lcg_search_state {
    lcg_literals assumed;
    lcg_indexes core;
    lcg_style style;
    uint64_t conflicts_in_run;
    uint64_t luby_count, luby_factor; /* Knuth's pair for the reluctant doubling */
    double recent_glue, usual_glue;
} search_state;

void lcg_prepare(lcg_solver *l)
{
    if (l->search != NULL)
        return;
    l->search = lcg_alloc(l, 1, sizeof *l->search);
    l->search->luby_count = l->search->luby_factor = 1;
    l->clauses.bump = 1;
    l->activities.bump = 1;
    LCG_EXTEND(l, l->clauses.words, LCG_FIRST_CLAUSE);
    lcg_new_var(l, 0, 0);
    lcg_translate(l);
    lcg_prepare_branching(l);
    l->clauses.movable = l->clauses.words.count;
    if (!lcg_propagate(l))
        lcg_abandon(l, LCG_NO_FAULT);
}

const lcg_indexes *lcg_core(const lcg_solver *l)
{
    return &l->search->core;
}

void lcg_return_to_root(lcg_solver *l)
{
    lcg_backtrack(l, 0);
    if (l->floor != 0)
        lcg_drop_local_clauses(l);
    l->floor = 0;
}

void lcg_raise_floor(lcg_solver *l)
{
    l->floor = lcg_depth(l);
    l->clauses.local = l->clauses.words.count;
    l->search->luby_count = l->search->luby_factor = 1;
    l->search->conflicts_in_run = 0;
}

/* Keeps the levels that the new run would make again. */
static void resume(lcg_solver *l, const lcg_run *run)
{
    search_state *const state = l->search;
    uint32_t same = 0;
    while (same < run->assumption_count && same < state->assumed.count &&
           state->assumed.items[same].word == run->assumptions[same].word)
        same++;
    if (same < run->assumption_count || same < state->assumed.count ||
        !lcg_same_style(&state->style, &run->style))
        lcg_backtrack(l, l->floor + same);
    state->assumed.count = same;
    for (uint32_t i = same; i < run->assumption_count; i++)
        LCG_PUSH(l, state->assumed, run->assumptions[i]);
    state->style = run->style;
    state->core.count = 0;
    l->statistics.ticks += run->assumption_count / 4;
}

static void note_glue(const lcg_solver *l, search_state *state, uint32_t glue)
{
    const double early_weight = 1 / (double)l->statistics.conflicts;
    state->conflicts_in_run++;
    state->recent_glue +=
        (glue - state->recent_glue) * (early_weight > RECENT_WEIGHT ? early_weight : RECENT_WEIGHT);
    state->usual_glue +=
        (glue - state->usual_glue) * (early_weight > USUAL_WEIGHT ? early_weight : USUAL_WEIGHT);
}

static bool restart_is_due(const search_state *state, lcg_restarts restarts)
{
    if (restarts == LCG_LUBY_RESTARTS)
        return state->conflicts_in_run >= LUBY_UNIT * state->luby_factor;
    return restarts == LCG_GLUE_RESTARTS && state->conflicts_in_run >= LEAST_RUN &&
           state->recent_glue > RESTART_MARGIN * state->usual_glue;
}

static void restart(lcg_solver *l, const lcg_run *run)
{
    search_state *const state = l->search;
    l->statistics.restarts++;
    state->conflicts_in_run = 0;
    lcg_backtrack(l, l->floor + run->assumption_count);
    if (run->restarts != LCG_LUBY_RESTARTS)
        return;
    const bool is_peak = (state->luby_count & -state->luby_count) == state->luby_factor;
    state->luby_count += is_peak;
    state->luby_factor = is_peak ? 1 : 2 * state->luby_factor;
}

/* False if the next assumption is refuted. */
static bool assume_next(lcg_solver *l)
{
    search_state *const state = l->search;
    const lcg_literal p = state->assumed.items[lcg_depth(l)];
    if (lcg_is_false(l, p)) {
        lcg_trace_decisions(l, lcg_not(p), &state->core);
        LCG_EACH(level, state->core)
            --*level;
        LCG_PUSH(l, state->core, lcg_depth(l));
        return false;
    }
    if (lcg_is_true(l, p))
        lcg_new_level(l);
    else
        lcg_decide(l, p);
    return true;
}

static void keep_solution(lcg_solver *l)
{
    LCG_EXTEND(l, l->solution, lcg_var_count(l));
    for (uint32_t var = 0; var < lcg_var_count(l); var++)
        l->solution.items[var] = l->mins.items[2 * var];
    l->statistics.ticks += lcg_var_count(l) / 4;
}

/* False if the floor is refuted. */
static bool propagate_and_learn(lcg_solver *l, const lcg_run *run)
{
    uint32_t conflicts = 0;
    for (; !lcg_propagate(l); conflicts++) {
        const uint32_t glue = lcg_learn_from_conflict(l, run->assumption_count);
        if (glue == 0)
            return false;
        note_glue(l, l->search, glue);
        if (run->share != NULL && l->floor == 0)
            run->share(run->context, l->analysis.clause.items, l->analysis.clause.count, glue);
    }
    while (conflicts-- > 0)
        lcg_reduce_if_due(l);
    return true;
}

static uint64_t saturated_sum(uint64_t a, uint64_t b)
{
    return a + b < a ? UINT64_MAX : a + b;
}

lcg_answer lcg_search(lcg_solver *l, const lcg_run *run)
{
    resume(l, run);
    if (PD_UNLIKELY(l->checker != NULL) && lcg_depth(l) == 0)
        lcg_find_witnesses(l);
    const uint64_t last_conflict = saturated_sum(l->statistics.conflicts, run->conflicts);
    const uint64_t last_tick = saturated_sum(l->statistics.ticks, run->ticks);
    for (;;) {
        if (!propagate_and_learn(l, run)) {
            if (l->floor == 0)
                lcg_abandon(l, LCG_NO_FAULT);
            return LCG_REFUTED;
        }
        if (lcg_depth(l) < run->assumption_count) {
            if (!assume_next(l))
                return LCG_REFUTED;
        } else if (restart_is_due(l->search, run->restarts)) {
            restart(l, run);
        } else if (!lcg_branch(l, &run->style)) {
            keep_solution(l);
            return LCG_SOLVED;
        } else if (l->statistics.conflicts >= last_conflict || l->statistics.ticks >= last_tick) {
            return LCG_UNDECIDED;
        }
    }
}
