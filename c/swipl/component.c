/* Reading the part of the store that some variables are connected to. */
#include "swipl/attribute.h"
#include "swipl/goals.h"
#include "swipl/install.h"

/* The variables are the reader's mentioned ones, and are walked in that order. A goal is taken
 * with the first of its variables. */
typedef struct {
    pd_reader reader;
    uint64_t reached, walked; /* the visit of a variable */
    term_t primitives, head;
} walk;

static functor_t domain, remembered;

static pd_status reach(void *context, term_t operand)
{
    walk *const w = context;
    pd_call *const call = w->reader.call;
    pd_var *x = NULL;
    if (!PL_is_variable(operand))
        return PD_OK;
    PD_TRY(pd_get_var(call, operand, &x));
    pd_var_info *const info = &call->bridge->infos[x->id];
    if (info->visit >= w->reached)
        return info->visit == w->walked ? PD_ENTAILED : PD_OK;
    info->visit = w->reached;
    return pd_mention(&w->reader, x);
}

static pd_status add_primitive(void *context, const pd_primitive *row, term_t primitive)
{
    (void)row;
    const walk *const w = context;
    if (PL_is_functor(primitive, domain) || PL_is_functor(primitive, remembered))
        return PD_OK;
    return pd_status_of(PL_unify_list(w->primitives, w->head, w->primitives) &&
                        PL_unify(w->head, primitive));
}

static pd_status take_entry(void *context, term_t entry)
{
    const pd_status status = pd_each_operand(entry, reach, context);
    if (status != PD_OK)
        return status == PD_ENTAILED ? PD_OK : status;
    return pd_each_primitive(entry, add_primitive, context);
}

static pd_status read_in(pd_call *call, term_t handle, term_t roots, term_t vars, term_t primitives)
{
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_begin_change(call));
    pd_bridge *const b = call->bridge;
    walk w = {.reached = b->visit + 1, .walked = b->visit + 2};
    b->visit = w.walked;
    pd_start_reading(&w.reader, call);
    const term_t rest = PL_new_term_refs(3);
    w.primitives = rest + 1;
    w.head = rest + 2;
    PD_TRY(pd_status_of(rest != 0 && PL_put_term(rest, roots) &&
                        PL_put_term(w.primitives, primitives)));
    while (PL_get_list(rest, w.head, rest))
        PD_TRY(reach(&w, w.head));

    PD_TRY(pd_status_of(PL_put_term(rest, vars)));
    for (size_t i = 0; i < w.reader.mentioned; i++) {
        const pd_var *const x = b->mentioned[i];
        PD_TRY(pd_status_of(pd_put_variable(call, x, w.reader.element) &&
                            PL_unify_list(rest, w.head, rest) &&
                            PL_unify(w.head, w.reader.element)));
        PD_TRY(pd_each_entry(call, call->attribute, take_entry, &w));
        b->infos[x->id].visit = w.walked;
    }
    return pd_status_of(PL_unify_nil(rest) && PL_unify_nil(w.primitives));
}

/* read_component(+Roots, -Vars, -Primitives, +Handle, -Result) */
static foreign_t read_component(term_t roots, term_t vars, term_t primitives, term_t handle,
                                term_t result)
{
    pd_call call;
    return pd_leave(&call, read_in(&call, handle, roots, vars, primitives), result);
}

void pd_install_component(void)
{
    domain = PL_new_functor(PL_new_atom("domain"), 2);
    remembered = PL_new_functor(PL_new_atom("remembered"), 1);
    pd_define("read_component", 5, read_component);
}
