/* The distance |x - y|: equal to z, other than z, or at least z. */
#include "propagators/arithmetic/operation.h"
#include "propagators/linear/linear.h"

static pd_range distances(pd_store *s, const pd_var *x, const pd_var *y)
{
    if (x == y)
        return (pd_range){pd_small(0), pd_small(0)};
    const pd_int lo = pd_sub(s, pd_wide_min(x), pd_wide_max(y));
    const pd_int hi = pd_sub(s, pd_wide_max(x), pd_wide_min(y));
    return (pd_range){pd_greater(pd_greater(lo, pd_neg(hi)), pd_small(0)),
                      pd_greater(hi, pd_neg(lo))};
}

/* Once one operand cannot be the lower by z, it is the upper by z. */
static void add_separation(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    const pd_operation *const op = (const pd_operation *)p;
    const pd_int gap = pd_wide_min(op->z);
    for (size_t i = 0; i < 2; i++) {
        const pd_var *const upper = op->vars[i], *const lower = op->vars[1 - i];
        if (pd_lt(pd_sub(s, pd_wide_max(lower), pd_wide_min(upper)), gap))
            pd_add_difference(graph, 1, lower, -1, upper, pd_neg(gap));
    }
}

/* Equal */

static bool apply_distance(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_abs(pd_sub(s, x, y));
    return true;
}

static bool shrink_distance(pd_store *s, pd_case *c)
{
    return pd_meet(&c->z, pd_small(0), PD_SUP) &&
           (c->order > 0 ? pd_shrink_sum(s, &c->y, &c->z, &c->x)
                         : pd_shrink_sum(s, &c->x, &c->z, &c->y));
}

static pd_status simplify_distance(pd_store *s, const pd_operation *op)
{
    if (op->x == op->y)
        return pd_entailed_by(pd_fix(s, op->z, 0));
    if (pd_is_fixed_to(op->z, 0))
        return pd_become_equal(s, op->x, 1, op->y);

    /* A sum of three open terms would keep only bounds. */
    if (!pd_is_fixed(op->x) && !pd_is_fixed(op->y) && !pd_is_fixed(op->z) &&
        pd_has_few_pairs(s, op))
        return PD_OK;
    for (size_t i = 0; i < 2; i++) {
        pd_var *const upper = op->vars[i], *const lower = op->vars[1 - i];
        if (pd_le(pd_wide_max(lower), pd_wide_min(upper))) {
            pd_term terms[] = {{pd_small(1), lower}, {pd_small(1), op->z}, {pd_small(-1), upper}};
            return pd_entailed_by(pd_post_linear(s, (pd_linear){terms, 3, PD_EQ, pd_small(0)}));
        }
    }
    return PD_OK;
}

/* Domain consistency, for three words. */
static pd_status narrow_words(pd_store *s, pd_var *x, pd_var *y, pd_var *z)
{
    const int64_t offset = y->base - x->base;
    uint64_t x_word = 0, y_word = 0, z_word = 0;
    PD_EACH_BIT(bit, z->bits) {
        const int64_t distance = z->base + (int64_t)bit;
        const uint64_t above = x->bits & pd_shift_bits(y->bits, offset + distance);
        const uint64_t below = x->bits & pd_shift_bits(y->bits, offset - distance);
        x_word |= above | below;
        y_word |=
            pd_shift_bits(above, -offset - distance) | pd_shift_bits(below, -offset + distance);
        z_word |= (uint64_t)((above | below) != 0) << bit;
    }
    PD_TRY(pd_keep_word(s, z, z->base, z_word));
    PD_TRY(pd_keep_word(s, x, x->base, x_word));
    PD_TRY(pd_keep_word(s, y, y->base, y_word));
    return pd_is_fixed(z) && (pd_is_fixed(x) || pd_is_fixed(y)) ? PD_ENTAILED : PD_FIXPOINT;
}

/* The bounds of x, from those of y and z. */
static pd_status narrow_operand(pd_store *s, pd_var *x, const pd_var *y, const pd_var *z)
{
    const bool may_be_below = pd_min(x) <= pd_max(y) - pd_min(z);
    const bool may_be_above = pd_max(x) >= pd_min(y) + pd_min(z);
    return pd_set_bounds(s, x, may_be_below ? pd_min(y) - pd_max(z) : pd_min(y) + pd_min(z),
                         may_be_above ? pd_max(y) + pd_max(z) : pd_max(y) - pd_min(z));
}

static pd_status propagate_distance(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    if (!pd_in_small_lane(s, op) || x == y || pd_min(z) < 0)
        return pd_propagate_function(s, p);
    if (x->bits != 0 && y->bits != 0 && z->bits != 0 && pd_is_within(x, PD_LIMIT / 4) &&
        pd_is_within(y, PD_LIMIT / 4))
        return narrow_words(s, x, y, z);
    if (pd_is_fixed(z) && pd_is_fixed(x) != pd_is_fixed(y))
        return pd_propagate_function(s, p);

    const int64_t lo = pd_min(x) - pd_max(y), hi = pd_max(x) - pd_min(y);
    PD_TRY(pd_set_bounds(s, z, lo > -hi ? lo : -hi, hi > -lo ? hi : -lo));
    if (pd_is_fixed(x) && pd_is_fixed(y))
        return PD_ENTAILED;
    const uint64_t before = s->narrowings;
    PD_TRY(narrow_operand(s, x, y, z));
    PD_TRY(narrow_operand(s, y, x, z));
    return s->narrowings == before && !pd_is_fixed(z) ? PD_FIXPOINT : PD_OK;
}

