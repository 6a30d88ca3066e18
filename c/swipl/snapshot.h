/* The domain in an attribute, from which a copy or a later store starts.
 *
 * Snapshot is a list of ranges, the integer Lo << 24 + (Hi - Lo) for a short interval, or unbound
 * for all integers. It is the variable's domain unless Outdated is bound. Then it is wider, and the
 * variable's goals give the rest, when they are posted with the domains of its neighbours. A
 * snapshot costs more than that mark, so a variable that changes often is mostly outdated. */
#ifndef PD_SWIPL_SNAPSHOT_H
#define PD_SWIPL_SNAPSHOT_H

#include "swipl/arguments.h"

/* Reads the snapshot of an attribute into scratch memory or `interval`. False on an exception. */
bool pd_read_snapshot(const pd_call *call, term_t attribute, pd_range *interval, pd_set *domain);

/* Gives each variable that the change has narrowed a snapshot, or the mark. */
pd_status pd_update_snapshots(const pd_reader *reader);

/* Gives x a snapshot whatever that costs, unless x is fixed. */
pd_status pd_take_snapshot(const pd_call *call, pd_var *x);

/* The same, if its snapshot is outdated. */
pd_status pd_refresh_snapshot(const pd_call *call, pd_var *x);

/* False on an exception. */
bool pd_mark_outdated(const pd_call *call, const pd_var *x);

#endif
