#include "swipl/arguments.h"

#include "convergence/governor.h"
#include "swipl/attribute.h"

PD_LINK_INLINE pd_status pd_mention(pd_reader *reader, pd_var *x)
{
    pd_bridge *const b = reader->call->bridge;
    if (reader->mentioned == b->mentioned_capacity) {
        pd_var **const mentioned = pd_reserve(b->store, b->mentioned, &b->mentioned_capacity,
                                              reader->mentioned + 1, sizeof(pd_var *));
        if (mentioned == NULL)
            return PD_ERROR;
        b->mentioned = mentioned;
    }
    b->mentioned[reader->mentioned++] = x;
    pd_reset_drift(b->store, x);
    return PD_OK;
}

static pd_status read_var(pd_reader *reader, term_t term, bool constants_last, pd_var **x)
{
    pd_call *const call = reader->call;
    pd_store *const s = call->store;
    if (pd_find_attribute(call, term, call->attribute)) {
        PD_TRY(pd_var_of_attribute(call, call->attribute, x));
        reader->met_auxiliary |= pd_has_flag(*x, PD_AUXILIARY);
        return pd_mention(reader, *x);
    }
    pd_int value;
    if (!pd_get_small_integer(term, &value)) {
        if (PL_is_variable(term))
            return pd_request(call, pd_name.unattached);
        PD_TRY(pd_status_of(pd_get_integer(s, term, &value)));
    }
    *x = constants_last ? pd_constant(s, value) : pd_scratch_constant(s, value);
    return pd_status_of(*x != NULL);
}

static pd_status read_list(pd_reader *reader, char letter, term_t list, pd_arg *arg)
{
    pd_store *const s = reader->call->store;
    if (!pd_get_length(list, &arg->count))
        return PD_ERROR;
    if (letter == 'I')
        arg->values = pd_scratch(s, arg->count, sizeof(pd_int));
    else
        arg->vars = pd_scratch(s, arg->count, sizeof(pd_var *));
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    for (size_t i = 0; i < arg->count && PL_get_list(list, reader->element, list); i++) {
        PD_TRY(pd_poll(s, 1));
        PD_TRY(letter == 'I' ? pd_status_of(pd_get_integer(s, reader->element, &arg->values[i]))
                             : read_var(reader, reader->element, letter == 'V', &arg->vars[i]));
    }
    return PD_OK;
}

static pd_status read_sets(pd_reader *reader, term_t list, pd_arg *arg)
{
    pd_store *const s = reader->call->store;
    PD_TRY(pd_status_of(pd_get_length(list, &arg->count)));
    arg->sets = pd_scratch(s, arg->count, sizeof(pd_set));
    PD_TRY(pd_status_of(s->fault == PD_NO_FAULT));
    for (size_t i = 0; i < arg->count && PL_get_list(list, reader->element, list); i++)
        PD_TRY(pd_status_of(pd_get_set(s, reader->element, &arg->sets[i])));
    return PD_OK;
}

PD_LINK_INLINE pd_status pd_read_argument(pd_reader *reader, char letter, term_t term, pd_arg *arg)
{
    switch (letter) {
    case 'v':
    case 'x':
        return read_var(reader, term, letter == 'v', &arg->var);
    case 'i':
        return pd_status_of(pd_get_integer(reader->call->store, term, &arg->value));
    case 's':
        return pd_status_of(pd_get_set(reader->call->store, term, &arg->set));
    case 'S':
        return read_sets(reader, term, arg);
    default:
        return read_list(reader, letter, term, arg);
    }
}

pd_status pd_read_arguments(pd_reader *reader, const char *signature, term_t term,
                            pd_arg args[PD_MAX_ARGS])
{
    for (size_t i = 0; signature[i] != '\0'; i++) {
        _PL_get_arg(i + 1, term, reader->argument);
        PD_TRY(pd_read_argument(reader, signature[i], reader->argument, &args[i]));
    }
    return pd_status_of(reader->call->store->fault == PD_NO_FAULT);
}
