/* Taking over variables that the store does not own: copies, and those of an earlier store.
 *
 * Adoption is lazy, so that reading or probing a large copy costs only what it touches. A variable
 * enters with its snapshot (snapshot.h), as part of the *frontier*. Its goals are posted when it
 * changes or a new constraint mentions it, or at once if the snapshot is outdated. That adds its
 * neighbours to the frontier. */
#ifndef PD_SWIPL_ADOPTION_H
#define PD_SWIPL_ADOPTION_H

#include "swipl/arguments.h"

/* pd_begin_change, for a call that adopts what it reads. It must pd_propagate_and_adopt. */
pd_status pd_begin_adopting_change(pd_call *call);

/* Makes a variable for an attribute that the store does not own. One that has no index has no goals
 * either. */
pd_status pd_adopt(pd_call *call, term_t attribute, pd_var **x);

/* The goals of x are to be posted. */
pd_status pd_await_goals(pd_call *call, pd_var *x);

/* Posts the goals that are awaited. */
pd_status pd_post_awaited(pd_reader *reader);

/* The same, and propagates unless the store is deferring, until the frontier stays unchanged. */
pd_status pd_propagate_and_adopt(pd_reader *reader);

#endif
