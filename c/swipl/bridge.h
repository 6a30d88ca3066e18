/* A store as Prolog holds it, and the frame of each foreign call on it.
 *
 * Prolog holds the handle store(Blob, arrays(Table, Log), Origin). The table has the attribute of
 * each variable of the store. The log tells what backtracking has undone (log.h).
 *
 * A foreign call goes pd_enter, perhaps pd_begin_change, and pd_leave. Its last argument mostly
 * stays unbound, which spares Prolog's trail. Else it gets changes/3 (see report.h), or a request
 * that Prolog must meet before calling again:
 *
 *   unattached   a variable has no attribute of ours
 *   stale        the store does not own all of a variable's component (adoption.h)
 *   renew        this store cannot be used now
 *   garbage      most of this store is dead
 *   grown(O, N)  this store has grown; O of its N variables are open */
#ifndef PD_SWIPL_BRIDGE_H
#define PD_SWIPL_BRIDGE_H

#include "kernel/engine.h"
#include "search/changes.h"
#include "swipl/compaction.h"
#include "swipl/heap.h"
#include "swipl/log.h"
#include "swipl/marks.h"
#include "swipl/terms.h"

/* What the bridge knows of a variable. Backtracking restores none of it. */
typedef struct {
    uint64_t visit;   /* the last pass over variables that met it */
    uint32_t records; /* about the number of goals in its attribute */
    uint32_t recent;  /* the goals that it has got since it was last considered for trimming */
    uint32_t merged;  /* about how many goals came with the variables unified with it */
} pd_var_info;

typedef struct pd_posting pd_posting;

typedef struct {
    pd_store *store; /* NULL once spoiled */
    bool busy;       /* a call is under way, and a signal may be running Prolog inside it */
    bool has_watchers, has_frontier; /* either may have gone again */
    bool is_nested;                  /* the store that it has replaced will come back */
    uint32_t serial;                 /* tells the store from others */
    bool has_stray_cells;            /* see pd_reenter, and compaction.h */
    uint64_t deferring;              /* backtrackable: posting does not propagate */
    uint64_t recording;              /* backtrackable: all goals are recorded, entailed or not */
    struct pd_search *search;        /* backtrackable: the newest one */

    pd_marks marks;
    pd_var_info *infos;
    pd_posting *postings;
    pd_var **mentioned;
    size_t info_capacity, posting_capacity, mentioned_capacity;
    uint64_t visit;

    pd_var **waiting; /* for their goals to be posted; see adoption.h */
    size_t waiting_count, waiting_capacity;
    size_t snapshot_credit; /* see snapshot.c */
    pd_compaction compaction;

    size_t accepted_size, next_review; /* see collection.h */
    uint64_t counted_work;
    size_t counted_bytes;
    pd_heap *heap; /* has counted_bytes among its own */
} pd_bridge;

typedef enum {
    PD_ADOPTS_NOTHING,
    PD_ADOPTS_LAZILY,
    PD_ADOPTS_COMPONENTS
} pd_adopting;

typedef struct {
    pd_bridge *bridge;
    pd_store *store;
    fid_t frame;
    term_t table;
    pd_log log;
    term_t attribute; /* set by pd_get_var and pd_put_attribute */
    term_t cell;      /* the first of two references for any function to work in */
    term_t reading;   /* the first of two for its reader (arguments.h) */
    atom_t request;
    size_t open_vars, all_vars; /* for grown/2 */
    uint64_t visit;             /* if not 0, the pass whose variables need no report */
    const pd_changes *searched; /* if not NULL, the variables to report, in place of the trail's */
    const pd_var *long_history; /* if not NULL, a variable whose goals are due for trimming */
    pd_adopting adopts;
    bool must_last; /* it has changed attributes, so it cannot be cancelled */
    bool has_updated_snapshots;
    bool changes; /* a mark was taken */
} pd_call;

enum {
    PD_ENGINE_ARG = 1,
    PD_NAMES_ARG = 3,
    PD_NESTING_ARG = 4
};

/* Puts one of those arguments of the handle's origin in `term`. */
bool pd_get_origin(term_t handle, size_t part, term_t term);

/* Undoes what Prolog has backtracked over. Whatever it returns, pd_leave must follow. Here and in
 * the other functions on a call, PD_ERROR also stands for a request or a Prolog exception. */
pd_status pd_enter(pd_call *call, term_t handle);

/* The same for run(Handle, Level), to go on inside the change that made Level marks. Later changes
 * can only be a signal's, which Prolog does not undo. They are undone here, and until backtracking
 * has unbound their cells, pd_enter asks for a new store. */
pd_status pd_reenter(pd_call *call, term_t run);

/* Takes the mark that backtracking over this call will go back to. */
pd_status pd_begin_change(pd_call *call);

/* Goes back to that mark now. */
void pd_cancel_change(pd_call *call);

pd_status pd_request(pd_call *call, atom_t request);

/* Ends the call. On success it logs the change, and reports what became of the variables. */
foreign_t pd_leave(pd_call *call, pd_status status, term_t result);

static inline pd_status pd_status_of(bool succeeded)
{
    return succeeded ? PD_OK : PD_ERROR;
}

/* The running totals of this thread. */
const pd_statistics *pd_thread_statistics(void);

/* Defines a deterministic foreign predicate in the module that is loading the library. */
void pd_define(const char *name, int arity, pl_function_t function);

void pd_install_bridge(void);

#endif
