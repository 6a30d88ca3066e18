/* Depth-first search that stops at each solution, and goes on from there. */
#ifndef PD_SEARCH_SEARCH_H
#define PD_SEARCH_SEARCH_H

#include "search/branching.h"
#include "search/changes.h"

typedef enum {
    PD_NO_RESTARTS,
    PD_LUBY_RESTARTS,
    PD_GEOMETRIC_RESTARTS,
    PD_LINEAR_RESTARTS,
    PD_CONSTANT_RESTARTS
} pd_restart_kind;

/* The n-th run ends after `scale` times the n-th number of the sequence, in failures. */
typedef struct {
    pd_restart_kind kind;
    uint64_t scale;
    double growth; /* for the geometric sequence */
} pd_restarts;

typedef enum {
    PD_EXHAUSTED,
    PD_SOLUTION,
    PD_PAUSED, /* the host is to search below this node itself */
    PD_PULSE   /* a chance for the host to report; nothing is decided */
} pd_outcome;

typedef struct pd_choice pd_choice;

/* The place of the first variable that may need a value. */
typedef struct {
    uint32_t phase, index;
} pd_cursor;

typedef struct pd_search {
    /* The host sets these before pd_search_start. */
    pd_phase *phases;
    size_t phase_count;
    pd_var *objective; /* or NULL */
    pd_restarts restarts;
    uint64_t random;
    uint64_t pulse; /* nodes between two PD_PULSE, or 0 */

    /* The host may set these before each pd_search_next. The objective is kept within the bounds.
     * If must_pause is set, it is asked at each node about the domains saved since `first`. */
    pd_int least, most;
    bool (*must_pause)(struct pd_search *search, size_t first);
    void *host;

    pd_changes changes; /* up to date at a solution or a pause */

    pd_choice *choices;
    size_t depth, capacity;
    pd_mark root;
    pd_cursor cursor;
    pd_var *enumerated; /* the variable that the next decision must be about, or NULL */
    bool is_at_leaf;    /* the next step is to backtrack */
    uint64_t nodes, next_pulse, runs, failures_left;
} pd_search;

/* The search must be in the store's memory. It ends when backtracking undoes this call. */
pd_status pd_search_start(pd_store *s, pd_search *search);

/* Goes on to the next outcome, and leaves the store there. PD_OK or PD_ERROR. */
pd_status pd_search_next(pd_store *s, pd_search *search, pd_outcome *outcome);

/* Whether nothing can follow the last solution or pause. */
static inline bool pd_search_is_over(const pd_search *search)
{
    return search->is_at_leaf && search->depth == 0;
}

#endif
