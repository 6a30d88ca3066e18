#include "swipl/attribute.h"

#include "swipl/adoption.h"
#include "swipl/cells.h"

/* An index is the store's serial number above the variable's id. The number tells an attribute
 * that a later store has taken over, which is still in this store's table. */
enum {
    ID_BITS = 27
};

static int64_t index_of(const pd_bridge *b, uint32_t id)
{
    return (int64_t)b->serial << ID_BITS | id;
}

pd_var *pd_owned_var(const pd_call *call, term_t attribute)
{
    int64_t index = 0;
    if (!PL_get_arg(PD_INDEX_ARG, attribute, call->cell) || !PL_get_int64(call->cell, &index))
        return NULL;
    const uint64_t id = (uint64_t)index - (uint64_t)index_of(call->bridge, 0);
    return id < call->store->var_count && pd_array_get(call->table, id, call->cell) &&
                   PL_same_compound(call->cell, attribute)
               ? call->store->vars[id]
               : NULL;
}

pd_status pd_register_var(pd_call *call, term_t attribute, pd_range bounds, pd_var **x)
{
    pd_bridge *const b = call->bridge;
    pd_var *const made = pd_new_var(call->store, bounds.lo, bounds.hi);
    if (made == NULL)
        return PD_ERROR;
    pd_var_info *const infos =
        pd_reserve(call->store, b->infos, &b->info_capacity, made->id + (size_t)1, sizeof *infos);
    if (infos == NULL)
        return PD_ERROR;
    b->infos = infos;
    infos[made->id] = (pd_var_info){0};
    made->has_term = true;
    atom_t kind = 0;
    _PL_get_arg(PD_KIND_ARG, attribute, call->cell);
    made->host_flags =
        PL_get_atom(call->cell, &kind) && kind == pd_name.auxiliary ? PD_AUXILIARY : 0;
    *x = made;
    call->must_last = true;
    return pd_status_of(pd_array_reach(call->table, made->id, call->cell) &&
                        PL_unify(call->cell, attribute) &&
                        PL_put_int64(call->cell, index_of(b, made->id)) &&
                        pd_set_argument(PD_INDEX_ARG, attribute, call->cell, call->cell + 1));
}

pd_status pd_var_of_attribute(pd_call *call, term_t attribute, pd_var **x)
{
    *x = pd_owned_var(call, attribute);
    if (*x != NULL && (call->adopts != PD_ADOPTS_NOTHING || !pd_has_flag(*x, PD_INCOMPLETE)))
        return PD_OK;
    if (!PL_is_functor(attribute, pd_name.attribute))
        return pd_status_of(PL_type_error("propdsl_attribute", attribute));
    _PL_get_arg(PD_INDEX_ARG, attribute, call->cell);
    if (PL_is_variable(call->cell))
        return call->changes ? pd_adopt(call, attribute, x) : PD_OK;
    return call->adopts == PD_ADOPTS_NOTHING ? pd_request(call, pd_name.stale)
                                             : pd_adopt(call, attribute, x);
}

/* Walks the variable's att(Module, Value, Rest). */
bool pd_find_attribute(const pd_call *call, term_t variable, term_t attribute)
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
    if (!pd_find_attribute(call, variable, call->attribute))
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
    return pd_find_attribute(call, variable, call->cell + 1) &&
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
