#include "swipl/direct.h"

#include "swipl/attribute.h"

struct pd_direct_var {
    const pd_var *var;
    int64_t value;        /* in the last solution */
    uint64_t last_change; /* the number of a solution */
};

enum {
    STEADY_SOLUTIONS = 16, /* a variable is steady if it has kept its value for so many */
    FEWEST_STEADY = 12,    /* that are worth a burst */
    LONGEST_BURST = 128    /* more may have become steady by then */
};

static pd_status add_var(pd_store *s, pd_direct *direct, const pd_var *x)
{
    pd_direct_var *const vars =
        pd_reserve(s, direct->vars, &direct->capacity, direct->count + 1, sizeof *vars);
    if (vars == NULL)
        return PD_ERROR;
    direct->vars = vars;
    vars[direct->count++] = (pd_direct_var){x, pd_min(x), 0};
    return pd_poll(s, 4);
}

static bool carries_only_its_attribute(const pd_call *call, const pd_var *x, term_t variable)
{
    return pd_put_variable(call, x, variable) && pd_carries_attribute(call, variable) &&
           !pd_carries_foreign_attribute(call, variable);
}

pd_status pd_choose_direct(pd_call *call, const pd_changes *changes, pd_direct *direct, term_t term)
{
    const term_t made = PL_new_term_ref();
    PD_TRY(pd_status_of(made != 0));
    for (size_t i = 0; i < changes->count; i++) {
        const pd_var *const x = changes->list[i].var;
        if (pd_is_fixed(x) && x->has_term && carries_only_its_attribute(call, x, made))
            PD_TRY(add_var(call->store, direct, x));
    }
    if (direct->count == 0)
        return pd_status_of(PL_unify_nil(term));
    direct->functor = PL_new_functor(pd_name.direct, direct->count);
    const term_t variables = PL_new_term_refs((int)direct->count);
    PD_TRY(pd_status_of(variables != 0));
    for (size_t i = 0; i < direct->count; i++)
        PD_TRY(pd_status_of(pd_put_variable(call, direct->vars[i].var, variables + i)));
    return pd_status_of(PL_cons_functor_v(made, direct->functor, variables) &&
                        PL_unify(term, made));
}

static bool is_steady(const pd_direct_var *x, uint64_t solution)
{
    return x->last_change + STEADY_SOLUTIONS <= solution;
}

/* Notes the values of a new solution. False if the burst cannot go on. A value that is not small
 * always counts as changed, since its word is an address. */
static bool note_values(pd_direct *direct)
{
    const uint64_t solution = ++direct->solutions;
    bool goes_on = solution < direct->burst_start + LONGEST_BURST;
    for (pd_direct_var *x = direct->vars; x != direct->vars + direct->count; x++) {
        if (pd_min(x->var) == x->value && pd_max(x->var) == x->value && pd_fits(x->value))
            continue;
        goes_on &= !is_steady(x, direct->burst_start);
        *x = (pd_direct_var){x->var, pd_is_fixed(x->var) ? pd_min(x->var) : INT64_MAX, solution};
    }
    return goes_on;
}

static size_t count_steady(const pd_direct *direct)
{
    size_t count = 0;
    for (size_t i = 0; i < direct->count; i++)
        count += is_steady(&direct->vars[i], direct->solutions);
    return count;
}

static pd_status start_burst(pd_call *call, pd_direct *direct, size_t steady, term_t term,
                             term_t burst)
{
    const term_t values = PL_new_term_refs((int)direct->count);
    const term_t others = PL_new_term_refs((int)(direct->count - steady));
    PD_TRY(pd_status_of(values != 0 && others != 0));
    direct->burst_start = direct->solutions;
    direct->burst_functor = PL_new_functor(pd_name.direct, direct->count - steady);
    for (size_t i = 0, other = 0; i < direct->count; i++)
        PD_TRY(pd_status_of(is_steady(&direct->vars[i], direct->burst_start)
                                ? PL_put_int64(values + i, direct->vars[i].value)
                                : PL_get_arg(i + 1, term, others + other++)));
    return pd_status_of(PL_cons_functor_v(call->cell, direct->functor, values) &&
                        PL_unify(term, call->cell) &&
                        PL_cons_functor_v(call->cell, direct->burst_functor, others) &&
                        PL_unify(burst, call->cell));
}

/* Outside a burst no variable is steady at burst_start. */
static pd_status bind_others(pd_call *call, const pd_direct *direct, term_t term,
                             pd_binding *binding)
{
    const functor_t functor = direct->burst_start == 0 ? direct->functor : direct->burst_functor;
    const term_t values = PL_new_term_refs((int)PL_functor_arity(functor));
    PD_TRY(pd_status_of(values != 0));
    call->visit = ++call->bridge->visit;
    term_t value = values;
    for (const pd_direct_var *x = direct->vars; x != direct->vars + direct->count; x++) {
        if (!pd_is_fixed(x->var)) {
            *binding = PD_BOUND_SOME;
            value++;
            continue;
        }
        call->bridge->infos[x->var->id].visit = call->visit;
        if (!is_steady(x, direct->burst_start))
            PD_TRY(pd_status_of(pd_put_integer(call->store, value++, pd_wide_min(x->var))));
    }
    return pd_status_of(PL_cons_functor_v(call->cell, functor, values) &&
                        PL_unify(term, call->cell));
}

pd_status pd_bind_direct(pd_call *call, pd_direct *direct, bool is_new, term_t term, term_t burst,
                         pd_binding *binding)
{
    *binding = PD_BOUND_ALL;
    if (direct->count == 0)
        return PD_OK;
    if (direct->count <= FEWEST_STEADY)
        return bind_others(call, direct, term, binding);
    if (is_new && !note_values(direct) && direct->burst_start != 0) {
        direct->burst_start = 0;
        *binding = PD_BURST_ENDS;
        return PD_OK;
    }
    const size_t steady = direct->burst_start == 0 ? count_steady(direct) : 0;
    if (steady < FEWEST_STEADY || 2 * steady < direct->count || steady == direct->count)
        return bind_others(call, direct, term, binding);
    *binding = PD_BURST_STARTS;
    return start_burst(call, direct, steady, term, burst);
}
