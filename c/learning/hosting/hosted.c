/* A run propagates in the mirrors' store, reads what changed, and undoes it all. So no propagator
 * has to be kept in step with backjumping.
 *
 * A generated propagator has no state that it cannot do without. It works *in place*, on the
 * mirrors themselves, and is asked for its reasons. Any other primitive is posted on copies of its
 * variables, which a run first narrows to the mirrors. Its reason is the generic one: the domains
 * that the run began with. */
#include "learning/hosting/hosted.h"

#include "convergence/governor.h"
#include "indexicals/kernel.h"
#include "kernel/engine.h"
#include "learning/clauses.h"
#include "learning/hosting/mirrors.h"
#include "learning/translation/translation.h"
#include "model/load.h"

enum {
    TICKS_IN_KERNEL_RUN = 40,
    TICKS_IN_PLACE = 8,
    MOST_CALLS_IN_RUN = 1 << 16
};

typedef struct {
    lcg_mirror *mirror;
    pd_var *var; /* the mirror's, or a copy */
} member;

typedef LCG_ARRAY(member) members;

typedef struct {
    lcg_propagator base;
    lcg_literal condition;
    pd_prop *in_place; /* or NULL */
    int64_t magnitude; /* the greatest among the members' bounds at level 0 */
    members all;
    members punched; /* the long ones whose holes it reads */
} hosted;

/* The run that began at `start` made the literal true, as it moved a bound or removed a value. */
typedef struct {
    lcg_literal literal;
    const lcg_mirror *mirror; /* NULL if the run failed */
    int64_t value;
    uint32_t start;
    pd_events event;
} inference;

/* An entailed propagator counts as waiting, so that nothing schedules it. */
typedef struct {
    hosted *propagator;
    uint32_t depth;
} retirement;

typedef struct lcg_host {
    lcg_mirrors mirrors;
    lcg_mirror **by_var;             /* of the model */
    pd_var **posted;                 /* the same, while a constraint is being posted */
    LCG_ARRAY(inference) inferences; /* a hint is an index */
    LCG_ARRAY(retirement) retirements;
    pd_reason reason;
} host;

/* False for a failure. */
static bool survives(lcg_solver *l, pd_status status)
{
    const pd_fault fault = l->mirrors->store->fault;
    if (fault != PD_NO_FAULT)
        lcg_abandon(l, lcg_fault_for(fault));
    return status >= PD_OK;
}

/* Running */

PD_INLINE pd_status punch_holes(lcg_solver *l, const hosted *p, uint32_t position)
{
    LCG_EACH(m, p->punched)
        PD_TRY(lcg_punch_holes(l, m->mirror, m->var, position));
    return PD_OK;
}

static pd_status run_on_copies(lcg_solver *l, const hosted *p)
{
    pd_store *const s = l->mirrors->store;
    const uint64_t runs = s->statistics.propagations;
    LCG_EACH(m, p->all) {
        const pd_var *const shown = m->mirror->var;
        PD_TRY(shown->bits != 0 ? pd_keep_word(s, m->var, shown->base, shown->bits)
                                : pd_set_bounds(s, m->var, pd_min(shown), pd_max(shown)));
    }
    PD_TRY(punch_holes(l, p, l->trail.count));
    const pd_status status = pd_propagate(s);
    l->statistics.ticks += (TICKS_IN_KERNEL_RUN + 2 * (uint64_t)p->all.count) *
                           (s->statistics.propagations - runs + 1);
    return status;
}

static bool is_assignment(const hosted *p)
{
    LCG_EACH(m, p->all)
        if (!pd_is_fixed(m->var))
            return false;
    return true;
}

/* To the common fixpoint of the propagator and of what it posts. Bounds that creep are left to the
 * search, which keeps to its limits. */
PD_INLINE pd_status run_in_place(lcg_solver *l, const hosted *p)
{
    pd_store *const s = l->mirrors->store;
    pd_prop *const prop = p->in_place;
    const pd_prop *const newest = s->newest;
    for (int calls = 0; calls < MOST_CALLS_IN_RUN || is_assignment(p); calls++) {
        const uint64_t narrowings = s->narrowings;
        const pd_status status = prop->type->propagate(s, prop);
        l->statistics.ticks += TICKS_IN_PLACE + (p->all.count << (prop->priority > PD_LINEAR));
        if (PD_UNLIKELY(s->scratch.top != s->scratch_floor))
            pd_arena_release(&s->scratch, s->scratch_floor);
        PD_TRY(status);
        if (PD_UNLIKELY(s->newest != newest))
            PD_TRY(pd_propagate(s));
        else if (status == PD_ENTAILED || (status == PD_FIXPOINT && !prop->repeats_a_variable))
            return status;
        if (s->narrowings == narrowings)
            return PD_OK;
        PD_TRY(pd_poll(s, p->all.count));
    }
    return PD_OK;
}

