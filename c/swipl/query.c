/* Questions about a variable. They change nothing, but that the store may have to adopt it. */
#include "swipl/adoption.h"
#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/install.h"
#include "swipl/snapshot.h"

static pd_status adopt_for_question(pd_call *call, term_t attribute, bool needs_goals, pd_var **x)
{
    pd_reader reader;
    PD_TRY(pd_review_if_due(call));
    PD_TRY(pd_begin_adopting_change(call));
    pd_start_reading(&reader, call);
    PD_TRY(pd_var_of_attribute(call, attribute, x));
    if (needs_goals)
        PD_TRY(pd_await_goals(call, *x));
    PD_TRY(pd_propagate_and_adopt(&reader));
    return pd_update_snapshots(&reader);
}

static pd_status find(pd_call *call, term_t handle, term_t attribute, bool needs_goals, pd_var **x)
{
    PD_TRY(pd_enter(call, handle));
    *x = pd_owned_var(call, attribute);
    if (*x != NULL && !(needs_goals && pd_has_flag(*x, PD_FRONTIER)))
        return PD_OK;
    return adopt_for_question(call, attribute, needs_goals, x);
}

static bool unify_bounds(pd_store *s, const pd_var *x, term_t answer)
{
    const term_t lo = PL_new_term_refs(2);
    return lo != 0 && pd_put_integer(s, lo, pd_wide_min(x)) &&
           pd_put_integer(s, lo + 1, pd_wide_max(x)) && PL_cons_functor_v(lo, pd_name.pair, lo) &&
           PL_unify(answer, lo);
}

static bool unify_ranges(pd_store *s, const pd_var *x, term_t answer)
{
    const term_t ranges = PL_new_term_ref();
    return ranges != 0 && pd_put_set(s, ranges, pd_domain(s, x)) && PL_unify(answer, ranges);
}

static bool unify_size(pd_store *s, const pd_var *x, term_t answer)
{
    return pd_unify_integer(s, answer, pd_wide_size(s, x));
}

static bool unify_degree(pd_store *s, const pd_var *x, term_t answer)
{
    return pd_unify_integer(s, answer, pd_small((int64_t)pd_degree(x, false)));
}

static bool unify_propagators(pd_store *s, const pd_var *x, term_t answer)
{
    (void)s;
    const term_t head = PL_new_term_ref(), tail = PL_copy_term_ref(answer);
    if (head == 0 || tail == 0)
        return false;
    for (size_t i = 0; i < x->arc_count; i++) {
        const pd_prop *const p = x->arcs[i].prop;
        const size_t constraints = pd_is_entailed(p) ? 0
                                   : p->type->multiplicity == NULL
                                       ? 1
                                       : p->type->multiplicity(p, false);
        if (constraints != 0 &&
            !(PL_unify_list(tail, head, tail) &&
              PL_unify_term(head, PL_FUNCTOR_CHARS, "propagator", 3, PL_INT64, (int64_t)p->id,
                            PL_UTF8_CHARS, p->type->name, PL_INT64, (int64_t)constraints)))
            return false;
    }
    return PL_unify_nil(tail);
}

typedef bool (*answer_function)(pd_store *s, const pd_var *x, term_t answer);

static foreign_t ask(answer_function unify, term_t handle, term_t attribute, term_t answer,
                     term_t result)
{
    pd_call call;
    pd_var *x = NULL;
    pd_status status = find(&call, handle, attribute, unify == unify_degree, &x);
    if (status == PD_OK)
        status = pd_status_of(unify(call.store, x, answer));
    return pd_leave(&call, status, result);
}

/* Each is ask_...(+Handle, +Attribute, -Answer, -Result). */
#define QUESTION(name)                                                                             \
    static foreign_t ask_##name(term_t handle, term_t attribute, term_t answer, term_t result)     \
    {                                                                                              \
        return ask(unify_##name, handle, attribute, answer, result);                               \
    }
QUESTION(bounds)
QUESTION(ranges)
QUESTION(size)
QUESTION(degree)
QUESTION(propagators)

/* ask_owner(+Handle, +Attribute, -Result): Result stays unbound if the store owns the whole
 * component of the attribute. */
static foreign_t ask_owner(term_t handle, term_t attribute, term_t result)
{
    pd_call call;
    pd_var *x = NULL;
    pd_status status = pd_enter(&call, handle);
    if (status == PD_OK)
        status = pd_var_of_attribute(&call, attribute, &x);
    return pd_leave(&call, status, result);
}

void pd_install_query(void)
{
    pd_define("ask_bounds", 4, ask_bounds);
    pd_define("ask_ranges", 4, ask_ranges);
    pd_define("ask_size", 4, ask_size);
    pd_define("ask_degree", 4, ask_degree);
    pd_define("ask_propagators", 4, ask_propagators);
    pd_define("ask_owner", 3, ask_owner);
}
