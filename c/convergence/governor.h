/* The governor that makes propagation end, however slowly bounds close in.
 *
 * An infinite domain that keeps changing stops waking its propagators until the next mark. When a
 * run is slow the governor looks for a shortcut (cycles.h), and at last applies the brake
 * (brake.h).
 */
#ifndef PD_CONVERGENCE_GOVERNOR_H
#define PD_CONVERGENCE_GOVERNOR_H

#include "kernel/governor.h"
#include "kernel/variable.h"

extern const pd_governor pd_convergence;

/* A new constraint mentions x, so its infinite domain wakes propagators again. */
static inline void pd_reset_drift(pd_store *s, pd_var *x)
{
    if (PD_UNLIKELY(x->drift != 0)) {
        pd_save(s, &x->drift);
        x->drift = 0;
    }
}

#endif
