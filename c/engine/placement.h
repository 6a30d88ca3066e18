/* Building the container tree. Its memory is the store's, so backtracking gives arcs up again. */
#ifndef PD_ENGINE_PLACEMENT_H
#define PD_ENGINE_PLACEMENT_H

#include "engine/tree.h"

/* Seats an arc, which stands for `count` of them, in each group that can be its first. Where an arc
 * is only a bit in a list, that list is its leaf. */
pd_status pd_seat_arc(pd_tree *tree, pd_prop *p, const pd_var *x, uint64_t count, pd_seat **seats);

/* Notes, for the warnings, that the structures around a group hold `count` more arcs. */
static inline void pd_count_arcs(pd_tree *tree, const pd_group *group, uint64_t count)
{
    for (const pd_node *const *node = group->path; (*node)->kind == PD_WHOLE; node++) {
        uint64_t *const held = &tree->arc_counts[(*node)->id];
        if (*held >= 2)
            continue;
        PD_ASSIGN(tree->store, *held, *held + count > 1 ? 2 : 1);
        if (*held > (*node)->most_arcs)
            ((pd_node *)*node)->most_arcs = *held;
    }
}

/* Makes an array of pointers in the store's memory long enough for `index`. NULL on error. */
void *pd_reserve_pointers(pd_store *s, void *array, size_t *capacity, size_t index);

#endif
