/* Taking in the arcs of a new propagator. That must be cheap, since many propagators replace
 * themselves by simpler ones during search. */
#ifndef PD_ENGINE_ADMISSION_H
#define PD_ENGINE_ADMISSION_H

#include "engine/tree.h"

pd_admitter *pd_admitter_for(pd_waking waking);

#endif
