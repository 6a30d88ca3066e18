/* What the store does when Prolog binds, unifies or discards a variable. Nothing is recorded for
 * a binding: the goals that mention the variable now mention its value. */
#include "propagators/linear/linear.h"
#include "swipl/attribute.h"
#include "swipl/install.h"

static pd_status propagate_unless_deferring(const pd_call *call)
{
    return call->bridge->deferring ? PD_OK : pd_propagate(call->store);
}

static pd_status begin_with(pd_call *call, term_t handle, term_t attribute, pd_var **x)
{
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_begin_change(call));
    return pd_var_of_attribute(call, attribute, x);
}

enum {
    LARGE_STORE = 256 /* variables */
};

/* One unification may have bound a long list, and its hooks would propagate after each value. The
 * variables of a list were mostly made in turn, so this fixes the bound ones next to x at once. */
static pd_status fix_bound_neighbours(const pd_call *call, const pd_var *x, int64_t step)
{
    pd_store *const s = call->store;
    for (int64_t id = x->id + step; id >= 0 && id < (int64_t)s->var_count; id += step) {
        pd_var *const next = s->vars[id];
        pd_int value;
        if (!next->has_term || pd_is_fixed(next) || !pd_put_variable(call, next, call->cell) ||
            !PL_is_integer(call->cell))
            break;
        PD_TRY(pd_status_of(pd_get_integer(s, call->cell, &value)));
        PD_TRY(pd_wide_fix(s, next, value));
    }
    return PD_OK;
}

static pd_status assign_in(pd_call *call, term_t handle, term_t attribute, term_t integer)
{
    pd_var *x = NULL;
    pd_int value;
    PD_TRY(begin_with(call, handle, attribute, &x));
    PD_TRY(pd_status_of(pd_get_integer(call->store, integer, &value)));
    PD_TRY(pd_wide_fix(call->store, x, value));
    if (call->store->var_count > LARGE_STORE) {
        PD_TRY(fix_bound_neighbours(call, x, 1));
        PD_TRY(fix_bound_neighbours(call, x, -1));
    }
    return propagate_unless_deferring(call);
}

/* assign(+Handle, +Attribute, +Integer, -Result) */
static foreign_t assign(term_t handle, term_t attribute, term_t integer, term_t result)
{
    pd_call call;
    return pd_leave(&call, assign_in(&call, handle, attribute, integer), result);
}

static uint64_t goal_count(const pd_call *call, const pd_var *x)
{
    return (uint64_t)call->bridge->infos[x->id].records + call->bridge->infos[x->id].merged;
}

static pd_status merge_in(pd_call *call, term_t handle, term_t from, term_t into, term_t smaller)
{
    pd_var *x = NULL;
    pd_var *y = NULL;
    PD_TRY(begin_with(call, handle, from, &x));
    PD_TRY(pd_var_of_attribute(call, into, &y));
    if (x->arc_count == 0) {
        PD_TRY(pd_restrict(call->store, y, pd_domain(call->store, x)));
    } else {
        PD_TRY(pd_post_equal(call->store, x, y));
    }
    const bool is_smaller = goal_count(call, x) <= goal_count(call, y);
    call->bridge->infos[y->id].merged += (uint32_t)goal_count(call, x);
    PD_TRY(pd_status_of(PL_unify(smaller, is_smaller ? from : into) && pd_record(call, y, from)));
    return propagate_unless_deferring(call);
}

/* merge(+Handle, +From, +Into, -Smaller, -Result): the variable with the attribute From is now the
 * one with Into, which records From. Smaller is the one of the two that had fewer goals. */
static foreign_t merge(term_t handle, term_t from, term_t into, term_t smaller, term_t result)
{
    pd_call call;
    return pd_leave(&call, merge_in(&call, handle, from, into, smaller), result);
}

static pd_status retire_in(pd_call *call, term_t handle, term_t attribute)
{
    pd_var *x = NULL;
    PD_TRY(begin_with(call, handle, attribute, &x));
    if (!call->bridge->deferring)
        pd_retire_all(call->store, x);
    return PD_OK;
}

/* retire_propagators(+Handle, +Attribute, -Result) */
static foreign_t retire_propagators(term_t handle, term_t attribute, term_t result)
{
    pd_call call;
    return pd_leave(&call, retire_in(&call, handle, attribute), result);
}

void pd_install_unify(void)
{
    pd_define("assign", 4, assign);
    pd_define("merge", 5, merge);
    pd_define("retire_propagators", 3, retire_propagators);
}
