/* The names under which the host posts linear constraints. */
#include "propagators/families.h"
#include "propagators/linear/forms.h"

typedef enum {
    PLAIN,
    IF,
    IFF
} reification;

static pd_status post(pd_store *s, pd_linear linear, reification how, const pd_arg *truth)
{
    if (how == PLAIN)
        return pd_post_linear(s, linear);
    return pd_post_controlled(s, linear, (pd_control){truth->var, 1, true, how == IFF});
}

/* (Coefficients, Variables, Constant, Truth) */
static pd_status post_sum(pd_store *s, const pd_arg *args, pd_relation relation, reification how)
{
    const size_t count = args[0].count;
    pd_term *const terms = pd_scratch(s, count, sizeof *terms);
    if (terms == NULL || count != args[1].count)
        return terms == NULL ? PD_ERROR : PD_FAILED;
    for (size_t i = 0; i < count; i++)
        terms[i] = (pd_term){args[0].values[i], args[1].vars[i]};
    return post(s, (pd_linear){terms, count, relation, args[2].value}, how, &args[3]);
}

/* (X, Y, C, Truth) for X against Y + C */
static pd_status post_offset(pd_store *s, const pd_arg *args, pd_relation relation, reification how)
{
    pd_term terms[] = {{pd_small(1), args[0].var}, {pd_small(-1), args[1].var}};
    return post(s, (pd_linear){terms, 2, relation, args[2].value}, how, &args[3]);
}

#define VARIANT(name, shape, relation, how)                                                        \
    static pd_status name(pd_store *s, const pd_arg *args)                                         \
    {                                                                                              \
        return shape(s, args, relation, how);                                                      \
    }
VARIANT(linear_eq, post_sum, PD_EQ, PLAIN)
VARIANT(linear_ne, post_sum, PD_NE, PLAIN)
VARIANT(linear_le, post_sum, PD_LE, PLAIN)
VARIANT(linear_eq_if, post_sum, PD_EQ, IF)
VARIANT(linear_ne_if, post_sum, PD_NE, IF)
VARIANT(linear_le_if, post_sum, PD_LE, IF)
VARIANT(linear_eq_iff, post_sum, PD_EQ, IFF)
VARIANT(linear_ne_iff, post_sum, PD_NE, IFF)
VARIANT(linear_le_iff, post_sum, PD_LE, IFF)
VARIANT(eq_iff, post_offset, PD_EQ, IFF)
VARIANT(ne_iff, post_offset, PD_NE, IFF)
VARIANT(le_iff, post_offset, PD_LE, IFF)
VARIANT(x_leq_y_plus_c, post_offset, PD_LE, PLAIN)

static pd_status peq(pd_store *s, const pd_arg *args)
{
    return pd_post_equal(s, args[0].var, args[1].var);
}

static pd_status pneq(pd_store *s, const pd_arg *args)
{
    return pd_post_binary(s, 1, args[0].var, -1, args[1].var, PD_NE, pd_small(0));
}

static pd_status pgeq(pd_store *s, const pd_arg *args)
{
    return pd_post_binary(s, -1, args[0].var, 1, args[1].var, PD_LE, pd_small(0));
}

static pd_status post_addition(pd_store *s, pd_var *x, pd_var *y, pd_relation relation, pd_var *z)
{
    pd_term terms[] = {{pd_small(1), x}, {pd_small(1), y}, {pd_small(-1), z}};
    return pd_post_linear(s, (pd_linear){terms, 3, relation, pd_small(0)});
}

static pd_status pplus(pd_store *s, const pd_arg *args)
{
    return post_addition(s, args[0].var, args[1].var, PD_EQ, args[2].var);
}

static pd_status x_neq_y_plus_z(pd_store *s, const pd_arg *args)
{
    return post_addition(s, args[1].var, args[2].var, PD_NE, args[0].var);
}

const pd_primitive pd_linear_primitives[] = {
    {"linear_eq", "IXi", linear_eq},
    {"linear_ne", "IXi", linear_ne},
    {"linear_le", "IXi", linear_le},
    {"linear_eq_if", "IXix", linear_eq_if},
    {"linear_ne_if", "IXix", linear_ne_if},
    {"linear_le_if", "IXix", linear_le_if},
    {"linear_eq_iff", "IXix", linear_eq_iff},
    {"linear_ne_iff", "IXix", linear_ne_iff},
    {"linear_le_iff", "IXix", linear_le_iff},
    {"eq_iff", "xxix", eq_iff},
    {"ne_iff", "xxix", ne_iff},
    {"le_iff", "xxix", le_iff},
    {"x_leq_y_plus_c", "xxi", x_leq_y_plus_c},
    {"peq", "xx", peq},
    {"pneq", "xx", pneq},
    {"pgeq", "xx", pgeq},
    {"pplus", "xxx", pplus},
    {"x_neq_y_plus_z", "xxx", x_neq_y_plus_z},
    {0},
};