PD_INLINE void note(lcg_solver *l, const lcg_mirror *m, pd_events event, int64_t value,
                    lcg_literal literal)
{
    LCG_PUSH(l, l->host->inferences, (inference){literal, m, value, l->trail.count, event});
}

/* Notes how `var` is narrower than the mirror was. False if it has holes that cannot be said. */
PD_INLINE bool note_pruning(lcg_solver *l, lcg_mirror *m, lcg_image before, const pd_var *var)
{
    const lcg_image left = {pd_min(var), pd_max(var),
                            before.bits == 0 ? 0 : pd_word(var, m->first)};
    m->left = left;
    m->run = l->mirrors->run;
    if (left.min > before.min)
        note(l, m, PD_ON_MIN, left.min, lcg_at_least(m->x, left.min));
    if (left.max < before.max)
        note(l, m, PD_ON_MAX, left.max, lcg_at_most(m->x, left.max));
    if (m->equals == NULL)
        return pd_is_interval(var);
    if (m->is_long) {
        for (int64_t value = left.min + 1; value < left.max; value++)
            if (!pd_contains(var, value) && !lcg_is_true(l, lcg_unequal(m, value)))
                note(l, m, PD_ON_HOLE, value, lcg_unequal(m, value));
        return true;
    }
    const uint64_t within = pd_bit_range(left.min - m->first, left.max - m->first);
    for (uint64_t gone = before.bits & within & ~left.bits; gone != 0; gone &= gone - 1) {
        const int64_t value = m->first + pd_lowest_bit(gone);
        note(l, m, PD_ON_HOLE, value, lcg_unequal(m, value));
    }
    return true;
}

/* Whether the constraint is entailed once the inferences are made. */
PD_INLINE bool note_run_in_place(lcg_solver *l, const pd_mark *mark, pd_status status)
{
    const lcg_mirrors *const mirrors = l->mirrors;
    const pd_store *const s = mirrors->store;
    bool is_entailed = status == PD_ENTAILED;
    for (const pd_saved_domain *old = s->domains + mark->domains; old != s->domains_top; old++)
        if (old->var->id < mark->vars)
            is_entailed &= note_pruning(l, mirrors->by_id.items[old->var->id],
                                        (lcg_image){old->min, old->max, old->bits}, old->var);
    return is_entailed;
}

static void note_run_on_copies(lcg_solver *l, const hosted *p)
{
    LCG_EACH(m, p->all) {
        const pd_var *const shown = m->mirror->var;
        note_pruning(l, m->mirror, (lcg_image){shown->min, shown->max, shown->bits}, m->var);
    }
}

/* While the condition is open, only a failure counts. */
static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    hosted *const p = (hosted *)base;
    host *const h = l->host;
    pd_store *const s = h->mirrors.store;
    if (lcg_is_false(l, p->condition))
        return true;
    lcg_update_mirrors(&h->mirrors);
    h->mirrors.run++;
    h->mirrors.runner = base;
    if (lcg_depth(l) == 0)
        h->inferences.count = 0;
    const uint32_t first = h->inferences.count;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(s, &mark));
    const pd_status status = p->in_place == NULL                          ? run_on_copies(l, p)
                             : punch_holes(l, p, l->trail.count) == PD_OK ? run_in_place(l, p)
                                                                          : PD_FAILED;
    if (!survives(l, status)) {
        note(l, NULL, 0, 0, lcg_not(p->condition));
    } else if (lcg_is_true(l, p->condition)) {
        if (p->in_place == NULL) {
            note_run_on_copies(l, p);
        } else if (note_run_in_place(l, &mark, status)) {
            base->is_waiting = true;
            LCG_PUSH(l, h->retirements, (retirement){p, lcg_depth(l)});
        }
    }
    pd_undo_and_drop(s, &mark, stamp);
    for (uint32_t i = first; i < h->inferences.count; i++)
        if (!lcg_infer(l, base, h->inferences.items[i].literal, (int32_t)i))
            return false;
    return true;
}

