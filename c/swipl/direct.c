#include "swipl/direct.h"

#include "swipl/attribute.h"

static pd_status add_var(pd_store *s, pd_direct *direct, const pd_var *x)
{
    const pd_var **const vars =
        pd_reserve(s, direct->vars, &direct->capacity, direct->count + 1, sizeof(pd_var *));
    if (vars == NULL)
        return PD_ERROR;
    direct->vars = vars;
    vars[direct->count++] = x;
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
        PD_TRY(pd_status_of(pd_put_variable(call, direct->vars[i], variables + i)));
    return pd_status_of(PL_cons_functor_v(made, direct->functor, variables) &&
                        PL_unify(term, made));
}

pd_status pd_bind_direct(pd_call *call, const pd_direct *direct, term_t term, bool *some_are_open)
{
    if (direct->count == 0)
        return PD_OK;
    const term_t values = PL_new_term_refs((int)direct->count);
    PD_TRY(pd_status_of(values != 0));
    call->visit = ++call->bridge->visit;
    for (size_t i = 0; i < direct->count; i++) {
        const pd_var *const x = direct->vars[i];
        if (!pd_is_fixed(x)) {
            *some_are_open = true;
            continue;
        }
        call->bridge->infos[x->id].visit = call->visit;
        PD_TRY(pd_status_of(pd_put_integer(call->store, values + i, pd_wide_min(x))));
    }
    return pd_status_of(PL_cons_functor_v(call->cell, direct->functor, values) &&
                        PL_unify(term, call->cell));
}
