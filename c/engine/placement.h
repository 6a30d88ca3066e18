/* Building the container tree. Its memory is the store's, so backtracking gives arcs up again. */
#ifndef PD_ENGINE_PLACEMENT_H
#define PD_ENGINE_PLACEMENT_H

#include "engine/tree.h"

/* Gives the arcs of a new propagator their places, and schedules them. */
pd_status pd_place_propagator(pd_reviser *r, pd_store *s, pd_prop *p);

#endif
