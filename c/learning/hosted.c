/* The primitive is posted once, on copies of its variables in a private store. A run narrows the
 * copies to the learner's domains, propagates, reads what changed, and undoes it all. So nothing
 * has to be kept in step with backjumping.
 *
 * The reason is the generic one: the domains of the whole scope before the run. */
#include "learning/hosted.h"

#include "convergence/governor.h"
#include "kernel/engine.h"
#include "learning/clauses.h"
#include "learning/propagator.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"
#include "model/load.h"

enum {
    WIDEST_ENCODED = 256, /* of a wider domain, only the bounds are followed */
    TICKS_IN_KERNEL_RUN = 40
};

typedef struct lcg_host {
    pd_store *store;
    pd_var **copies; /* by variable of the model, while a constraint is being posted */
    lcg_literals pruned;
} host;

typedef struct {
    lcg_view x;
    pd_var *copy;
    uint32_t var;
    bool is_encoded;
} member;

typedef struct {
    lcg_propagator base;
    lcg_literal condition;
    uint32_t count;
    member members[];
} hosted;

/* False for a failure. */
static bool survives(lcg_solver *l, pd_status status)
{
    const pd_fault fault = l->host->store->fault;
    if (fault != PD_NO_FAULT)
        lcg_abandon(l, lcg_fault_for(fault));
    return status >= PD_OK;
}

/* The literal `x = value`, if level 0 allows the value and the learner has lost it since. */
static bool has_lost(const lcg_solver *l, lcg_view x, int64_t value, uint32_t position,
                     lcg_literal *equal)
{
    return lcg_find_equals(l, x, value, equal) && lcg_was_true(l, lcg_not(*equal), position);
}

/* Gives the copy the domain that its variable had before the event at `position`. */
static pd_status copy_domain(lcg_solver *l, const member *m, uint32_t position)
{
    pd_store *const s = l->host->store;
    PD_TRY(pd_set_bounds(s, m->copy, lcg_min_before(l, m->x, position),
                         lcg_max_before(l, m->x, position)));
    if (!m->is_encoded)
        return PD_OK;
    lcg_literal equal;
    PD_EACH_VALUE(value, m->copy) {
        l->statistics.ticks += 2;
        if (has_lost(l, m->x, value, position, &equal))
            PD_TRY(pd_remove(s, m->copy, value));
    }
    return PD_OK;
}

static void read_pruning(lcg_solver *l, const member *m)
{
    lcg_literals *const pruned = &l->host->pruned;
    const int64_t min = pd_min(m->copy), max = pd_max(m->copy);
    LCG_PUSH(l, *pruned, lcg_at_least(m->x, min));
    LCG_PUSH(l, *pruned, lcg_at_most(m->x, max));
    if (!m->is_encoded || pd_is_interval(m->copy))
        return;
    lcg_literal equal;
    for (int64_t value = min + 1; value < max; value++)
        if (!pd_contains(m->copy, value) && lcg_find_equals(l, m->x, value, &equal))
            LCG_PUSH(l, *pruned, lcg_not(equal));
}

static pd_status run_kernel(lcg_solver *l, const hosted *p, uint32_t position)
{
    pd_store *const s = l->host->store;
    const uint64_t runs = s->statistics.propagations;
    for (uint32_t i = 0; i < p->count; i++)
        PD_TRY(copy_domain(l, &p->members[i], position));
    const pd_status status = pd_propagate(s);
    l->statistics.ticks +=
        (TICKS_IN_KERNEL_RUN + 2 * (uint64_t)p->count) * (s->statistics.propagations - runs + 2);
    return status;
}

