/* The flow problem behind all_distinct and global_cardinality: give each variable one of its
 * indexes, so that each index is used between a least and a greatest number of times.
 *
 * Given one such assignment, let index a lead to b if a variable that has a could take b, or if a
 * can be used more and b less. A variable can change its index exactly within a strongly connected
 * component of this graph (Régin's filtering). */
#ifndef PD_PROPAGATORS_SUPPORT_ASSIGNMENT_H
#define PD_PROPAGATORS_SUPPORT_ASSIGNMENT_H

#include "propagators/support/numbering.h"

#define PD_NO_CHOICE UINT32_MAX

typedef struct {
    const pd_numbering *numbering;
    const uint32_t *least, *most; /* for each index */
    pd_var *const *xs;
    size_t count;
    uint32_t *choices; /* for each variable: any guess on entry, and its index on success */
} pd_assignment;

/* Removes each index that a variable has in no assignment, and fails if there is no assignment.
 * If `saturated` is not NULL it gets the parts that all assignments use to the full. */
pd_status pd_filter_assignment(pd_store *s, const pd_assignment *problem, pd_set *saturated);

enum {
    PD_FEW_VARIABLES = 4096 /* each repair of the assignment looks at all of them */
};

/* The same, for up to 64 indexes and PD_FEW_VARIABLES, given their indexes as words. */
pd_status pd_filter_word_assignment(pd_store *s, const pd_assignment *problem,
                                    const uint64_t *domains);

#endif
