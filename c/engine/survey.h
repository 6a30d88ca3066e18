/* Listing what waits in the container tree. */
#ifndef PD_ENGINE_SURVEY_H
#define PD_ENGINE_SURVEY_H

#include "engine/tree.h"

/* Told of each item, after its parent and in the order of their turns. False stops the survey. */
typedef bool pd_surveyor(void *host, const pd_item *item, size_t depth);

/* Leaves the tree empty, and tells whether the surveyor saw all of it. A propagator is put to
 * sleep after the visit to its first leaf. */
bool pd_survey(pd_tree *tree, pd_surveyor *visit, void *host);

/* Schedules every arc whose propagator is not entailed. For a store at its fixpoint, and a
 * description that is not PD_OPTIMISED. */
void pd_schedule_everything(pd_tree *tree);

#endif
