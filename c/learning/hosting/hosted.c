/* Posting a primitive in the mirrors' store, and subscribing it to them. */
#include "convergence/governor.h"
#include "indexicals/kernel.h"
#include "kernel/engine.h"
#include "learning/clauses.h"
#include "learning/hosting/host.h"
#include "learning/translation/translation.h"
#include "model/load.h"

/* A quick propagator with sharp reasons runs among the learner's own, which saves conflicts. */
static const lcg_propagator_type *type_for(const pd_prop *in_place)
{
    static const lcg_propagator_type cheap = {"hosted",
                                              LCG_CHEAP,
                                              lcg_run_hosted,
                                              lcg_explain_hosted,
                                              .holds = lcg_hosted_holds,
                                              .names_equalities = true};
    static const lcg_propagator_type dear = {"hosted",
                                             LCG_DEAR,
                                             lcg_run_hosted,
                                             lcg_explain_hosted,
                                             .holds = lcg_hosted_holds,
                                             .names_equalities = true};
    return in_place != NULL && in_place->priority <= PD_LINEAR ? &cheap : &dear;
}

static lcg_host_state *host_of(lcg_solver *l)
{
    if (l->host != NULL)
        return l->host;
    lcg_host_state *const h = l->host = lcg_alloc(l, 1, sizeof *h);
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

static lcg_hosted_var new_hosted_var(lcg_solver *l, uint32_t var, bool is_in_place)
{
    lcg_host_state *const h = l->host;
    if (h->by_var[var] == NULL)
        h->by_var[var] = lcg_new_mirror(l, lcg_var_view(l, var));
    pd_var *const shown = h->by_var[var]->var;
    h->posted[var] =
        is_in_place ? shown : pd_new_var(h->mirrors.store, pd_wide_min(shown), pd_wide_max(shown));
    lcg_survives(l, PD_OK);
    return (lcg_hosted_var){h->by_var[var], h->posted[var]};
}

/* The arcs of a propagator in place go from the kernel to the mirror, where the runs of others
 * cannot wake it. What is on copies may change its arcs as it runs. The single values of a variable
 * are followed, unless only its bounds are read. */
static void subscribe(lcg_solver *l, lcg_hosted *p, lcg_hosted_var m)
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

static void add_hosted(lcg_solver *l, lcg_scope all, pd_prop *in_place, lcg_literal condition)
{
    lcg_hosted *const p = LCG_NEW_PROPAGATOR(l, lcg_hosted, type_for(in_place), 0);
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
    const lcg_host_state *const h = host_of(l);
    pd_store *const s = h->mirrors.store;
    const bool is_in_place = strcmp(constraint->primitive->signature, IX_SIGNATURE) == 0;
    lcg_scope all = {0};
    PD_EACH_VAR(var, constraint) {
        if (h->posted[var] == NULL)
            LCG_PUSH(l, all, new_hosted_var(l, var, is_in_place));
    }
    LCG_EACH(m, all)
        m->var->wanted = 0;
    pd_mark mark;
    lcg_survives(l, pd_take_mark(s, &mark));
    if (lcg_survives(l, pd_load_primitive(s, constraint, h->posted)) &&
        (is_in_place || lcg_survives(l, pd_propagate(s)))) {
        pd_queues_clear(&s->queues);
        add_hosted(l, all, is_in_place ? s->newest : NULL, condition);
    } else {
        pd_undo(s, &mark);
        lcg_require(l, lcg_not(condition));
    }
    PD_EACH_VAR(var, constraint)
        h->posted[var] = NULL;
}
