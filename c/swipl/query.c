/* Questions about a variable. They change nothing. */
#include "swipl/attribute.h"
#include "swipl/install.h"

/* A variable that no change has met yet is unconstrained. */
static pd_status find(pd_call *call, term_t handle, term_t attribute, const pd_var **found)
{
    static const pd_var unconstrained = {.min = -INT64_MAX, .max = INT64_MAX};
    pd_var *x = NULL;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_var_of_attribute(call, attribute, &x));
    *found = x == NULL ? &unconstrained : x;
    return PD_OK;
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

typedef bool (*answer_function)(pd_store *s, const pd_var *x, term_t answer);

static foreign_t ask(answer_function unify, term_t handle, term_t attribute, term_t answer,
                     term_t result)
{
    pd_call call;
    const pd_var *x = NULL;
    pd_status status = find(&call, handle, attribute, &x);
    if (status == PD_OK && unify != NULL)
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

/* ask_owner(+Handle, +Attribute, -Result): Result is [] if the store owns the attribute. */
static foreign_t ask_owner(term_t handle, term_t attribute, term_t result)
{
    return ask(NULL, handle, attribute, 0, result);
}

void pd_install_query(void)
{
    pd_define("ask_bounds", 4, ask_bounds);
    pd_define("ask_ranges", 4, ask_ranges);
    pd_define("ask_size", 4, ask_size);
    pd_define("ask_degree", 4, ask_degree);
    pd_define("ask_owner", 3, ask_owner);
}
