/* A governor watches propagation and may cut it short. Without one, bounds that close in by a few
 * values a round keep the engine busy for as long as that takes, which may be for ever. */
#ifndef PD_KERNEL_GOVERNOR_H
#define PD_KERNEL_GOVERNOR_H

#include "kernel/store.h"

struct pd_governor {
    /* x has changed and is still infinite. Whether that wakes its propagators. */
    bool (*lets_wake)(pd_store *s, pd_var *x);

    /* Called between two propagators after each PD_FUEL of work. It may narrow, or fail. */
    pd_status (*review)(pd_store *s);

    /* Takes the outcome of a run of the engine that left s->withheld set, and clears that. After
     * PD_OK the engine runs again. */
    pd_status (*follow_up)(pd_store *s, pd_status status);
};

#endif
