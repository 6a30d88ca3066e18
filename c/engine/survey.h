/* Listing the container tree as it stands when every arc waits. */
#ifndef PD_ENGINE_SURVEY_H
#define PD_ENGINE_SURVEY_H

#include "engine/tree.h"

/* Told of each item, after its parent and in the order of their turns. False stops the survey. */
typedef bool pd_surveyor(void *host, const pd_item *item, size_t depth);

/* For a store at its fixpoint, whose engine is a tree of a plan that is not PD_OPTIMISED. Tells
 * whether it came to the end. */
bool pd_survey_tree(pd_store *s, pd_surveyor *visit, void *host);

#endif
