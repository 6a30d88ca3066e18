/* Search from below, by cores (OLL on integer terms).
 *
 * It assumes that each term of the objective is at its least. A refutation names a core of terms
 * whose sum must be greater. That sum becomes a term of its own, and takes over the least weight
 * of the core from each of them, so the terms always add up to the objective. Heavy terms are
 * assumed first, and a new sum only once the others have a solution. */
#include "learning/clauses.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"
#include "portfolio/member.h"

enum {
    TRIAL_CONFLICTS = 40, /* for making a core smaller, or a sum's bound greater */
    MOST_MINIMISED = 40,
    TRIMS = 3
};

typedef struct {
    int64_t weight;
    lcg_view x;
    int64_t refuted_at; /* the value that the newest core assumed */
    bool is_postponed;
} cost_term;

typedef struct {
    pd_learner_member base;
    pd_slice slice;
    bool is_ready;
    LCG_ARRAY(cost_term) terms;
    int64_t constant;
    int64_t stratum; /* the least weight that is assumed */
    lcg_indexes assumed, core;
    lcg_literals assumptions;
} cores;

static void use_terms(lcg_solver *l, cores *m, const lcg_term *terms, uint32_t count)
{
    m->terms.count = 0;
    m->stratum = 0;
    for (uint32_t i = 0; i < count; i++) {
        LCG_PUSH(l, m->terms, (cost_term){.weight = terms[i].coefficient, .x = terms[i].x});
        m->stratum = pd_greater64(m->stratum, terms[i].coefficient / 2 + 1);
    }
}

/* Proves the bound that the terms give, and bounds each by the room that the best solution leaves.
 */
static void tighten(lcg_solver *l, const cores *m)
{
    const lcg_view cost = lcg_objective_of(l)->cost;
    int64_t least = m->constant;
    lcg_return_to_root(l);
    LCG_EACH(term, m->terms)
        least += term->weight * lcg_min(l, term->x);
    lcg_require(l, lcg_at_least(cost, least));
    const int64_t room = lcg_max(l, cost) - least;
    LCG_EACH(term, m->terms)
        if (term->weight != 0 && room / term->weight < lcg_max(l, term->x) - lcg_min(l, term->x))
            lcg_require(l, lcg_at_most(term->x, lcg_min(l, term->x) + room / term->weight));
    l->statistics.ticks += 2 * m->terms.count;
}

static lcg_answer ask(lcg_solver *l, cores *m, uint64_t conflicts)
{
    lcg_run run = pd_sharing_run(&m->base, (pd_slice){m->slice.ticks, conflicts});
    run.assumptions = m->assumptions.items;
    run.assumption_count = m->assumptions.count;
    run.restarts = LCG_GLUE_RESTARTS;
    run.style.guide_count = 0;
    const lcg_answer answer = lcg_search(l, &run);
    if (answer == LCG_SOLVED)
        pd_post_learner_solution(&m->base);
    return answer;
}

/* Assumes that these terms are at their least, and on a refutation keeps those that it used. */
static lcg_answer try_terms(lcg_solver *l, cores *m, const lcg_indexes *terms, uint64_t conflicts)
{
    m->assumptions.count = 0;
    LCG_EACH(index, *terms) {
        const lcg_view x = m->terms.items[*index].x;
        LCG_PUSH(l, m->assumptions, lcg_at_most(x, lcg_root_min(l, x)));
    }
    const lcg_answer answer = ask(l, m, conflicts);
    if (answer != LCG_REFUTED)
        return answer;
    m->core.count = 0;
    LCG_EACH(place, *lcg_core(l)) {
        cost_term *const term = &m->terms.items[terms->items[*place]];
        term->refuted_at = lcg_offset(term->x) - lcg_value_of(m->assumptions.items[*place]);
        LCG_PUSH(l, m->core, terms->items[*place]);
    }
    return answer;
}

/* The core without its term at `skipped`, in reverse. */
static lcg_answer try_core(lcg_solver *l, cores *m, uint32_t skipped)
{
    m->assumed.count = 0;
    for (uint32_t i = m->core.count; i-- > 0;)
        if (i != skipped)
            LCG_PUSH(l, m->assumed, m->core.items[i]);
    return try_terms(l, m, &m->assumed, TRIAL_CONFLICTS);
}

static void shrink_core(lcg_solver *l, cores *m)
{
    const uint64_t last_tick = l->statistics.ticks + m->slice.ticks;
    for (uint32_t trim = 0, count = UINT32_MAX; trim < TRIMS && m->core.count < count; trim++) {
        count = m->core.count;
        if (count <= 1 || try_core(l, m, UINT32_MAX) != LCG_REFUTED)
            break;
    }
    for (uint32_t i = 0; i < m->core.count && m->core.count > 1 &&
                         m->core.count <= MOST_MINIMISED && l->statistics.ticks < last_tick;
         i++)
        try_core(l, m, i);
}

