#include "swipl/binding.h"

#include <stdlib.h>

#include "swipl/attribute.h"

struct pd_bound_var {
    const pd_var *var;
    int64_t value;        /* in the last solution */
    uint64_t last_change; /* the number of a solution */
};

enum {
    STEADY_SOLUTIONS = 16, /* a variable is steady if it has kept its value for so many */
    FEWEST_STEADY = 12,    /* that are worth a burst */
    LONGEST_BURST = 128    /* more may have become steady by then */
};

static struct {
    atom_t template, partial, leave;
    functor_t burst;
} names;

static pd_status add_var(pd_store *s, pd_binder *binder, const pd_var *x)
{
    pd_bound_var *const vars =
        pd_reserve(s, binder->vars, &binder->capacity, binder->count + 1, sizeof *vars);
    if (vars == NULL)
        return PD_ERROR;
    binder->vars = vars;
    vars[binder->count++] = (pd_bound_var){x, pd_min(x), 0};
    return pd_poll(s, 4);
}

static bool carries_only_its_attribute(const pd_call *call, const pd_var *x, term_t variable)
{
    return pd_put_variable(call, x, variable) && pd_carries_attribute(call, variable) &&
           !pd_carries_foreign_attribute(call, variable);
}

pd_status pd_make_template(pd_call *call, const pd_changes *changes, pd_binder *binder,
                           term_t template)
{
    const term_t made = PL_new_term_ref();
    PD_TRY(pd_status_of(made != 0));
    for (size_t i = 0; i < changes->count; i++) {
        const pd_var *const x = changes->list[i].var;
        if (pd_is_fixed(x) && x->has_term && carries_only_its_attribute(call, x, made))
            PD_TRY(add_var(call->store, binder, x));
    }
    if (binder->count == 0)
        return pd_status_of(PL_unify_nil(template));
    binder->functor = PL_new_functor(names.template, binder->count);
    const term_t variables = PL_new_term_refs((int)binder->count);
    PD_TRY(pd_status_of(variables != 0));
    for (size_t i = 0; i < binder->count; i++)
        PD_TRY(pd_status_of(pd_put_variable(call, binder->vars[i].var, variables + i)));
    return pd_status_of(PL_cons_functor_v(made, binder->functor, variables) &&
                        PL_unify(template, made));
}

static bool is_steady(const pd_bound_var *x, uint64_t solution)
{
    return x->last_change + STEADY_SOLUTIONS <= solution;
}

/* Notes the values of a new solution. False if the burst cannot go on. A value that is not small
 * always counts as changed, since its word is an address. */
static bool note_values(pd_binder *binder)
{
    const uint64_t solution = ++binder->solutions;
    bool goes_on = solution < binder->burst_start + LONGEST_BURST;
    for (pd_bound_var *x = binder->vars; x != binder->vars + binder->count; x++) {
        if (pd_min(x->var) == x->value && pd_max(x->var) == x->value && pd_fits(x->value))
            continue;
        goes_on &= !is_steady(x, binder->burst_start);
        *x = (pd_bound_var){x->var, pd_is_fixed(x->var) ? pd_min(x->var) : INT64_MAX, solution};
    }
    return goes_on;
}

static size_t count_steady(const pd_binder *binder)
{
    size_t count = 0;
    for (size_t i = 0; i < binder->count; i++)
        count += is_steady(&binder->vars[i], binder->solutions);
    return count;
}

static pd_status start_burst(pd_call *call, pd_binder *binder, size_t steady, term_t template,
                             term_t binding)
{
    const term_t values = PL_new_term_refs((int)binder->count);
    const term_t others = PL_new_term_refs((int)(binder->count - steady));
    PD_TRY(pd_status_of(values != 0 && others != 0));
    binder->burst_start = binder->solutions;
    binder->burst_functor = PL_new_functor(names.template, binder->count - steady);
    for (size_t i = 0, other = 0; i < binder->count; i++)
        PD_TRY(pd_status_of(is_steady(&binder->vars[i], binder->burst_start)
                                ? PL_put_int64(values + i, binder->vars[i].value)
                                : PL_get_arg(i + 1, template, others + other++)));
    return pd_status_of(PL_cons_functor_v(call->cell, binder->functor, values) &&
                        PL_unify(template, call->cell) &&
                        PL_cons_functor_v(call->cell, binder->burst_functor, others) &&
                        PL_unify_term(binding, PL_FUNCTOR, names.burst, PL_TERM, call->cell));
}

/* Outside a burst no variable is steady at burst_start. */
static pd_status bind_others(pd_call *call, const pd_binder *binder, term_t template,
                             term_t binding)
{
    const functor_t functor = binder->burst_start == 0 ? binder->functor : binder->burst_functor;
    const term_t values = PL_new_term_refs((int)PL_functor_arity(functor));
    PD_TRY(pd_status_of(values != 0));
    call->visit = ++call->bridge->visit;
    term_t value = values;
    bool is_partial = false;
    for (const pd_bound_var *x = binder->vars; x != binder->vars + binder->count; x++) {
        if (!pd_is_fixed(x->var)) {
            is_partial = true;
            value++;
            continue;
        }
        call->bridge->infos[x->var->id].visit = call->visit;
        if (!is_steady(x, binder->burst_start))
            PD_TRY(pd_status_of(pd_put_integer(call->store, value++, pd_wide_min(x->var))));
    }
    return pd_status_of(PL_cons_functor_v(call->cell, functor, values) &&
                        PL_unify(template, call->cell) &&
                        (!is_partial || PL_unify_atom(binding, names.partial)));
}

pd_status pd_leave_template(pd_binder *binder, term_t binding)
{
    if (binder->burst_start == 0)
        binder->count = binder->solutions = 0;
    binder->burst_start = 0;
    binder->is_pending = true;
    return pd_status_of(PL_unify_atom(binding, names.leave));
}

pd_status pd_bind_template(pd_call *call, pd_binder *binder, term_t template, term_t binding)
{
    const bool is_new = !binder->is_pending;
    binder->is_pending = false;
    if (binder->count == 0)
        return PD_OK;
    if (binder->count <= FEWEST_STEADY)
        return bind_others(call, binder, template, binding);
    if (is_new && !note_values(binder) && binder->burst_start != 0)
        return pd_leave_template(binder, binding);
    const size_t steady = binder->burst_start == 0 ? count_steady(binder) : 0;
    if (steady < FEWEST_STEADY || 2 * steady < binder->count || steady == binder->count)
        return bind_others(call, binder, template, binding);
    binder->is_pending = true;
    return start_burst(call, binder, steady, template, binding);
}

void pd_release_binder(pd_store *s, void *binder)
{
    (void)s;
    free(((pd_binder *)binder)->vars);
}

void pd_install_binding(void)
{
    names.template = PL_new_atom("template");
    names.partial = PL_new_atom("partial");
    names.leave = PL_new_atom("leave");
    names.burst = PL_new_functor(PL_new_atom("burst"), 1);
}
