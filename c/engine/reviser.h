/* What the native and the described engines share: what it means to revise an arc.
 *
 * A propagator is awake from an event on one of its arcs until it next runs. Revising an arc runs
 * its propagator if that is awake, and again for as long as its own changes wake it, so a
 * propagator never schedules its own arcs. A new propagator waits to be admitted until nothing
 * else does, so an engine's structure never changes while it is being served. */
#ifndef PD_ENGINE_REVISER_H
#define PD_ENGINE_REVISER_H

#include "engine/arc_attribute.h"
#include "kernel/queue.h"

/* The link of an awake propagator that is in no queue. */
#define PD_AWAKE ((pd_prop *)1)

/* The ids of the propagators that ran, in order. */
typedef struct {
    bool is_kept;
    uint32_t *ids;
    size_t count, capacity;
} pd_run_log;

typedef struct pd_reviser pd_reviser;

/* Schedules the arcs that the changes in the store wake. */
typedef void pd_change_taker(pd_reviser *r, pd_store *s);

/* Takes in and schedules the arcs of p, which is awake and has at least one. */
typedef pd_status pd_admitter(pd_reviser *r, pd_store *s, pd_prop *p);

typedef struct {
    size_t bytes, var_record_bytes;
    pd_change_taker *take_changes;
    pd_admitter *admit;

    /* Revises what is scheduled. */
    pd_status (*drain)(pd_reviser *r, pd_store *s);

    /* Forgets what is scheduled, and leaves none of it awake. */
    void (*clear)(pd_reviser *r);

    /* Frees what the engine holds besides its own struct. Optional. */
    void (*release)(pd_reviser *r);
} pd_reviser_type;

struct pd_reviser {
    pd_engine engine;
    pd_reviser_type type;
    pd_prop *running;
    pd_run_log log;
    pd_queue newcomers;
    int64_t constraint_count;
    const char *last_text; /* of a name */
};

/* A zeroed struct of type->bytes that starts with a pd_reviser, or NULL. */
void *pd_reviser_create(const pd_reviser_type *type);

/* The `run` that every reviser starts with. */
pd_status pd_reviser_run(pd_engine *e, pd_store *s);

/* The rest is for a store whose engine is a reviser. */

/* Puts a copy of a name in front of *names, which the caller saves if it must. */
pd_status pd_add_name(pd_store *s, const pd_naming **names, const char *text, int64_t position);

/* A variable is named before its arcs are admitted. */
pd_status pd_name_variable(pd_store *s, pd_var *x, const char *text, int64_t position);

/* Makes one constraint of the propagators newer than `older`, which are not yet admitted. Any other
 * belongs to the constraint of the propagator that posts it, or else is one by itself. */
pd_status pd_add_constraint(pd_store *s, const pd_prop *older, const pd_naming *names,
                            int64_t arity);

void pd_log_run(pd_run_log *log, pd_store *s, const pd_prop *p);

/* Whether an event concerns the arc. That includes entailed propagators, for speed. */
PD_INLINE bool pd_arc_hears(pd_store *s, const pd_arc *arc, pd_events events)
{
    return (arc->events & events) != 0 && (!arc->noticed || pd_arc_wakes(s, arc, events));
}

/* For engines that schedule arcs. Wakes p, and tells whether to schedule the arc that did. */
PD_INLINE bool pd_wake_by_arc(const pd_reviser *r, pd_prop *p)
{
    if ((uintptr_t)p->link > (uintptr_t)PD_AWAKE)
        return false; /* entailed, or not yet admitted */
    p->link = PD_AWAKE;
    return p != r->running;
}

/* Calls `visit` for each changed variable. */
PD_INLINE void pd_for_changes(pd_reviser *r, pd_store *s,
                              void (*visit)(pd_reviser *, pd_store *, pd_var *, pd_events))
{
    pd_events events = 0;
    for (pd_var *x = pd_take_change(s, &events); x != NULL; x = pd_take_change(s, &events)) {
        pd_spend(s, x->arc_count / 16);
        visit(r, s, x, events);
    }
}

/* For engines that schedule whole propagators. Calls `schedule` for each that x newly wakes. */
PD_INLINE void pd_wake_propagators(pd_reviser *r, pd_store *s, const pd_var *x, pd_events events,
                                   void (*schedule)(pd_reviser *, pd_prop *))
{
    const pd_arc *const end = x->arcs + x->arc_count;
    for (const pd_arc *arc = x->arcs; arc != end; arc++) {
        if (!pd_arc_hears(s, arc, events) || arc->prop->link != NULL)
            continue;
        arc->prop->link = PD_AWAKE;
        if (arc->prop != r->running)
            schedule(r, arc->prop);
    }
}

/* For engines that keep a bit for each arc of x. Tells whether any arc was scheduled. */
PD_INLINE bool pd_wake_into_bits(pd_reviser *r, pd_store *s, const pd_var *x, pd_events events,
                                 uint64_t *bits)
{
    bool any = false;
    const pd_arc *arc = x->arcs;
    const pd_arc *const end = arc + x->arc_count;
    for (size_t index = 0; arc != end; index++) {
        const pd_arc *const word_end = end - arc > 64 ? arc + 64 : end;
        uint64_t word = 0;
        for (uint64_t bit = 1; arc != word_end; arc++, bit <<= 1)
            if (pd_arc_hears(s, arc, events) && pd_wake_by_arc(r, arc->prop))
                word |= bit;
        if (word != 0) {
            bits[index] |= word;
            any = true;
        }
    }
    return any;
}

/* Runs p, which is not entailed, until it has nothing more to prune. */
PD_INLINE pd_status pd_run_out(pd_reviser *r, pd_store *s, pd_prop *p,
                               pd_change_taker *take_changes)
{
    r->running = p;
    for (;;) {
        p->link = NULL;
        if (PD_UNLIKELY(r->log.is_kept))
            pd_log_run(&r->log, s, p);
        const pd_status status = pd_execute(s, p);
        PD_TRY(status);
        if (s->changed_next == s->changed_top)
            return PD_OK;
        take_changes(r, s);
        if (p->link != PD_AWAKE)
            return PD_OK;
        if (status != PD_OK) {
            p->link = NULL;
            return PD_OK;
        }
    }
}

PD_INLINE pd_status pd_revise(pd_reviser *r, pd_store *s, pd_prop *p, pd_change_taker *take_changes)
{
    return p->link == PD_AWAKE ? pd_run_out(r, s, p, take_changes) : PD_OK;
}

/* For an arc that is dropped unrevised. */
static inline void pd_put_to_sleep(pd_prop *p)
{
    if (p->link == PD_AWAKE)
        p->link = NULL;
}

#endif
