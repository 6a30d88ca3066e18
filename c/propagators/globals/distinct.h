/* Variables that differ pairwise, in three strengths. Each function may reorder the array, and
 * keeps no fixed variable. */
#ifndef PD_PROPAGATORS_GLOBALS_DISTINCT_H
#define PD_PROPAGATORS_GLOBALS_DISTINCT_H

#include "kernel/propagator.h"

/* Removes the value of each fixed variable from the others. */
pd_status pd_post_all_different(pd_store *s, pd_var **xs, size_t count);

/* Domain consistent. */
pd_status pd_post_all_distinct(pd_store *s, pd_var **xs, size_t count);

/* What the posting of each strength starts with. Removes the values of the fixed variables, and
 * leaves the `*count` others at the front, or none if the constraint is entailed. */
pd_status pd_simplify_distinct(pd_store *s, pd_var **xs, size_t *count);

/* Posts the propagator of pd_post_all_different on variables that are so simplified. */
pd_status pd_post_value_removal(pd_store *s, pd_var **xs, size_t count);

#endif
