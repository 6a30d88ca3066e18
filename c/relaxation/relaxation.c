#include "relaxation/relaxation.h"

#include <math.h>

#include "learning/translation/translation.h"

enum {
    MOST_COLUMNS = 12000,
    MOST_ENTRIES = 400000
};

#define TOLERANCE 1e-5

static uint64_t retreats_of(const lcg_solver *l)
{
    return l->statistics.conflicts + l->statistics.restarts;
}

static bool is_still_optimal(lcg_solver *l, const lp_relaxation *r)
{
    if (!r->is_solved || r->retreats != retreats_of(l))
        return false;
    l->statistics.ticks += r->program.columns.count / 2;
    for (uint32_t i = 1; i < r->program.columns.count; i++) {
        const lcg_view x = r->program.columns.items[i];
        if (r->result.values[i] < (double)lcg_min(l, x) - TOLERANCE ||
            r->result.values[i] > (double)lcg_max(l, x) + TOLERANCE)
            return false;
    }
    return true;
}

static void note_gain(lp_relaxation *r, double cost)
{
    if (r->branch.column == 0)
        return;
    const double gain = fmax(0, cost - r->branch.cost) / fmax(r->branch.distance, 0.01);
    lp_pseudocost *const noted[] = {&r->pseudocosts[r->branch.column], &r->usual};
    for (size_t i = 0; i < 2; i++) {
        noted[i]->gains[r->branch.is_up] += gain;
        noted[i]->counts[r->branch.is_up]++;
    }
    r->branch.column = 0;
}

static void note_optimum(lcg_solver *l, lp_relaxation *r)
{
    r->retreats = retreats_of(l);
    if (lcg_depth(l) == 0)
        r->root_cost = fmax(r->root_cost, r->result.cost);
    for (uint32_t i = 0; i < r->program.columns.count; i++)
        r->guide.items[lcg_view_side(r->program.columns.items[i]) / 2] =
            llround(fmax(-LCG_LIMIT, fmin(r->result.values[i], LCG_LIMIT)));
}

static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    lp_relaxation *const r = (lp_relaxation *)base;
    if (is_still_optimal(l, r))
        return true;
    lp_outcome outcome = LP_UNFINISHED;
    while (outcome == LP_UNFINISHED && l->statistics.ticks < r->last_tick) {
        outcome = lp_solve(l, r->simplex, &r->result);
        lcg_spend(l, 0);
    }
    if (outcome == LP_FAILED)
        lcg_abandon(l, LCG_UNSUITED);
    r->is_solved = outcome == LP_OPTIMAL;
    if (outcome == LP_UNFINISHED)
        return true;
    if (r->retreats == retreats_of(l))
        note_gain(r, outcome != LP_INFEASIBLE ? r->result.cost : r->branch.cost);
    if (r->is_solved)
        note_optimum(l, r);
    const bool holds = lp_prune(l, base, &r->surrogates, &r->program, &r->result, 1) &&
                       (outcome != LP_INFEASIBLE ||
                        lp_prune(l, base, &r->surrogates, &r->program, &r->result, -1));
    r->conflicts += !holds;
    return holds;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    lp_explain(l, &((const lp_relaxation *)base)->surrogates, hint, needed, position);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const lp_program *const program = &((const lp_relaxation *)base)->program;
    LCG_EACH(row, program->rows) {
        int64_t sum = 0;
        for (uint32_t i = 0; i < row->count; i++)
            sum += row->entries[i].coefficient *
                   lcg_value_in(values, program->columns.items[row->entries[i].column]);
        if (sum < row->lo || sum > row->hi)
            return false;
    }
    return true;
}

static const lcg_propagator_type type = {.name = "relaxation",
                                         .priority = LCG_DEAR,
                                         .propagate = propagate,
                                         .explain = explain,
                                         .holds = holds,
                                         .names_equalities = true};

lp_relaxation *lp_add_relaxation(lcg_solver *l)
{
    lp_program program = {0};
    if (lcg_is_fixed(l, lcg_objective_of(l)->cost) || !lp_linearise(l, &program) ||
        program.rows.count == 0 || program.columns.count > MOST_COLUMNS ||
        program.entry_count > MOST_ENTRIES || !lp_is_available())
        return NULL;
    lp_relaxation *const r = LCG_NEW_PROPAGATOR(l, lp_relaxation, &type, 0);
    r->program = program;
    r->simplex = lp_new_simplex(l, &r->program);
    r->result.values = lcg_alloc(l, program.columns.count, sizeof(double));
    r->pseudocosts = lcg_alloc(l, program.columns.count, sizeof *r->pseudocosts);
    LCG_EACH(phase, l->phases)
        LCG_PUSH(l, r->guide, *phase);
    r->root_cost = -INFINITY;
    LCG_EACH(x, program.columns)
        lcg_wake_on_bounds(l, &r->base, *x);
    return r;
}

void lp_allow(lcg_solver *l, lp_relaxation *r, uint64_t ticks)
{
    r->last_tick = l->statistics.ticks + ticks;
    r->is_solved = false;
    lcg_schedule(l, &r->base);
}

static double expected_gain(const lp_relaxation *r, uint32_t column, bool is_up, double distance)
{
    const lp_pseudocost *const own = &r->pseudocosts[column];
    const double usual = (r->usual.gains[is_up] + TOLERANCE) / (r->usual.counts[is_up] + 1);
    return distance * (own->gains[is_up] + usual / 2) / (own->counts[is_up] + 0.5);
}

/* Takes the fractional column whose two branches are expected to gain most, and rounds it. */
static bool advise(lcg_solver *l, void *relaxation, lcg_literal *p)
{
    lp_relaxation *const r = relaxation;
    double best = 0;
    r->branch.column = 0;
    for (uint32_t i = 1; r->is_solved && i < r->program.columns.count; i++) {
        const double value = r->result.values[i], fraction = value - floor(value);
        if (!(fraction > TOLERANCE && fraction < 1 - TOLERANCE))
            continue;
        const lcg_view x = r->program.columns.items[i];
        const lcg_literal up = lcg_at_least(x, (int64_t)ceil(value));
        const double score =
            expected_gain(r, i, false, fraction) * expected_gain(r, i, true, 1 - fraction);
        if (score <= best || !lcg_is_open(l, up))
            continue;
        best = score;
        r->branch.column = i;
        r->branch.is_up = fraction >= 0.5;
        r->branch.distance = fmin(fraction, 1 - fraction);
        r->branch.cost = r->result.cost;
        *p = r->branch.is_up ? up : lcg_not(up);
    }
    l->statistics.ticks += r->program.columns.count;
    return r->branch.column != 0;
}

lcg_style lp_style(lp_relaxation *r)
{
    return (lcg_style){
        .guide = r->guide.items, .guide_count = r->guide.count, .advise = advise, .adviser = r};
}
