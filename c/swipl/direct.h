/* Binding the variables of many solutions quickly.
 *
 * A search tends to fix the same variables in each solution. So after the first, Prolog drops our
 * attribute from those once, before its choice point, and each later solution binds them in one
 * unification with the term direct(X1, ..., Xn).
 *
 * Where solutions are dense, most of those variables also keep their values. Prolog then binds
 * these *steady* ones and makes a second choice point, under which a *burst* of solutions binds
 * only the others. */
#ifndef PD_SWIPL_DIRECT_H
#define PD_SWIPL_DIRECT_H

#include "swipl/bridge.h"

typedef struct pd_direct_var pd_direct_var;

typedef struct {
    pd_direct_var *vars; /* malloc'ed */
    size_t count, capacity;
    functor_t functor, burst_functor;
    uint64_t solutions;
    uint64_t burst_start; /* the number of a solution, or 0 outside a burst */
} pd_direct;

/* After the last two, the solution is still to be bound, by another call. */
typedef enum {
    PD_BOUND_ALL,
    PD_BOUND_SOME,   /* others are open */
    PD_BURST_STARTS, /* the steady ones are bound; the term is now that of the others */
    PD_BURST_ENDS    /* Prolog must backtrack over the steady ones; the term is then the whole */
} pd_binding;

/* Takes the changed variables that are fixed, if they carry our attribute and no other,
 * and unifies `term` with their direct/N. */
pd_status pd_choose_direct(pd_call *call, const pd_changes *changes, pd_direct *direct,
                           term_t term);

/* Binds the variables of `term` that are fixed now, and keeps them out of the call's report.
 * `is_new` is false for a further call about one solution. `burst` gets the term for a burst. */
pd_status pd_bind_direct(pd_call *call, pd_direct *direct, bool is_new, term_t term, term_t burst,
                         pd_binding *binding);

#endif
