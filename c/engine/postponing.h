/* Trees whose top iterator is `one` or `for`.
 *
 * At a node of a search the top container gets one turn, and the arcs of newly fixed variables are
 * revised. What still waits is postponed, on the trail, and waits again at each node below. Outside
 * search, and before a node is shown to the host, the top gets turns until nothing waits. */
#ifndef PD_ENGINE_POSTPONING_H
#define PD_ENGINE_POSTPONING_H

#include "engine/tree.h"

/* The engine's `run` and `settle`, and the reviser's `drain`. */
pd_status pd_resume(pd_engine *e, pd_store *s);
pd_status pd_finish(pd_engine *e, pd_store *s);
pd_status pd_drain_in_turns(pd_reviser *r, pd_store *s);

#endif