void lcg_backtrack_host(lcg_solver *l, uint32_t position)
{
    host *const h = l->host;
    lcg_backtrack_mirrors(&h->mirrors, position);
    while (h->inferences.count != 0 &&
           h->inferences.items[h->inferences.count - 1].start >= position)
        h->inferences.count--;
    while (h->retirements.count != 0 &&
           h->retirements.items[h->retirements.count - 1].depth > lcg_depth(l))
        h->retirements.items[--h->retirements.count].propagator->base.is_waiting = false;
}

/* Explaining */

/* The removal that makes the literal true; one without a variable for a failure. */
static pd_removal removal_for(const inference *made, lcg_literal needed)
{
    const lcg_mirror *const m = made->mirror;
    switch (made->event) {
    case PD_ON_MIN:
        return (pd_removal){m->var, -LCG_LIMIT, lcg_offset(m->x) + lcg_value_of(needed) - 1};
    case PD_ON_MAX:
        return (pd_removal){m->var, lcg_offset(m->x) - lcg_value_of(needed) + 1, LCG_LIMIT};
    case PD_ON_HOLE:
        return (pd_removal){m->var, made->value, made->value};
    default:
        return (pd_removal){0};
    }
}

static bool find_sharp_reason(lcg_solver *l, const hosted *p, pd_removal goal, uint32_t start)
{
    host *const h = l->host;
    pd_store *const s = h->mirrors.store;
    const uint64_t stamp = s->stamp;
    h->reason.initial = h->mirrors.roots.items;
    h->reason.magnitude = p->magnitude;
    l->statistics.ticks += TICKS_IN_PLACE + 2 * (uint64_t)p->all.count;
    pd_mark mark;
    const bool has_holes = p->punched.count != 0 && survives(l, pd_take_mark(s, &mark));
    const bool is_sharp =
        punch_holes(l, p, start) == PD_OK && pd_explain(s, p->in_place, goal, &h->reason);
    if (has_holes)
        pd_undo_and_drop(s, &mark, stamp);
    return survives(l, PD_OK) && is_sharp;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    (void)position;
    const hosted *const p = (const hosted *)base;
    host *const h = l->host;
    const inference *const made = &h->inferences.items[hint];
    lcg_turn_mirrors(&h->mirrors, made->start);
    if (lcg_was_true(l, p->condition, made->start))
        lcg_because(l, p->condition);
    if (p->in_place == NULL || !find_sharp_reason(l, p, removal_for(made, needed), made->start)) {
        LCG_EACH(m, p->all)
            lcg_because_removed(l, m->mirror, -LCG_LIMIT, LCG_LIMIT, made->start);
        return;
    }
    for (size_t i = 0; i < h->reason.count; i++) {
        const pd_removal removal = h->reason.removals[i];
        lcg_because_removed(l, h->mirrors.by_id.items[removal.var->id], removal.lo, removal.hi,
                            made->start);
    }
}

/* The values may be outside the present domains of the mirrors. */
static pd_status run_on_assignment(lcg_solver *l, const hosted *p, const int64_t *values)
{
    pd_store *const s = l->mirrors->store;
    LCG_EACH(m, p->all) {
        const int64_t value = lcg_value_in(values, m->mirror->x);
        if (p->in_place == NULL) {
            PD_TRY(pd_fix(s, m->var, value));
        } else {
            pd_save_domain(s, m->var);
            m->var->bits = 0;
            pd_replace_value(m->var, value);
        }
    }
    return p->in_place == NULL ? pd_propagate(s) : run_in_place(l, p);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    const hosted *const p = (const hosted *)base;
    pd_store *const s = l->mirrors->store;
    if (!lcg_holds_in(values, p->condition))
        return true;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(s, &mark));
    const bool is_solution = survives(l, run_on_assignment(l, p, values));
    pd_undo_and_drop(s, &mark, stamp);
    return is_solution;
}

/* Posting */

/* A quick propagator with sharp reasons runs among the learner's own, which saves conflicts. */
static const lcg_propagator_type *type_for(const pd_prop *in_place)
{
    static const lcg_propagator_type cheap = {"hosted", LCG_CHEAP,      propagate,
                                              explain,  .holds = holds, .names_equalities = true};
    static const lcg_propagator_type dear = {"hosted", LCG_DEAR,       propagate,
                                             explain,  .holds = holds, .names_equalities = true};
    return in_place != NULL && in_place->priority <= PD_LINEAR ? &cheap : &dear;
}

