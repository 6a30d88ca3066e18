/* The waiting items of a heap or of a sorted list: a pairing heap, which never allocates. */
#ifndef PD_ENGINE_RANKING_H
#define PD_ENGINE_RANKING_H

#include "engine/arc_attribute.h"

/* Places are compared field by field. */
typedef struct {
    uint64_t round; /* the sweep of a `for` that will reach it */
    size_t section;
    pd_value key;
    int64_t tie;
} pd_place;

typedef struct pd_rank {
    struct pd_rank *child, *sibling;
    struct pd_rank *before; /* the elder sibling, or else the parent */
    pd_item *item;
    pd_place place;
} pd_rank;

typedef struct {
    pd_rank *first;
    bool is_reversed; /* in all but the round */
} pd_ranking;

bool pd_comes_before(const pd_ranking *ranking, const pd_place *a, const pd_place *b);

void pd_ranking_insert(pd_ranking *ranking, pd_rank *rank);
void pd_ranking_remove(pd_ranking *ranking, pd_rank *rank);

/* From ranking->first, visits all ranks in no particular order. NULL after the last. */
const pd_rank *pd_ranking_next(const pd_rank *rank);

#endif
