/* Running a hosted constraint, and turning what it narrows into the learner's inferences. */
#include "kernel/engine.h"
#include "learning/hosting/host.h"

enum {
    TICKS_IN_KERNEL_RUN = 40,
    MOST_CALLS_IN_RUN = 1 << 16
};

static pd_status run_on_copies(lcg_solver *l, const lcg_hosted *p)
{
    pd_store *const s = l->mirrors->store;
    const uint64_t runs = s->statistics.propagations;
    LCG_EACH(m, p->all) {
        const pd_var *const shown = m->mirror->var;
        PD_TRY(shown->bits != 0 ? pd_keep_word(s, m->var, shown->base, shown->bits)
                                : pd_set_bounds(s, m->var, pd_min(shown), pd_max(shown)));
    }
    PD_TRY(lcg_punch_scope(l, p, l->trail.count));
    const pd_status status = pd_propagate(s);
    l->statistics.ticks += (TICKS_IN_KERNEL_RUN + 2 * (uint64_t)p->all.count) *
                           (s->statistics.propagations - runs + 1);
    return status;
}

static bool is_assignment(const lcg_hosted *p)
{
    LCG_EACH(m, p->all)
        if (!pd_is_fixed(m->var))
            return false;
    return true;
}

/* To the common fixpoint of the propagator and of what it posts. Bounds that creep are left to the
 * search, which keeps to its limits. */
PD_INLINE pd_status run_in_place(lcg_solver *l, const lcg_hosted *p)
{
    pd_store *const s = l->mirrors->store;
    pd_prop *const prop = p->in_place;
    const pd_prop *const newest = s->newest;
    for (int calls = 0; calls < MOST_CALLS_IN_RUN || is_assignment(p); calls++) {
        const uint64_t narrowings = s->narrowings;
        const pd_status status = prop->type->propagate(s, prop);
        l->statistics.ticks += LCG_TICKS_IN_PLACE + (p->all.count << (prop->priority > PD_LINEAR));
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

PD_INLINE pd_status run_on_mirrors(lcg_solver *l, const lcg_hosted *p)
{
    PD_TRY(lcg_punch_scope(l, p, l->trail.count));
    return run_in_place(l, p);
}

PD_INLINE void note(lcg_solver *l, const lcg_mirror *m, pd_events event, int64_t value,
                    lcg_literal literal)
{
    LCG_PUSH(l, l->host->inferences, (lcg_inference){literal, m, value, l->trail.count, event});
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

static void note_run_on_copies(lcg_solver *l, const lcg_hosted *p)
{
    LCG_EACH(m, p->all)
        note_pruning(l, m->mirror, lcg_image_of(m->mirror->var), m->var);
}

/* While the condition is open, only a failure counts. */
bool lcg_run_hosted(lcg_solver *l, lcg_propagator *base)
{
    lcg_hosted *const p = (lcg_hosted *)base;
    lcg_host_state *const h = l->host;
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
    lcg_survives(l, pd_take_mark(s, &mark));
    const pd_status status = p->in_place == NULL ? run_on_copies(l, p) : run_on_mirrors(l, p);
    if (!lcg_survives(l, status)) {
        note(l, NULL, 0, 0, lcg_not(p->condition));
    } else if (lcg_is_true(l, p->condition)) {
        if (p->in_place == NULL) {
            note_run_on_copies(l, p);
        } else if (note_run_in_place(l, &mark, status)) {
            base->is_waiting = true;
            LCG_PUSH(l, h->retirements, (lcg_retirement){p, lcg_depth(l)});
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
    lcg_host_state *const h = l->host;
    lcg_backtrack_mirrors(&h->mirrors, position);
    while (h->inferences.count != 0 &&
           h->inferences.items[h->inferences.count - 1].start >= position)
        h->inferences.count--;
    while (h->retirements.count != 0 &&
           h->retirements.items[h->retirements.count - 1].depth > lcg_depth(l))
        h->retirements.items[--h->retirements.count].propagator->base.is_waiting = false;
}

/* The values may be outside the present domains of the mirrors. */
static pd_status run_on_assignment(lcg_solver *l, const lcg_hosted *p, const int64_t *values)
{
    pd_store *const s = l->mirrors->store;
    LCG_EACH(m, p->all) {
        const int64_t value = lcg_value_in(values, m->mirror->x);
        if (p->in_place == NULL) {
            PD_TRY(pd_fix(s, m->var, value));
        } else {
            pd_save_domain(s, m->var);
            lcg_show(m->var, (lcg_image){value, value, 0});
        }
    }
    return p->in_place == NULL ? pd_propagate(s) : run_in_place(l, p);
}

bool lcg_hosted_holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    const lcg_hosted *const p = (const lcg_hosted *)base;
    pd_store *const s = l->mirrors->store;
    if (!lcg_holds_in(values, p->condition))
        return true;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    lcg_survives(l, pd_take_mark(s, &mark));
    const bool is_solution = lcg_survives(l, run_on_assignment(l, p, values));
    pd_undo_and_drop(s, &mark, stamp);
    return is_solution;
}
