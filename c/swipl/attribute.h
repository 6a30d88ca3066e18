/* From Prolog variables to the store's, and back. The attribute is
 *
 *   fd(Index, Variable, Kind, Snapshot, Outdated, Goal, Goal, MoreGoals)
 *
 * Prolog makes it with Index unbound, and the first change that meets it gives it a variable of
 * the store. Snapshot and Outdated are described in snapshot.h, and the goals in goals.h. */
#ifndef PD_SWIPL_ATTRIBUTE_H
#define PD_SWIPL_ATTRIBUTE_H

#include "swipl/bridge.h"

enum {
    PD_INDEX_ARG = 1,
    PD_VARIABLE_ARG,
    PD_KIND_ARG,
    PD_SNAPSHOT_ARG,
    PD_OUTDATED_ARG,
    PD_FIRST_GOAL_ARG,
    PD_ATTRIBUTE_ARITY = 8
};

/* A variable's host_flags. */
enum {
    PD_FRONTIER = 1,   /* it is adopted, and its goals are not posted yet (adoption.h) */
    PD_PARTIAL = 2,    /* its goals are posted, and its component may have a frontier */
    PD_DETACHED = 4,   /* its Prolog variable was discarded, or is now that of another */
    PD_OUTDATED = 8,   /* its attribute is known to be marked so (snapshot.h) */
    PD_AUXILIARY = 16, /* its kind was `auxiliary` when the store took it */
    PD_INCOMPLETE = PD_FRONTIER | PD_PARTIAL
};

static inline bool pd_has_flag(const pd_var *x, unsigned flags)
{
    return (x->host_flags & flags) != 0;
}

/* Backtracking undoes it. */
static inline void pd_change_flags(pd_store *s, pd_var *x, unsigned cleared, unsigned set)
{
    const uint32_t flags = (x->host_flags & ~cleared) | set;
    if (flags != x->host_flags) {
        pd_save(s, &x->drift);
        x->host_flags = flags;
    }
}

/* The store's variable for an attribute, or NULL if the store does not own it. */
pd_var *pd_owned_var(const pd_call *call, term_t attribute);

/* Makes the store own an attribute, with a new variable that has these bounds. */
pd_status pd_register_var(pd_call *call, term_t attribute, pd_range bounds, pd_var **x);

/* The store's variable for an attribute. One without an index gets a new variable if the call
 * has begun a change, and else gives NULL. A call that does not adopt asks Prolog to, unless the
 * store owns the whole component. */
pd_status pd_var_of_attribute(pd_call *call, term_t attribute, pd_var **x);

/* The same for a Prolog variable. It leaves the attribute in call->attribute. */
pd_status pd_get_var(pd_call *call, term_t variable, pd_var **x);

/* Puts the attribute of a Prolog variable in `attribute`. False if it has none. */
bool pd_find_attribute(const pd_call *call, term_t variable, term_t attribute);

/* Puts the attribute of x in call->attribute, and its Prolog variable in `variable`. */
bool pd_put_attribute(const pd_call *call, const pd_var *x);
bool pd_put_variable(const pd_call *call, const pd_var *x, term_t variable);

/* Whether `variable` carries call->attribute, and whether it carries any other. */
bool pd_carries_attribute(const pd_call *call, term_t variable);
bool pd_carries_foreign_attribute(const pd_call *call, term_t variable);

/* Whether that argument of call->attribute is bound. It is left in call->cell. */
static inline bool pd_has_argument(const pd_call *call, size_t argument)
{
    _PL_get_arg(argument, call->attribute, call->cell);
    return !PL_is_variable(call->cell);
}

#endif
