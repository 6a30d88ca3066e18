/* Régin's filtering for distinct variables, where each domain is a short set. This is the case of
 * assignment.h in which no value can be used twice. With that alone, the benchmark `frequencies`
 * takes 4.3 times the instructions. */
#ifndef PD_PROPAGATORS_SUPPORT_SHORT_MATCHING_H
#define PD_PROPAGATORS_SUPPORT_SHORT_MATCHING_H

#include "kernel/bitset.h"
#include "kernel/narrow.h"

typedef struct {
    pd_var *var;
    int64_t mate; /* the value that it was last matched with: a guess, so it needs no trailing */
} pd_matched_var;

typedef struct {
    pd_matched_var *members;
    size_t count;            /* at most the number of members that a set can have */
    int64_t origin;          /* member i of a set stands for origin + i */
    const uint64_t *domains; /* one set after another */
} pd_matching;

/* Removes the values that are in no matching, and fails if there is none. Sets `saturated` to the
 * values that all matchings use. A set has one word in the first, and PD_SHORT_WORDS in the other.
 */
pd_status pd_filter_word_matching(pd_store *s, const pd_matching *problem, uint64_t *saturated);
pd_status pd_filter_short_matching(pd_store *s, const pd_matching *problem, uint64_t *saturated);

#endif
