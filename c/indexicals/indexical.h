/* The kernel's propagator for a generated constraint. */
#ifndef PD_INDEXICALS_INDEXICAL_H
#define PD_INDEXICALS_INDEXICAL_H

#include "indexicals/kernel.h"

typedef struct {
    pd_prop base;
    ix_round round, truth; /* of the present lane */
    ix_frame frame;
    ix_int memory[IX_MEMORY];
    pd_prop_type type; /* engines show the constraint's own name */
    const ix_code *code;
    const ix_constraint *constraint;
    const ix_explainer *explainer;
    ix_extent constants;
    pd_var *holds;    /* the truth value, if reified */
    pd_var *selector; /* of the elements that matter, for arcs that are noticed */
} ix_indexical;

/* The `explain` of its type. */
bool ix_explain(pd_store *s, pd_prop *base, const pd_removal *goal, pd_reason *reason);

#endif
