/* Writing a propagator. This header brings in all that one needs.
 *
 * A propagator is a struct that starts with a pd_prop. Make it with PD_NEW_PROP, fill it in,
 * subscribe it to its variables, and post it. It then runs at least once, and again after each
 * event that it subscribed to. Once all its variables are fixed it must fail unless the
 * constraint holds. It may post others, and so replace itself by a cheaper one or by its small
 * lane: post the other, and return PD_ENTAILED. */
#ifndef PD_KERNEL_PROPAGATOR_H
#define PD_KERNEL_PROPAGATOR_H

#include "kernel/narrow.h"

/* The cost of one run. Cheaper propagators run first. */
typedef enum {
    PD_UNARY,
    PD_BINARY,
    PD_TERNARY,
    PD_LINEAR,
    PD_QUADRATIC,
    PD_CUBIC,
    PD_VERY_SLOW
} pd_priority;

typedef struct {
    pd_int coefficient;
    pd_var *var;
} pd_term;

typedef struct pd_differences pd_differences;
typedef struct pd_removal pd_removal;
typedef struct pd_reason pd_reason;

typedef struct {
    const char *name;
    pd_priority priority;
    pd_status (*propagate)(pd_store *s, pd_prop *p);

    /* The rest is optional. */

    /* For the arcs made by pd_subscribe_noticed: told of each event, the propagator's own too,
     * before any propagator runs again. It may update backtrackable state, but no domain, and
     * says whether the propagator should run. Several changes may come as one notice. */
    bool (*notice)(pd_store *s, pd_prop *p, uint32_t tag, pd_events events);

    /* Set if a run that comes before its notices only prunes less, so that the governor may
     * withhold them. */
    bool notices_may_be_late;

    /* The cost of the next run, where the number of open variables is a poor guide to it. */
    pd_priority (*dynamic_priority)(const pd_prop *p);

    /* Tells the governor, which asks when propagation is slow, what the constraint implies under
     * the present bounds. */
    void (*differences)(pd_store *s, const pd_prop *p, pd_differences *graph);

    /* How many constraints a fused propagator stands for, with or without the entailed ones. */
    size_t (*multiplicity)(const pd_prop *p, bool count_entailed);

    /* For pd_explain (reason.h). The reason is empty at first. */
    bool (*explain)(pd_store *s, pd_prop *p, const pd_removal *goal, pd_reason *reason);
} pd_prop_type;

struct pd_prop {
    const pd_prop_type *type;
    pd_prop *link;  /* NULL if idle; itself if entailed; else the default engine's queue */
    pd_prop *older; /* the propagator posted before this one */
    uint32_t id;    /* the number of older propagators */
    uint32_t failures : 27;
    uint32_t has_posted : 1; /* so its entailment may not be its constraint's */
    uint32_t priority : 3;
    uint32_t repeats_a_variable : 1; /* its PD_FIXPOINT is not believed */
};

/* A zeroed propagator with `extra` bytes for a flexible array, or NULL with the fault set. */
#define PD_NEW_PROP(s, Struct, type, extra)                                                        \
    ((Struct *)pd_new_prop(s, type, sizeof(Struct) + (extra)))
PD_API pd_prop *pd_new_prop(pd_store *s, const pd_prop_type *type, size_t bytes);

/* Makes an arc, unless x is fixed. Errors are left in the store, for pd_post to report. */
PD_API void pd_subscribe(pd_store *s, pd_prop *p, pd_var *x, pd_events events);
PD_API void pd_subscribe_all(pd_store *s, pd_prop *p, pd_var *const *xs, size_t count,
                             pd_events events);
PD_API void pd_subscribe_noticed(pd_store *s, pd_prop *p, pd_var *x, pd_events events,
                                 uint32_t tag);

/* Schedules the first run. PD_OK or PD_ERROR. */
PD_API pd_status pd_post(pd_store *s, pd_prop *p);

/* A lasting copy of an array of variables, or NULL with the fault set. */
PD_API pd_var **pd_keep_vars(pd_store *s, pd_var *const *xs, size_t count);

static inline bool pd_is_entailed(const pd_prop *p)
{
    return p->link == p;
}

/* A fused propagator does, for one variable, the work of many small constraints of one kind.
 * Only the default engine allows it: the others must see every arc. */
struct pd_fused {
    pd_prop base;
    pd_fused *next; /* the variable's other fused propagators */
};

static inline bool pd_may_fuse(const pd_store *s)
{
    return s->engine == NULL;
}

/* The fused propagator of this type for the open variable x, which is about to take one more
 * constraint. A new one is zeroed, subscribed and idle. NULL, with the fault set, on error. */
pd_fused *pd_fused_for(pd_store *s, pd_var *x, const pd_prop_type *type, size_t bytes,
                       pd_events events);

/* Spares p a run that its fused propagator has made needless. Only for the default engine. */
static inline void pd_retire_if_idle(pd_store *s, pd_prop *p)
{
    if (p->link == NULL)
        PD_ASSIGN(s, p->link, p);
}

/* The number of constraints on x, with or without the entailed ones. A propagator that has
 * replaced itself counts through its successors. */
size_t pd_degree(const pd_var *x, bool count_entailed);

/* Retires every propagator on x. Nothing may be waiting to propagate. */
void pd_retire_all(pd_store *s, const pd_var *x);

#endif
