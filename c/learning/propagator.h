/* Writing a propagator that explains itself, and running propagators to a fixpoint.
 *
 * A propagator is a struct that starts with an lcg_propagator. It is made at level 0, runs once,
 * and then after each event that it waits for, its own too. Once its variables are fixed it must
 * fail unless the constraint holds. It gives a reason in one of two ways:
 *
 *   at once   lcg_because for each fact, and then lcg_conclude
 *   later     lcg_infer with a hint; only if a conflict needs the reason is `explain` called */
#ifndef PD_LEARNING_PROPAGATOR_H
#define PD_LEARNING_PROPAGATOR_H

#include "learning/trail.h"

typedef enum {
    LCG_CHEAP,
    LCG_MODERATE,
    LCG_DEAR
} lcg_priority;

typedef struct {
    const char *name;
    lcg_priority priority;

    /* False on a conflict. NULL if `notice` does all the work. */
    bool (*propagate)(lcg_solver *l, lcg_propagator *p);

    /* Calls lcg_because for facts that held before the event at `position` and imply `needed`. */
    void (*explain)(lcg_solver *l, const lcg_propagator *p, int32_t hint, lcg_literal needed,
                    uint32_t position);

    /* If set, it is called at once, and in place of a run, for a literal of lcg_wake_when. */
    bool (*notice)(lcg_solver *l, lcg_propagator *p, int32_t tag);

    /* The constraint's plain meaning, which the checking build tests reasons against. */
    bool (*holds)(lcg_solver *l, const lcg_propagator *p, const int64_t *values);

    /* Its reasons may name `x = value` for a variable that `holds` reads only as x. */
    bool names_equalities;
} lcg_propagator_type;

enum {
    LCG_LONGEST_SHORT_REASON = 8 /* variables */
};

struct lcg_propagator {
    const lcg_propagator_type *type;
    uint32_t index;
    bool is_waiting;
    bool has_short_reasons; /* so that clause minimisation may ask for them */
};

/* A zeroed propagator with `extra` bytes for a flexible array. */
#define LCG_NEW_PROPAGATOR(l, Struct, type, extra)                                                 \
    ((Struct *)lcg_new_propagator(l, type, sizeof(Struct) + (extra)))
lcg_propagator *lcg_new_propagator(lcg_solver *l, const lcg_propagator_type *type, size_t bytes);

/* These say what the propagator waits for. Every variable that it reads must be named by one. */
void lcg_wake_on_min(lcg_solver *l, lcg_propagator *p, lcg_view x);
void lcg_wake_on_bounds(lcg_solver *l, lcg_propagator *p, lcg_view x);
void lcg_wake_when(lcg_solver *l, lcg_propagator *p, lcg_literal fact, int32_t tag);
void lcg_read_without_waking(lcg_solver *l, const lcg_propagator *p, lcg_side side);

lcg_listeners *lcg_listeners_of(lcg_solver *l, lcg_side side);

static inline void lcg_schedule(lcg_solver *l, lcg_propagator *p)
{
    if (!p->is_waiting) {
        p->is_waiting = true;
        LCG_PUSH(l, l->queues[p->type->priority].waiting, p);
    }
}

static inline bool lcg_notify(lcg_solver *l, lcg_propagator *p, int32_t tag)
{
    if (p->type->notice != NULL)
        return p->type->notice(l, p, tag);
    lcg_schedule(l, p);
    return true;
}

PD_INLINE bool lcg_infer(lcg_solver *l, const lcg_propagator *p, lcg_literal literal, int32_t hint)
{
    return lcg_set(l, literal, LCG_BY_PROPAGATOR, (lcg_reason){.index = p->index, .hint = hint});
}

/* With LCG_FALSE it reports a conflict. */
bool lcg_conclude(lcg_solver *l, const lcg_propagator *p, lcg_literal literal);

/* Runs all that is waiting. False on a conflict. */
bool lcg_propagate(lcg_solver *l);

/* Tells the listeners of the events that they have not seen. */
void lcg_tell_listeners(lcg_solver *l);

void lcg_clear_queues(lcg_solver *l);

#endif
