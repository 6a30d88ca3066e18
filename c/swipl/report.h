/* Telling Prolog what a change did to the variables. */
#ifndef PD_SWIPL_REPORT_H
#define PD_SWIPL_REPORT_H

#include "kernel/primitive.h"
#include "swipl/bridge.h"

/* Unifies `result` with changes(Vars, Values, Notes), if there are any. Prolog drops our attribute
 * from Vars, unifies them with Values, and acts on each note: equal(X, Y), unneeded(X), or
 * changed(X) for a watched variable. */
bool pd_report(pd_call *call, term_t result);

/* Whether a Prolog goal wants to know of each change to x. */
bool pd_is_watched(const pd_var *x);

/* watch(X) */
extern const pd_primitive pd_watch_primitives[];

#endif
