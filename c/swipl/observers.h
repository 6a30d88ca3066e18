/* Whether Prolog must see a node: a goal of another library waits for a variable that is now fixed,
 * or a Prolog propagator watches one that has changed. */
#ifndef PD_SWIPL_OBSERVERS_H
#define PD_SWIPL_OBSERVERS_H

#include "search/search.h"
#include "swipl/bridge.h"

/* Variables are looked at one by one as they change, until that has cost as much as looking at all
 * of them. If none is observed, the search then stops asking. It is the search's `host`. */
typedef struct {
    const pd_call *call; /* set for each call that goes on with the search */
    uint64_t visits_left;
} pd_observers;

/* Makes the search, which labels so many variables, pause at the nodes that Prolog must see. */
void pd_pause_for_observers(const pd_store *s, pd_search *search, size_t labeled,
                            pd_observers *observers);

#endif
