/* Tuples of variables that must be rows of a relation. */
#ifndef PD_PROPAGATORS_TABLE_H
#define PD_PROPAGATORS_TABLE_H

#include "kernel/propagator.h"
#include "propagators/support/relation.h"

/* Posts `count` tuples, which follow each other in `xs`. Keeps no fixed variable. */
pd_status pd_post_table(pd_store *s, const pd_rows *relation, pd_var *const *xs, size_t count);

#endif
