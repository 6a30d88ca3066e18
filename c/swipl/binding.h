/* Binding the variables of many solutions quickly. prolog/propdsl/search/binding.pl is the other
 * half.
 *
 * A search tends to fix the same variables in each solution. So after the first, Prolog drops our
 * attribute from those once, before its choice point, and each later solution binds them in one
 * unification with the *template*, the term template(X1, ..., Xn).
 *
 * Where solutions are dense, most of those variables also keep their values. Prolog then binds
 * these *steady* ones and makes a second choice point, under which a *burst* of solutions binds
 * only the others. */
#ifndef PD_SWIPL_BINDING_H
#define PD_SWIPL_BINDING_H

#include "swipl/bridge.h"

typedef struct pd_bound_var pd_bound_var;

typedef struct {
    pd_bound_var *vars; /* malloc'ed */
    size_t count, capacity;
    functor_t functor, burst_functor;
    uint64_t solutions;
    uint64_t burst_start; /* the number of a solution, or 0 outside a burst */
    bool is_pending;      /* the node is still to be bound, by another call */
} pd_binder;

/* Takes the changed variables that are fixed, if they carry our attribute and no other, and
 * unifies `template` with their template. The binder lasts until backtracking undoes the search. */
pd_status pd_make_template(pd_call *call, const pd_changes *changes, pd_binder *binder,
                           term_t template);

/* Binds the variables of `template` that are fixed now, and keeps them out of the call's report.
 * `binding` stays unbound if that is all of them, and else gets one of:
 *
 *   partial          others are open
 *   burst(Template)  only the steady ones are bound; call again with the template of the others
 *   leave            none is bound; backtrack to the template before this one, and call again
 *
 * The last two set binder->is_pending. */
pd_status pd_bind_template(pd_call *call, pd_binder *binder, term_t template, term_t binding);

/* Sets `binding` to `leave`, for an event that needs the variables as they were. Once Prolog has
 * left the whole template, the binder is empty, and still pending. */
pd_status pd_leave_template(pd_binder *binder, term_t binding);

void pd_release_binder(pd_store *s, void *binder);

void pd_install_binding(void);

#endif
