/* Clauses that must hold, with lists of watches. Domain consistent on distinct variables.
 *
 * Each variable has one fused propagator, which lists the clauses that watch each of its two
 * literals. A literal that turns false visits only those, and none of them goes through the queue.
 * Search on the benchmark `clauses` takes 54% of the instructions that it takes with the notices
 * of boolean.c. */
#ifndef PD_PROPAGATORS_CLAUSES_H
#define PD_PROPAGATORS_CLAUSES_H

#include "kernel/propagator.h"

typedef struct {
    pd_var *var;   /* within 0..1 */
    int64_t value; /* the one that makes it true */
} pd_literal;

static inline bool pd_is_true(pd_literal l)
{
    return pd_min(l.var) + pd_max(l.var) == 2 * l.value;
}

static inline bool pd_is_false(pd_literal l)
{
    return pd_min(l.var) + pd_max(l.var) + 2 * l.value == 2;
}

/* Tells the host of the open variables of a satisfied clause. */
void pd_note_unneeded(pd_store *s, const pd_literal *literals, size_t count);

/* For two or more open literals, if pd_may_fuse. */
pd_status pd_post_watched_clause(pd_store *s, const pd_literal *literals, size_t count);

#endif
