/* Régin's filtering for distinct variables, where each domain is one word. This is the case of
 * assignment.h in which no value can be used twice, and all_distinct spends its time here. */
#ifndef PD_PROPAGATORS_SUPPORT_WORD_MATCHING_H
#define PD_PROPAGATORS_SUPPORT_WORD_MATCHING_H

#include "propagators/support/numbering.h"

typedef struct {
    pd_var *var;
    int64_t mate; /* the value that it was last matched with: a guess, so it needs no trailing */
} pd_suitor;

/* Removes the values that are in no matching, and fails if there is none. Bit i of the domains, at
 * most 64, stands for origin + i. Sets `*saturated` to the values that all matchings use. */
pd_status pd_filter_word_matching(pd_store *s, pd_suitor *suitors, const uint64_t *domains,
                                  size_t count, int64_t origin, uint64_t *saturated);

#endif
