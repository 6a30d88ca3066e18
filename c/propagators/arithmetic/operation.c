#include "propagators/arithmetic/operation.h"

#include "propagators/linear/linear.h"

static pd_status evaluate(pd_store *s, const pd_function *f, pd_var *x, pd_var *y, pd_var *z)
{
    pd_int value;
    if (!f->apply(s, pd_wide_min(x), pd_wide_min(y), PD_MAX_BITS, &value))
        return PD_FAILED;
    if (pd_is_finite(value))
        return pd_wide_fix(s, z, value);
    const pd_int bound = pd_sign(value) > 0 ? pd_wide_max(z) : pd_wide_min(z);
    return pd_is_finite(bound) ? PD_FAILED : pd_raise(s, PD_TOO_LARGE);
}

pd_status pd_post_operation(pd_store *s, const pd_prop_type *type, pd_var *x, pd_var *y, pd_var *z,
                            pd_events events)
{
    pd_operation *const op = PD_NEW_PROP(s, pd_operation, type, 0);
    if (op == NULL)
        return PD_ERROR;
    op->x = x;
    op->y = y;
    op->z = z;
    events |= PD_ON_SHOW;
    pd_subscribe(s, &op->base, x, events);
    if (y != x)
        pd_subscribe(s, &op->base, y, events);
    if (z != x && z != y)
        pd_subscribe(s, &op->base, z, events);
    return pd_post(s, &op->base);
}

pd_status pd_post_function(pd_store *s, const pd_function *f, pd_var *x, pd_var *y, pd_var *z)
{
    if (pd_is_fixed(x) && pd_is_fixed(y))
        return evaluate(s, f, x, y, z);
    return pd_post_operation(s, &f->type, x, y, z, PD_ON_DOMAIN);
}

pd_status pd_become_equal(pd_store *s, pd_var *z, int sign, pd_var *x)
{
    if (sign < 0)
        return pd_entailed_by(pd_post_binary(s, 1, z, 1, x, PD_EQ, pd_small(0)));
    return z == x ? PD_ENTAILED : pd_entailed_by(pd_post_equal(s, z, x));
}

void pd_add_near_multiple(pd_differences *graph, pd_var *x, int64_t factor, pd_var *y, int64_t lo,
                          int64_t hi)
{
    pd_add_difference(graph, 1, x, -factor, y, pd_small(hi));
    pd_add_difference(graph, -1, x, factor, y, pd_small(-lo));
    const pd_term terms[] = {{pd_small(1), x}, {pd_small(-factor), y}};
    if (lo == hi && x != y)
        pd_add_congruence(graph, terms, 2, pd_small(lo), pd_small(0));
}

static pd_status simplify(pd_store *s, const pd_operation *op)
{
    const pd_function *const f = pd_function_of(op);
    if (pd_is_fixed(op->x) && pd_is_fixed(op->y))
        return pd_entailed_by(evaluate(s, f, op->x, op->y, op->z));
    return f->simplify == NULL ? PD_OK : f->simplify(s, op);
}

static int count_fixed(const pd_operation *op)
{
    return pd_is_fixed(op->x) + pd_is_fixed(op->y) + pd_is_fixed(op->z);
}

static pd_status narrow(pd_store *s, pd_operation *op)
{
    const bool few_pairs = pd_has_few_pairs(s, op);
    if (few_pairs) {
        const pd_status status = pd_narrow_by_pairs(s, op);
        if (status != PD_OK)
            return status;
    }
    const int fixed = count_fixed(op);
    const pd_status status = pd_narrow_by_cases(s, op);
    PD_TRY(status);
    if (pd_is_fixed(op->z) && pd_is_constant(s, op))
        return PD_ENTAILED;
    const bool can_do_better = few_pairs || count_fixed(op) != fixed || pd_has_few_pairs(s, op);
    return can_do_better ? PD_OK : status;
}

pd_status pd_propagate_function(pd_store *s, pd_prop *p)
{
    pd_operation *const op = (pd_operation *)p;
    pd_status status = simplify(s, op);
    if (status != PD_OK)
        return status;

    const uint64_t at_start = s->narrowings;
    status = narrow(s, op);
    if (status != PD_FIXPOINT || s->narrowings == at_start)
        return status;

    const uint64_t at_fixpoint = s->narrowings;
    status = simplify(s, op);
    return status == PD_OK && s->narrowings == at_fixpoint ? PD_FIXPOINT : status;
}
