/* Asking a propagator why it prunes. */
#ifndef PD_KERNEL_REASON_H
#define PD_KERNEL_REASON_H

#include "kernel/propagator.h"

/* That a small variable has no value from lo to hi. */
struct pd_removal {
    pd_var *var;
    int64_t lo, hi;
};

/* The asker sets `initial` and `magnitude`, and frees `removals`, which may serve many questions.
 */
struct pd_reason {
    const pd_range *initial; /* for each variable's id, small bounds that hold for no reason */
    int64_t magnitude;       /* that none of them exceeds, for the propagator that is asked */
    pd_removal *removals;    /* within those bounds */
    size_t count, capacity;
};

static inline bool pd_is_removed(pd_removal removal)
{
    return pd_next(removal.var, removal.lo - 1) > removal.hi;
}

/* Whether p can say why running it now would bring about `goal`, or fail if its variable is NULL.
 * If so, `reason` has removals that hold now, and that imply the goal under p's constraint. The
 * domains stay as they are, but what was waiting to propagate may be forgotten. */
bool pd_explain(pd_store *s, pd_prop *p, pd_removal goal, pd_reason *reason);

#endif