static void add_distance_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    const pd_operation *const op = (const pd_operation *)p;
    add_separation(s, p, graph);
    if (pd_is_finite(pd_wide_max(op->z))) {
        pd_add_difference(graph, 1, op->x, -1, op->y, pd_wide_max(op->z));
        pd_add_difference(graph, -1, op->x, 1, op->y, pd_wide_max(op->z));
    }
    for (size_t i = 0; i < 2; i++) {
        const pd_range other = pd_bounds(op->vars[1 - i]);
        if (pd_is_finite(other.hi))
            pd_add_difference(graph, 1, op->vars[i], -1, op->z, other.hi);
        if (pd_is_finite(other.lo))
            pd_add_difference(graph, -1, op->vars[i], -1, op->z, pd_neg(other.lo));
    }
}

static const pd_function distance = {
    {"absdiff_eq", PD_TERNARY, propagate_distance, .differences = add_distance_differences},
    apply_distance,
    shrink_distance,
    .simplify = simplify_distance,
    .splits_by_order = true};

/* Other */

static pd_status post_disequalities(pd_store *s, pd_var *x, pd_var *y, pd_int gap)
{
    if (pd_sign(gap) >= 0)
        PD_TRY(pd_post_binary(s, 1, x, -1, y, PD_NE, gap));
    return pd_sign(gap) > 0 ? pd_post_binary(s, 1, x, -1, y, PD_NE, pd_neg(gap)) : PD_OK;
}

/* Whether x is fixed midway between the only two values of y. */
static bool is_midway(pd_store *s, const pd_var *x, const pd_var *y)
{
    return pd_is_fixed(x) && pd_is(pd_wide_size(s, y), 2) &&
           pd_eq(pd_sub(s, pd_wide_min(x), pd_wide_min(y)),
                 pd_sub(s, pd_wide_max(y), pd_wide_min(x)));
}

static pd_status propagate_other(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    if (pd_is_fixed(op->z))
        return pd_entailed_by(post_disequalities(s, op->x, op->y, pd_wide_min(op->z)));
    pd_range range = distances(s, op->x, op->y);
    if (pd_is_single(range) || is_midway(s, op->x, op->y) || is_midway(s, op->y, op->x))
        return pd_entailed_by(pd_wide_remove(s, op->z, range.hi));
    return pd_meet(&range, pd_wide_min(op->z), pd_wide_max(op->z)) ? PD_FIXPOINT : PD_ENTAILED;
}

static const pd_prop_type other_distance = {"absdiff_neq", PD_TERNARY,
                                            .propagate = propagate_other};

/* At least */

/* Removes the values of x that are nearer than `gap` to every value of y. */
static pd_status keep_away(pd_store *s, pd_var *x, const pd_var *y, pd_int gap)
{
    const pd_int lo = pd_succ(s, pd_sub(s, pd_wide_max(y), gap));
    const pd_int hi = pd_pred(s, pd_add(s, pd_wide_min(y), gap));
    return pd_le(lo, hi) ? pd_wide_remove_range(s, x, lo, hi) : PD_OK;
}

static pd_status propagate_at_least(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    const pd_range range = distances(s, op->x, op->y);
    PD_TRY(pd_wide_set_max(s, op->z, range.hi));
    if (pd_le(pd_wide_max(op->z), range.lo))
        return PD_ENTAILED;
    const pd_int gap = pd_wide_min(op->z);
    if (pd_sign(gap) <= 0)
        return PD_OK;
    const bool decided = pd_is_fixed(op->z) && (pd_is_fixed(op->x) || pd_is_fixed(op->y));
    PD_TRY(keep_away(s, op->x, op->y, gap));
    PD_TRY(keep_away(s, op->y, op->x, gap));
    return decided ? PD_ENTAILED : PD_OK;
}

static const pd_prop_type least_distance = {"absdiff_geq", PD_TERNARY, propagate_at_least,
                                            .differences = add_separation};

PD_DEFINE_POST(post_equal, distance, 2)

static pd_status post_other(pd_store *s, const pd_arg *args)
{
    pd_var *const x = args[0].var, *const y = args[1].var, *const z = args[2].var;
    if (pd_is_fixed(z))
        return post_disequalities(s, x, y, pd_wide_min(z));
    return pd_post_operation(s, &other_distance, x, y, z, PD_ON_DOMAIN);
}

static pd_status post_at_least(pd_store *s, const pd_arg *args)
{
    return pd_post_operation(s, &least_distance, args[0].var, args[1].var, args[2].var,
                             PD_ON_BOUNDS);
}

const pd_primitive pd_distance_primitives[] = {
    {"absdiff_eq", "vvv", post_equal},
    {"absdiff_neq", "vvx", post_other},
    {"absdiff_geq", "vvv", post_at_least},
    {0},
};
