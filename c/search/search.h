/* Depth-first search that stops at each solution, and goes on from there. */
#ifndef PD_SEARCH_SEARCH_H
#define PD_SEARCH_SEARCH_H

#include "search/changes.h"
#include "search/path.h"
#include "search/tally.h"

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
    PD_PAUSED,    /* the host is to search below this node itself */
    PD_PULSE,     /* a chance for the host to report; nothing is decided */
    PD_CHECKPOINT /* a chance for the host to steer: see pd_stop_after */
} pd_outcome;

typedef struct pd_search {
    /* The host sets these before pd_search_start. */
    pd_phase *phases;
    size_t phase_count;
    pd_var *objective; /* or NULL */
    pd_restarts restarts;
    uint64_t random;
    uint64_t pulse;         /* nodes between two PD_PULSE, or 0 */
    pd_tally *tally;        /* if not NULL, solutions are counted there, and not shown */
    bool keeps_refutations; /* in the path */
    pd_var *enumerated;     /* the variable that the next decision must be about, or NULL */

    /* The host may set these before each pd_search_next. The objective is kept within the bounds.
     * If must_pause is set, it is asked at each node about the domains saved since `first`. */
    pd_int least, most;
    bool (*must_pause)(struct pd_search *search, size_t first);
    void *host;
    size_t
        given_away; /* so many of the first choices have their second branch searched elsewhere */

    pd_changes changes; /* up to date at a solution or a pause */

    pd_path path;
    pd_mark root;
    pd_cursor cursor;
    bool is_at_leaf; /* the next step is to backtrack */
    uint64_t nodes, solutions, runs, failures_left;
    uint64_t next_pulse, next_checkpoint, next_stop; /* in nodes; the last is the earlier */
} pd_search;

/* The search must be in the store's memory. It ends when backtracking undoes this call. */
pd_status pd_search_start(pd_store *s, pd_search *search);

/* Goes on to the next outcome, and leaves the store there. PD_OK or PD_ERROR. */
pd_status pd_search_next(pd_store *s, pd_search *search, pd_outcome *outcome);

/* Whether nothing can follow the last solution or pause. */
static inline bool pd_search_is_over(const pd_search *search)
{
    return search->is_at_leaf && search->path.depth == search->given_away;
}

/* Adds to `totals`, and clears `recent`. */
void pd_move_statistics(pd_statistics *recent, pd_statistics *totals);

/* Steering. These are for a search that is at a checkpoint, or at a solution. */

/* Asks for one PD_CHECKPOINT, at the first node that has not failed after so many more. */
void pd_stop_after(pd_search *search, uint64_t nodes);

/* Skips all that is left below the first `level` choices. */
void pd_abandon_level(pd_search *search, size_t level);

/* Undoes all decisions. */
void pd_return_to_root(pd_store *s, pd_search *search);

/* Propagates, and leaves the store and the search as PD_SOLUTION does, for a host that has fixed
 * the variables of the phases by its own means. PD_FAILED if that is no solution. */
pd_status pd_show_solution(pd_store *s, pd_search *search);

typedef enum {
    PD_FIRST_BRANCH,
    PD_SECOND_BRANCH, /* and the first is skipped */
    PD_NEITHER_BRANCH
} pd_branch;

/* Goes down from the present node by the decisions that the search would make, on the branches
 * that `advise` names, until it names neither or nothing is left to decide or a node fails. If the
 * search is at a leaf, it backtracks first. pd_search_next goes on from there. */
pd_status pd_descend(pd_store *s, pd_search *search,
                     pd_branch (*advise)(void *adviser, const pd_decision *), void *adviser);

#endif