/* Raises the least value of x by strides that double while that is easy. */
static void exhaust(lcg_solver *l, cores *m, lcg_view x)
{
    for (int64_t stride = 1; stride > 0 && lcg_min(l, x) < lcg_max(l, x);) {
        const lcg_literal low =
            lcg_at_most(x, pd_lesser64(lcg_min(l, x) + stride, lcg_max(l, x)) - 1);
        m->assumptions.count = 0;
        LCG_PUSH(l, m->assumptions, low);
        const bool is_refuted = ask(l, m, TRIAL_CONFLICTS) == LCG_REFUTED;
        lcg_return_to_root(l);
        lcg_require(l, is_refuted ? lcg_not(low) : LCG_TRUE);
        stride = is_refuted ? 2 * stride : stride / 8;
    }
}

/* False if the sum is too wide to be a variable. */
static bool relax_core(lcg_solver *l, cores *m)
{
    lcg_linear sum = {.relation = LCG_AT_MOST};
    int64_t weight = INT64_MAX, refuted = 0, least = 0, greatest = 0;
    lcg_return_to_root(l);
    LCG_EACH(index, m->core) {
        const cost_term *const term = &m->terms.items[*index];
        LCG_PUSH(l, sum.terms, (lcg_term){1, term->x});
        weight = pd_lesser64(weight, term->weight);
        refuted += term->refuted_at;
        least += lcg_min(l, term->x);
        greatest += lcg_max(l, term->x);
    }
    least = pd_greater64(least, refuted + 1);
    lcg_require(l, least <= greatest ? LCG_TRUE : LCG_FALSE);
    if (least < -LCG_LIMIT || greatest > LCG_LIMIT)
        return false;
    const lcg_view total =
        m->core.count == 1 ? sum.terms.items[0].x : lcg_new_var(l, least, greatest);
    lcg_require(l, lcg_at_least(total, least));
    if (m->core.count > 1) {
        LCG_PUSH(l, sum.terms, (lcg_term){-1, total});
        if (!lcg_add_linear(l, LCG_TRUE, &sum))
            return false;
        LCG_EACH(index, m->core)
            m->terms.items[*index].weight -= weight;
        LCG_PUSH(l, m->terms, (cost_term){.weight = weight, .x = total, .is_postponed = true});
    }
    LCG_FREE(l, sum.terms);
    exhaust(l, m, total);
    return true;
}

static bool is_open(const lcg_solver *l, const cost_term *term)
{
    return term->weight != 0 && lcg_root_min(l, term->x) < -lcg_root_min(l, lcg_minus(term->x));
}

/* The assumed terms have a solution. False if there is nothing more to assume. */
static bool assume_more(const lcg_solver *l, cores *m)
{
    int64_t next = 0;
    bool has_postponed = false;
    LCG_EACH(term, m->terms) {
        has_postponed |= term->is_postponed;
        term->is_postponed = false;
        if (is_open(l, term) && term->weight < m->stratum)
            next = pd_greater64(next, term->weight);
    }
    if (!has_postponed)
        m->stratum = next / 2 + 1;
    return has_postponed || next != 0;
}

/* Terms that only bound the objective from below may run out. Then it is the only term. */
static void search(lcg_solver *l, void *member)
{
    cores *const m = member;
    const lcg_objective *const objective = lcg_objective_of(l);
    if (!m->is_ready) {
        use_terms(l, m, objective->terms.items, objective->terms.count);
        m->constant = objective->constant;
        m->is_ready = true;
    }
    const uint64_t solutions = m->base.solutions_seen;
    pd_demand_better(&m->base, true);
    if (m->base.solutions_seen != solutions)
        tighten(l, m);
    m->assumed.count = 0;
    for (uint32_t i = 0; i < m->terms.count; i++)
        if (is_open(l, &m->terms.items[i]) && m->terms.items[i].weight >= m->stratum &&
            !m->terms.items[i].is_postponed)
            LCG_PUSH(l, m->assumed, i);
    const lcg_answer answer = try_terms(l, m, &m->assumed, m->slice.conflicts);
    if (answer == LCG_UNDECIDED)
        return;
    if (answer == LCG_REFUTED)
        shrink_core(l, m);
    if (!(answer == LCG_REFUTED ? relax_core(l, m) : assume_more(l, m))) {
        use_terms(l, m, &(lcg_term){1, objective->cost}, 1);
        m->constant = 0;
    }
    tighten(l, m);
    pd_post_learner_bound(&m->base);
}

static void work(pd_member *base, pd_slice slice)
{
    cores *const m = (cores *)base;
    m->slice = slice;
    pd_work_with_learner(&m->base, search, m);
}

const pd_member_type pd_core_member = {sizeof(cores), false, work, pd_release_learner};
