/* Telling Prolog what a change did to the variables. */
#ifndef PD_SWIPL_REPORT_H
#define PD_SWIPL_REPORT_H

#include "kernel/primitive.h"
#include "swipl/bridge.h"

/* Unifies `result` with changes(Vars, Values, Notes), if there are any. Prolog drops our attribute
 * from Vars, unifies them with Values, and acts on each note:
 *
 *   equal(X, Y)        the two may be unified
 *   fixed(X, Value)    the same, and X keeps its attribute for that
 *   unneeded(X)        an entailed connective has left X open
 *   changed(X)         X is watched
 *   long_history(X)    most goals of X may be entailed (history.c)
 *   long_trail         the trail has grown (compaction.h) */
bool pd_report(pd_call *call, term_t result);

/* Whether a Prolog goal wants to know of each change to x. */
bool pd_is_watched(const pd_var *x);

/* watch(X) */
extern const pd_primitive pd_watch_primitives[];

#endif
