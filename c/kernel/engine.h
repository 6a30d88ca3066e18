/* Running propagators to a fixpoint, and the interface for engines that choose the order. */
#ifndef PD_KERNEL_ENGINE_H
#define PD_KERNEL_ENGINE_H

#include "kernel/queue.h"

/* Runs all that is waiting. PD_OK, PD_FAILED or PD_ERROR; after the last two, undo to a mark. */
pd_status pd_propagate(pd_store *s);

/* An engine is given to an empty store, as s->engine, and serves it for life. It gives up
 * propagators on backtracking through pd_on_undo or pd_save, and leaves errors in the store. */
struct pd_engine {
    size_t prop_room; /* zeroed bytes for the engine just before each propagator; a multiple of 8 */

    /* x->arcs has a new last arc. All arcs of a propagator come before its add_propagator. */
    void (*add_arc)(pd_engine *e, pd_store *s, pd_var *x, const pd_arc *arc);

    /* p must run at least once, even if it has no arc. It may be posted by a running propagator. */
    void (*add_propagator)(pd_engine *e, pd_store *s, pd_prop *p);

    /* Takes all changes with pd_take_change, first and after each pd_execute, asking
     * pd_arc_wakes once for each arc of a changed variable. */
    pd_status (*run)(pd_engine *e, pd_store *s);

    /* Only for an engine whose `run` may stop short of the fixpoint while s->searching. */
    pd_status (*settle)(pd_engine *e, pd_store *s);

    /* Forgets all that is scheduled. Called before each undo. */
    void (*clear)(pd_engine *e, pd_store *s);

    /* Called after the store has undone everything. */
    void (*destroy)(pd_engine *e);
};

/* Search calls this after pd_propagate, before it shows a node to its host. */
static inline pd_status pd_settle(pd_store *s)
{
    return s->engine == NULL || s->engine->settle == NULL ? PD_OK : s->engine->settle(s->engine, s);
}

/* The next changed variable and its events, or NULL when all are taken. */
static inline pd_var *pd_take_change(pd_store *s, pd_events *events)
{
    if (s->changed_next == s->changed_top) {
        s->changed_next = s->changed_top = s->changed;
        return NULL;
    }
    pd_var *const x = *s->changed_next++;
    *events = x->pending;
    x->pending = 0;
    return x;
}

static inline bool pd_arc_wakes(pd_store *s, const pd_arc *arc, pd_events events)
{
    pd_prop *const p = arc->prop;
    if ((arc->events & events) == 0 || pd_is_entailed(p))
        return false;
    return !arc->noticed || p->type->notice(s, p, arc->tag, events);
}

/* Marks p, which is in no queue of the default engine, as entailed until backtracking. */
static inline void pd_retire(pd_store *s, pd_prop *p)
{
    p->link = NULL;
    PD_ASSIGN(s, p->link, p);
}

/* Polls, and lets the governor review the run. */
pd_status pd_check_progress(pd_store *s);

/* Runs p, which is not entailed, and retires it if it has become so. After PD_FIXPOINT the
 * changes that p made need not wake it. */
static inline pd_status pd_execute_unpolled(pd_store *s, pd_prop *p)
{
    s->statistics.propagations++;
    s->running = p;
    const pd_status status = p->type->propagate(s, p);
    if (PD_UNLIKELY(s->scratch.top != s->scratch_floor))
        pd_arena_release(&s->scratch, s->scratch_floor);
    if (status == PD_ENTAILED)
        pd_retire(s, p);
    else if (status == PD_FAILED)
        p->failures++;
    else if (status == PD_FIXPOINT && p->repeats_a_variable)
        return PD_OK;
    return status;
}

static inline pd_status pd_execute(pd_store *s, pd_prop *p)
{
    if (PD_UNLIKELY(--s->fuel < 0))
        PD_TRY(pd_check_progress(s));
    return pd_execute_unpolled(s, p);
}

pd_status pd_run_default_engine(pd_store *s);

#endif
