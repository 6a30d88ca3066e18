/* Disjoint gaps in the integers, in a backtrackable treap: each operation takes logarithmic time,
 * and an update trails a constant number of words, on average. */
#ifndef PD_KERNEL_GAPS_H
#define PD_KERNEL_GAPS_H

#include "kernel/store.h"

typedef struct pd_gap pd_gap;

struct pd_gap {
    pd_int below, above; /* the values on either side, which are not in the gap */
    pd_gap *left, *right;
};

/* The lowest gap that holds `value` or lies above it, or NULL. */
const pd_gap *pd_gap_from(const pd_gap *root, pd_int value);

/* Adds a gap, in place of those that it covers. No gap holds `below` or `above`. */
pd_status pd_add_gap(pd_store *s, pd_gap **root, pd_int below, pd_int above);

#endif