static host *host_of(lcg_solver *l)
{
    if (l->host != NULL)
        return l->host;
    host *const h = l->host = lcg_alloc(l, 1, sizeof *h);
    l->mirrors = &h->mirrors;
    h->by_var = lcg_alloc(l, l->model->var_count, sizeof(lcg_mirror *));
    h->posted = lcg_alloc(l, l->model->var_count, sizeof(pd_var *));
    pd_store *const s = h->mirrors.store = pd_store_create(&pd_convergence);
    if (s == NULL)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    s->interrupted = l->settings.interrupted;
    s->host = l->settings.host;
    s->searching = s->is_mirror = true;
    return h;
}

void lcg_destroy_host(lcg_solver *l)
{
    if (l->host == NULL || l->host->mirrors.store == NULL)
        return;
    pd_store_destroy(l->host->mirrors.store);
    free(l->host->reason.removals);
}

static member new_member(lcg_solver *l, uint32_t var, bool is_in_place)
{
    host *const h = l->host;
    if (h->by_var[var] == NULL)
        h->by_var[var] = lcg_new_mirror(l, lcg_var_view(l, var));
    pd_var *const shown = h->by_var[var]->var;
    h->posted[var] =
        is_in_place ? shown : pd_new_var(h->mirrors.store, pd_wide_min(shown), pd_wide_max(shown));
    survives(l, PD_OK);
    return (member){h->by_var[var], h->posted[var]};
}

/* The arcs of a propagator in place go from the kernel to the mirror, where the runs of others
 * cannot wake it. What is on copies may change its arcs as it runs. The single values of a variable
 * are followed, unless only its bounds are read. */
static void subscribe(lcg_solver *l, hosted *p, member m)
{
    const pd_events read = m.var->wanted & PD_ON_DOMAIN;
    const bool follows_values = read == 0 || (read & PD_ON_HOLE) != 0;
    if (follows_values)
        lcg_encode_mirror(l, m.mirror);
    if (follows_values && m.mirror->is_long) {
        LCG_PUSH(l, p->punched, m);
        lcg_wake_on_long_holes(l, &p->base, m.mirror);
    }
    lcg_read_without_waking(l, &p->base, lcg_view_side(m.mirror->x));
    if (p->in_place == NULL) {
        const pd_arc arc = {.events = follows_values ? PD_ON_DOMAIN : PD_ON_BOUNDS};
        LCG_PUSH(l, m.mirror->readers, (lcg_reader){&p->base, arc});
        return;
    }
    for (size_t i = 0; i < m.var->arc_count; i++)
        LCG_PUSH(l, m.mirror->readers, (lcg_reader){&p->base, m.var->arcs[i]});
    m.var->arc_count = m.var->wanted = 0;
    p->magnitude = pd_greater64(p->magnitude, pd_greater64(-pd_min(m.var), pd_max(m.var)));
}

static void add_hosted(lcg_solver *l, members all, pd_prop *in_place, lcg_literal condition)
{
    hosted *const p = LCG_NEW_PROPAGATOR(l, hosted, type_for(in_place), 0);
    p->condition = condition;
    p->in_place = in_place;
    p->all = all;
    p->base.has_short_reasons =
        p->base.type->priority == LCG_CHEAP && all.count <= LCG_LONGEST_SHORT_REASON + 1;
    lcg_wake_when(l, &p->base, condition, 0);
    LCG_EACH(m, all)
        subscribe(l, p, *m);
}

void lcg_host(lcg_solver *l, const pd_constraint *constraint, lcg_literal condition)
{
    const host *const h = host_of(l);
    pd_store *const s = h->mirrors.store;
    const bool is_in_place = strcmp(constraint->primitive->signature, IX_SIGNATURE) == 0;
    members all = {0};
    PD_EACH_VAR(var, constraint) {
        if (h->posted[var] == NULL)
            LCG_PUSH(l, all, new_member(l, var, is_in_place));
    }
    LCG_EACH(m, all)
        m->var->wanted = 0;
    pd_mark mark;
    survives(l, pd_take_mark(s, &mark));
    if (survives(l, pd_load_primitive(s, constraint, h->posted)) &&
        (is_in_place || survives(l, pd_propagate(s)))) {
        pd_queues_clear(&s->queues);
        add_hosted(l, all, is_in_place ? s->newest : NULL, condition);
    } else {
        pd_undo(s, &mark);
        lcg_require(l, lcg_not(condition));
    }
    PD_EACH_VAR(var, constraint)
        h->posted[var] = NULL;
}
