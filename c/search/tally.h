/* Counting solutions without visiting each. A variable on which no constraint is left multiplies
 * the solutions below a node by the size of its domain. */
#ifndef PD_SEARCH_TALLY_H
#define PD_SEARCH_TALLY_H

#include "kernel/propagator.h"

typedef struct {
    pd_int weight;   /* backtrackable: how many solutions one leaf stands for */
    int64_t recent;  /* the count is this, which is small, */
    mpz_t earlier;   /* plus this */
    uint32_t checks; /* that may still be in vain before the next solution */
} pd_tally;

/* A tally of no solutions that lasts until backtracking, or NULL with the fault set. */
pd_tally *pd_new_tally(pd_store *s);

/* If no constraint is left on the open variable x, which is bounded, this may fix it and weigh the
 * leaves below for all its values. The caller then propagates. */
bool pd_factor_out(pd_store *s, pd_tally *tally, pd_var *x);

void pd_count_leaf(pd_tally *tally);

/* The count so far. More may be added to it. */
mpz_ptr pd_total_of(pd_tally *tally);

#endif
