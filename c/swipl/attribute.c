#include "swipl/attribute.h"

#include "swipl/cells.h"

static pd_status register_var(pd_call *call, term_t attribute, pd_var **x)
{
    pd_bridge *const b = call->bridge;
    pd_var *const made = pd_new_var(call->store, PD_INF, PD_SUP);
    if (made == NULL)
        return PD_ERROR;
    pd_var_info *const infos =
        pd_reserve(call->store, b->infos, &b->info_capacity, made->id + (size_t)1, sizeof *infos);
    if (infos == NULL)
        return PD_ERROR;
    b->infos = infos;
    infos[made->id] = (pd_var_info){0};
    made->has_term = true;
    *x = made;
    return pd_status_of(PL_unify_int64(call->cell, made->id) &&
                        pd_array_reach(call->table, made->id, call->cell) &&
                        PL_unify(call->cell, attribute));
}

pd_status pd_var_of_attribute(pd_call *call, term_t attribute, pd_var **x)
{
    int64_t index = 0;
    *x = NULL;
    if (!PL_get_arg(PD_INDEX_ARG, attribute, call->cell))
        return pd_status_of(PL_type_error("propdsl_attribute", attribute));
    if (!PL_get_int64(call->cell, &index))
        return call->changes ? register_var(call, attribute, x) : PD_OK;
    if ((uint64_t)index >= call->store->var_count ||
        !pd_array_get(call->table, (size_t)index, call->cell) ||
        !PL_same_compound(call->cell, attribute))
        return pd_request(call, pd_name.stale);
    *x = call->store->vars[index];
    return PD_OK;
}

/* Walks the variable's att(Module, Value, Rest), and puts our value in `attribute`. */
static bool find_attribute(const pd_call *call, term_t variable, term_t attribute)
{
    const term_t rest = call->cell;
    atom_t module = 0;
    if (!PL_get_attr(variable, rest))
        return false;
    while (PL_get_arg(1, rest, attribute)) {
        if (PL_get_atom(attribute, &module) && module == pd_name.propdsl)
            return PL_get_arg(2, rest, attribute);
        if (!PL_get_arg(3, rest, rest))
            break;
    }
    return false;
}

pd_status pd_get_var(pd_call *call, term_t variable, pd_var **x)
{
    if (!find_attribute(call, variable, call->attribute))
        return pd_request(call, pd_name.unattached);
    return pd_var_of_attribute(call, call->attribute, x);
}

bool pd_put_attribute(const pd_call *call, const pd_var *x)
{
    return pd_array_get(call->table, x->id, call->attribute);
}

bool pd_put_variable(const pd_call *call, const pd_var *x, term_t variable)
{
    return pd_put_attribute(call, x) && PL_get_arg(PD_VARIABLE_ARG, call->attribute, variable);
}

bool pd_carries_attribute(const pd_call *call, term_t variable)
{
    return find_attribute(call, variable, call->cell + 1) &&
           PL_same_compound(call->cell + 1, call->attribute);
}

bool pd_carries_foreign_attribute(const pd_call *call, term_t variable)
{
    const term_t first = call->cell;
    const term_t part = call->cell + 1;
    atom_t module = 0;
    return PL_get_attr(variable, first) && PL_get_arg(1, first, part) &&
           PL_get_atom(part, &module) &&
           (module != pd_name.propdsl || (PL_get_arg(3, first, part) && !PL_get_nil(part)));
}

bool pd_record(const pd_call *call, const pd_var *x, term_t goal)
{
    const pd_chain goals = {call->attribute, PD_FIRST_GOAL_ARG, PD_ATTRIBUTE_ARITY};
    return pd_put_attribute(call, x) &&
           pd_chain_append(&goals, &call->bridge->infos[x->id].records, goal, call->cell);
}

pd_status pd_record_domain(const pd_call *call, const pd_var *x)
{
    pd_store *const s = call->store;
    const bool is_everything =
        !pd_is_finite(pd_wide_min(x)) && !pd_is_finite(pd_wide_max(x)) && pd_is_interval(x);
    if (pd_is_fixed(x) || is_everything)
        return PD_OK;
    const term_t goal = PL_new_term_refs(2);
    const term_t ranges = goal + 1;
    if (goal == 0 || !pd_put_variable(call, x, goal) || !pd_put_set(s, ranges, pd_domain(s, x)) ||
        !PL_cons_functor(goal, pd_name.domain, goal, ranges) || !pd_record(call, x, goal))
        return PD_ERROR;
    PL_reset_term_refs(goal);
    pd_arena_release(&s->scratch, s->scratch_floor);
    return pd_poll(s, 4);
}