/* The hint is the length of the trail before the run. */
static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    const hosted *const p = (const hosted *)base;
    host *const h = l->host;
    if (lcg_is_false(l, p->condition))
        return true;
    const uint32_t position = l->trail.count;
    const uint64_t stamp = h->store->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(h->store, &mark));
    h->pruned.count = 0;
    if (!survives(l, run_kernel(l, p, position)))
        LCG_PUSH(l, h->pruned, lcg_not(p->condition));
    else if (lcg_is_true(l, p->condition))
        for (uint32_t i = 0; i < p->count; i++)
            read_pruning(l, &p->members[i]);
    pd_undo_and_drop(h->store, &mark, stamp);
    for (uint32_t i = 0; i < h->pruned.count; i++)
        if (!lcg_infer(l, base, h->pruned.items[i], (int32_t)position))
            return false;
    return true;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    (void)needed;
    (void)position;
    const hosted *const p = (const hosted *)base;
    const uint32_t start = (uint32_t)hint;
    if (lcg_was_true(l, p->condition, start))
        lcg_because(l, p->condition);
    for (const member *m = p->members; m != p->members + p->count; m++) {
        const int64_t min = lcg_min_before(l, m->x, start), max = lcg_max_before(l, m->x, start);
        lcg_because(l, lcg_at_least(m->x, min));
        lcg_because(l, lcg_at_most(m->x, max));
        lcg_literal equal;
        for (int64_t value = min + 1; m->is_encoded && value < max; value++)
            if (has_lost(l, m->x, value, start, &equal))
                lcg_because(l, lcg_not(equal));
    }
}

static pd_status fix_copies(pd_store *s, const hosted *p, const int64_t *values)
{
    for (const member *m = p->members; m != p->members + p->count; m++)
        PD_TRY(pd_fix(s, m->copy, lcg_value_in(values, m->x)));
    return pd_propagate(s);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    const hosted *const p = (const hosted *)base;
    pd_store *const s = l->host->store;
    if (!lcg_holds_in(values, p->condition))
        return true;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(s, &mark));
    const bool is_solution = survives(l, fix_copies(s, p, values));
    pd_undo_and_drop(s, &mark, stamp);
    return is_solution;
}

static const lcg_propagator_type type = {.name = "hosted",
                                         .priority = LCG_DEAR,
                                         .propagate = propagate,
                                         .explain = explain,
                                         .holds = holds};

static host *host_of(lcg_solver *l)
{
    if (l->host != NULL)
        return l->host;
    l->host = lcg_alloc(l, 1, sizeof *l->host);
    l->host->copies = lcg_alloc(l, l->model->var_count, sizeof(pd_var *));
    pd_store *const s = l->host->store = pd_store_create(&pd_convergence);
    if (s == NULL)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    s->interrupted = l->settings.interrupted;
    s->host = l->settings.host;
    s->searching = true;
    return l->host;
}

void lcg_destroy_host(lcg_solver *l)
{
    if (l->host != NULL && l->host->store != NULL)
        pd_store_destroy(l->host->store);
}

static member new_member(lcg_solver *l, uint32_t var)
{
    const lcg_view x = lcg_var_view(l, var);
    const bool is_encoded = lcg_max(l, x) - lcg_min(l, x) < WIDEST_ENCODED;
    if (is_encoded)
        lcg_encode(l, x);
    pd_var *const copy = l->host->copies[var] =
        pd_new_var(l->host->store, pd_small(lcg_min(l, x)), pd_small(lcg_max(l, x)));
    survives(l, PD_OK);
    return (member){x, copy, var, is_encoded};
}

static void subscribe(lcg_solver *l, hosted *p, const member *m)
{
    lcg_wake_on_bounds(l, &p->base, m->x);
    lcg_literal equal;
    for (int64_t value = lcg_min(l, m->x) + 1; m->is_encoded && value < lcg_max(l, m->x); value++)
        if (lcg_find_equals(l, m->x, value, &equal) && lcg_is_open(l, equal))
            lcg_wake_when(l, &p->base, lcg_not(equal), 0);
}

void lcg_host(lcg_solver *l, const pd_constraint *constraint, lcg_literal condition)
{
    const host *const h = host_of(l);
    LCG_ARRAY(member) members = {0};
    PD_EACH_VAR(var, constraint)
        if (h->copies[var] == NULL)
            LCG_PUSH(l, members, new_member(l, var));
    pd_mark mark;
    survives(l, pd_take_mark(h->store, &mark));
    if (survives(l, pd_load_primitive(h->store, constraint, h->copies)) &&
        survives(l, pd_propagate(h->store))) {
        hosted *const p = LCG_NEW_PROPAGATOR(l, hosted, &type, members.count * sizeof(member));
        p->condition = condition;
        lcg_wake_when(l, &p->base, condition, 0);
        LCG_EACH(m, members) {
            p->members[p->count++] = *m;
            subscribe(l, p, m);
        }
    } else {
        pd_undo(h->store, &mark);
        lcg_require(l, lcg_not(condition));
    }
    LCG_EACH(m, members)
        h->copies[m->var] = NULL;
    LCG_FREE(l, members);
}
