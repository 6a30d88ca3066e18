/* Binding the variables of many solutions quickly.
 *
 * A search tends to fix the same variables in each solution. So after the first, Prolog drops our
 * attribute from those once, before its choice point, and each later solution binds them in one
 * unification with the term direct(X1, ..., Xn). */
#ifndef PD_SWIPL_DIRECT_H
#define PD_SWIPL_DIRECT_H

#include "swipl/bridge.h"

typedef struct {
    const pd_var **vars; /* malloc'ed */
    size_t count, capacity;
    functor_t functor;
} pd_direct;

/* Takes the changed variables that are fixed, if they carry our attribute and no other,
 * and unifies `term` with their direct/N. */
pd_status pd_choose_direct(pd_call *call, const pd_changes *changes, pd_direct *direct,
                           term_t term);

/* Binds those that are fixed now, and keeps them out of the call's report. */
pd_status pd_bind_direct(pd_call *call, const pd_direct *direct, term_t term, bool *some_are_open);

#endif
