/* The way from the root of a search to its present node.
 *
 * A *choice* is a decision whose first branch is being searched. Once the search takes the second
 * branch, what that says is a *refutation*. The choices cut the path into levels: level k has the
 * refutations between choice k - 1 and choice k, in no particular order. */
#ifndef PD_SEARCH_PATH_H
#define PD_SEARCH_PATH_H

#include "search/branching.h"

/* The place of the first variable that may need a value. */
typedef struct {
    uint32_t phase, index;
} pd_cursor;

typedef struct {
    pd_mark mark;
    uint64_t stamp;
    pd_decision decision;
    pd_cursor cursor;
    uint64_t random;      /* for the second branch, whatever the first has drawn */
    uint64_t birth;       /* the number of nodes before it */
    uint32_t refutations; /* how many come before it */
    bool is_unseen;       /* the host was not asked about the node where it was made */
} pd_choice;

/* Both arrays are malloc'ed. A refutation is kept as the decision whose first branch says it. */
typedef struct {
    pd_choice *choices;
    pd_decision *refutations;
    size_t depth, refutation_count;
    size_t choice_capacity, refutation_capacity;
} pd_path;

/* Where the refutations of a level, from 0 to the depth, start and end. */
static inline size_t pd_level_start(const pd_path *path, size_t level)
{
    return level == 0 ? 0 : path->choices[level - 1].refutations;
}

static inline size_t pd_level_end(const pd_path *path, size_t level)
{
    return level == path->depth ? path->refutation_count : path->choices[level].refutations;
}

/* Adds the second branch of the choice that was just dropped, in the state where it was made.
 * Bounds that later ones imply are forgotten, so that trying one value after another does not make
 * the path grow. */
pd_status pd_add_refutation(pd_store *s, pd_path *path, const pd_choice *dropped);

void pd_free_path(pd_path *path);

#endif
