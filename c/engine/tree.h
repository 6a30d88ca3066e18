/* The container tree: the engine that runs a description.
 *
 *   admission.c   takes in the arcs of new propagators
 *   census.c      counts them, for the tuner
 *   placement.c   builds the containers that an arc needs
 *   waking.c      finds the arcs that a change concerns
 *   schedule.c    makes them wait, and the containers above them
 *   serve.c       gives containers their turns
 *   postponing.c  keeps what a top iterator of `one` or `for` leaves waiting
 *   survey.c      lists what waits */
#ifndef PD_ENGINE_TREE_H
#define PD_ENGINE_TREE_H

#include "engine/directory.h"

typedef struct pd_tree_var {
    pd_var_record base;
    pd_container *list; /* under PD_WAKE_VARIABLES */
    pd_seat **seats;    /* for each arc, where arcs wake one by one */
    size_t seat_capacity;
    const pd_var *var;
    struct pd_tree_var *next_fixed;
} pd_tree_var;

struct pd_tree {
    pd_reviser base;
    pd_container *top, *catch_all; /* made with the first arc, and always in turn */
    pd_store *store;
    pd_description *description;
    int64_t clock; /* breaks ties */
    pd_directory directory;
    pd_item **homes;      /* for each group that has one home, once that is known */
    uint64_t *arc_counts; /* for each node, up to 2 */

    /* Routed containers exist only while they hold items, and are then kept for the next use. */
    pd_arena routed_memory;
    pd_container *spare;

    /* For a top iterator that stops early. */
    pd_tree_var *fixed; /* whose arcs must still be revised */
    const struct pd_postponed *postponed;
    bool must_finish;
};

/* An engine for the empty store s, holding the finished description. NULL if there is no memory. */
pd_reviser *pd_tree_create(pd_store *s, pd_description *description);

/* Whether the top iterator gets a single turn in this propagation. */
static inline bool pd_stops_early(const pd_tree *tree)
{
    return !tree->description->top.repeats && tree->store->searching && !tree->must_finish;
}

#endif
