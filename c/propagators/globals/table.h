/* Tuples of variables that must be rows of a relation. */
#ifndef PD_PROPAGATORS_GLOBALS_TABLE_H
#define PD_PROPAGATORS_GLOBALS_TABLE_H

#include "kernel/propagator.h"
#include "propagators/support/relation.h"

/* Posts `count` tuples, which follow each other in `xs`. Keeps no fixed variable. */
pd_status pd_post_table(pd_store *s, const pd_rows *relation, pd_var *const *xs, size_t count);

/* The quicker form for two columns of at most 64 indexes (pair_table.c). */
typedef struct pd_pair_table pd_pair_table;

/* NULL, with the fault set, on error. */
const pd_pair_table *pd_new_pair_table(pd_store *s, const pd_rows *relation);

/* For two different variables, which take only values of their columns. */
pd_status pd_post_pair(pd_store *s, const pd_pair_table *table, pd_var *const *xs);

#endif
