/* The reason for an inference of a hosted constraint, in the domains that its run began with. */
#include "learning/hosting/host.h"

/* The removal that makes the literal true; one without a variable for a failure. */
static pd_removal removal_for(const lcg_inference *made, lcg_literal needed)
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

static bool find_sharp_reason(lcg_solver *l, const lcg_hosted *p, pd_removal goal, uint32_t start)
{
    lcg_host_state *const h = l->host;
    pd_store *const s = h->mirrors.store;
    const uint64_t stamp = s->stamp;
    h->reason.initial = h->mirrors.roots.items;
    h->reason.magnitude = p->magnitude;
    l->statistics.ticks += LCG_TICKS_IN_PLACE + 2 * (uint64_t)p->all.count;
    pd_mark mark;
    const bool has_holes = p->punched.count != 0 && lcg_survives(l, pd_take_mark(s, &mark));
    const bool is_sharp =
        lcg_punch_scope(l, p, start) == PD_OK && pd_explain(s, p->in_place, goal, &h->reason);
    if (has_holes)
        pd_undo_and_drop(s, &mark, stamp);
    return lcg_survives(l, PD_OK) && is_sharp;
}

void lcg_explain_hosted(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                        uint32_t position)
{
    (void)position;
    const lcg_hosted *const p = (const lcg_hosted *)base;
    lcg_host_state *const h = l->host;
    const lcg_inference *const made = &h->inferences.items[hint];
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
