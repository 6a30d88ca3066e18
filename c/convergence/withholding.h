/* How this governor uses the fields that the kernel keeps for it. */
#ifndef PD_CONVERGENCE_WITHHOLDING_H
#define PD_CONVERGENCE_WITHHOLDING_H

#include "kernel/propagator.h"

/* The bits of s->withheld. */
enum {
    PD_STALLED = 1, /* an infinite domain has crept far */
    PD_BRAKING = 2  /* some variables are muted */
};

/* x->throttle counts the changes to an infinite domain. A finite one has this while the brake has
 * cleared its `wanted`. */
enum {
    PD_MUTED = UINT16_MAX
};

/* Whether some propagator must be told of each change to x before it runs again. */
static inline bool pd_needs_notice(const pd_var *x)
{
    for (size_t i = 0; i < x->arc_count; i++)
        if (x->arcs[i].noticed && !x->arcs[i].prop->type->notices_may_be_late)
            return true;
    return false;
}

#endif
