#include "swipl/joining.h"

#include "swipl/adoption.h"
#include "swipl/attribute.h"
#include "swipl/goals.h"

/* The most that small components have. */
enum {
    MOST_VARIABLES = 32,
    MOST_OPERANDS = 512
};

/* The complete components that a constraint joins to an incomplete one, if they are small. */
typedef struct {
    const pd_call *call;
    term_t attribute;
    pd_var *vars[MOST_VARIABLES];
    size_t count, operands;
} small_components;

/* PD_ENTAILED if they are too large. */
static pd_status add_to_small(small_components *small, pd_var *x)
{
    for (size_t i = 0; i < small->count; i++)
        if (small->vars[i] == x)
            return PD_OK;
    if (small->count == MOST_VARIABLES)
        return PD_ENTAILED;
    small->vars[small->count++] = x;
    return PD_OK;
}

static pd_status add_operand_to_small(void *context, term_t operand)
{
    small_components *const small = context;
    if (++small->operands > MOST_OPERANDS)
        return PD_ENTAILED;
    pd_var *const x = pd_find_attribute(small->call, operand, small->attribute)
                          ? pd_owned_var(small->call, small->attribute)
                          : NULL;
    return x == NULL || pd_has_flag(x, PD_INCOMPLETE) ? PD_OK : add_to_small(small, x);
}

static pd_status add_entry_to_small(void *context, term_t entry)
{
    return pd_each_operand(entry, add_operand_to_small, context);
}

static pd_status find_small_components(const pd_reader *reader, small_components *small)
{
    const pd_call *const call = reader->call;
    pd_status status = PD_OK;
    for (size_t i = 0; status == PD_OK && i < reader->mentioned; i++) {
        pd_var *const x = call->bridge->mentioned[i];
        if (!pd_has_flag(x, PD_INCOMPLETE) && pd_put_attribute(call, x) &&
            pd_has_argument(call, PD_FIRST_GOAL_ARG))
            status = add_to_small(small, x);
    }
    for (size_t i = 0; status == PD_OK && i < small->count; i++)
        status = pd_put_attribute(call, small->vars[i])
                     ? pd_each_entry(call, call->attribute, add_entry_to_small, small)
                     : PD_ERROR;
    return status;
}

static bool mentions_incomplete(const pd_reader *reader)
{
    const pd_bridge *const b = reader->call->bridge;
    for (size_t i = 0; b->has_frontier && i < reader->mentioned; i++)
        if (pd_has_flag(b->mentioned[i], PD_INCOMPLETE))
            return true;
    return false;
}

pd_status pd_join_mentioned(const pd_reader *reader)
{
    pd_call *const call = reader->call;
    if (!mentions_incomplete(reader))
        return PD_OK;
    small_components small = {.call = call, .attribute = reader->argument};
    const pd_status found =
        call->adopts == PD_ADOPTS_LAZILY ? find_small_components(reader, &small) : PD_ENTAILED;
    PD_TRY(found);
    if (found == PD_ENTAILED)
        call->adopts = PD_ADOPTS_COMPONENTS;
    for (size_t i = 0; found == PD_OK && i < small.count; i++)
        pd_change_flags(call->store, small.vars[i], 0, PD_PARTIAL);
    for (size_t i = 0; i < reader->mentioned; i++) {
        pd_var *const x = call->bridge->mentioned[i];
        if (pd_has_flag(x, PD_INCOMPLETE))
            PD_TRY(pd_await_goals(call, x));
        else if (found == PD_OK)
            pd_change_flags(call->store, x, 0, PD_PARTIAL);
    }
    return PD_OK;
}
