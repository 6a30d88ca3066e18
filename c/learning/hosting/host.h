/* What the parts of hosting share.
 *
 * A run propagates in the mirrors' store, reads what changed, and undoes it all. So no propagator
 * has to be kept in step with backjumping.
 *
 * A generated propagator has no state that it cannot do without. It works *in place*, on the
 * mirrors themselves, and is asked for its reasons. Any other primitive is posted on copies of its
 * variables, which a run first narrows to the mirrors. Its reason is the generic one: the domains
 * that the run began with. */
#ifndef PD_LEARNING_HOSTING_HOST_H
#define PD_LEARNING_HOSTING_HOST_H

#include "kernel/reason.h"
#include "learning/hosting/hosted.h"
#include "learning/hosting/mirrors.h"

enum {
    LCG_TICKS_IN_PLACE = 8
};

typedef struct {
    lcg_mirror *mirror;
    pd_var *var; /* the mirror's, or a copy */
} lcg_hosted_var;

typedef LCG_ARRAY(lcg_hosted_var) lcg_scope;

typedef struct {
    lcg_propagator base;
    lcg_literal condition;
    pd_prop *in_place; /* or NULL */
    int64_t magnitude; /* the greatest among the bounds of its variables at level 0 */
    lcg_scope all;
    lcg_scope punched; /* the long ones whose holes it reads */
} lcg_hosted;

/* The run that began at `start` made the literal true, as it moved a bound or removed a value. */
typedef struct {
    lcg_literal literal;
    const lcg_mirror *mirror; /* NULL if the run failed */
    int64_t value;
    uint32_t start;
    pd_events event;
} lcg_inference;

/* An entailed propagator counts as waiting, so that nothing schedules it. */
typedef struct {
    lcg_hosted *propagator;
    uint32_t depth;
} lcg_retirement;

typedef struct lcg_host_state {
    lcg_mirrors mirrors;
    lcg_mirror **by_var;                 /* of the model */
    pd_var **posted;                     /* the same, while a constraint is being posted */
    LCG_ARRAY(lcg_inference) inferences; /* a hint is an index */
    LCG_ARRAY(lcg_retirement) retirements;
    pd_reason reason;
} lcg_host_state;

/* False for a failure. */
static inline bool lcg_survives(lcg_solver *l, pd_status status)
{
    const pd_fault fault = l->mirrors->store->fault;
    if (fault != PD_NO_FAULT)
        lcg_abandon(l, lcg_fault_for(fault));
    return status >= PD_OK;
}

PD_INLINE pd_status lcg_punch_scope(lcg_solver *l, const lcg_hosted *p, uint32_t position)
{
    LCG_EACH(m, p->punched)
        PD_TRY(lcg_punch_holes(l, m->mirror, m->var, position));
    return PD_OK;
}

/* The functions of its lcg_propagator_type. */
bool lcg_run_hosted(lcg_solver *l, lcg_propagator *base);
void lcg_explain_hosted(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                        uint32_t position);
bool lcg_hosted_holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values);

#endif
