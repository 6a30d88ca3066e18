/* Remainders: mod has the sign of the divisor, and rem that of the dividend. */
#include "kernel/congruence.h"
#include "propagators/arithmetic/divisors.h"
#include "propagators/arithmetic/magnitude.h"
#include "propagators/linear/linear.h"

static const pd_function modulo;

static bool apply_mod(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_mod(s, x, y);
    return true;
}

static bool apply_rem(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_mod(s, x, (pd_sign(x) < 0) == (pd_sign(y) < 0) ? y : pd_neg(y));
    return true;
}

/* sign * x = sign * quotient * y + z with 0 <= z < y, on the magnitudes of a case. */
static bool shrink_remainder(pd_store *s, pd_case *c, int sign)
{
    if (!pd_meet(&c->z, PD_INF, pd_pred(s, c->y.hi)) ||
        !pd_meet(&c->y, pd_succ(s, c->z.lo), PD_SUP))
        return false;
    const pd_rounding rounding = sign < 0 ? PD_CEILING : PD_FLOOR;
    pd_range quotient = {pd_divide(s, c->x.lo, c->y.hi, rounding),
                         pd_divide(s, c->x.hi, c->y.lo, rounding)};
    pd_range multiple = {pd_small(0), PD_SUP};
    pd_range *const part = sign < 0 ? &c->x : &multiple;
    pd_range *const sum = sign < 0 ? &multiple : &c->x;
    return pd_shrink_sum(s, part, &c->z, sum) &&
           pd_shrink_product(s, &quotient, &c->y, &multiple) && pd_shrink_sum(s, part, &c->z, sum);
}

static bool shrink_mod(pd_store *s, pd_case *c)
{
    return (c->z_sign == 0 || c->z_sign == c->y_sign) &&
           shrink_remainder(s, c, c->x_sign * c->y_sign);
}

static bool shrink_rem(pd_store *s, pd_case *c)
{
    return (c->z_sign == 0 || c->z_sign == c->x_sign) && shrink_remainder(s, c, 1);
}

static bool is_mod(const pd_operation *op)
{
    return pd_function_of(op) == &modulo;
}

/* Whether the quotient is one number for all values, and which. */
static bool has_one_quotient(pd_store *s, const pd_operation *op, pd_int *quotient)
{
    if (!pd_is_bounded(op->x) || pd_weak_sign(op->y) == 0)
        return false;
    const pd_rounding rounding = is_mod(op) ? PD_FLOOR : PD_TRUNCATE;
    const pd_range x = pd_bounds(op->x), y = pd_bounds(op->y);
    *quotient = pd_divide(s, x.lo, y.lo, rounding);
    return pd_eq(*quotient, pd_divide(s, x.hi, y.lo, rounding)) &&
           (pd_is_fixed(op->y) || (pd_eq(*quotient, pd_divide(s, x.lo, y.hi, rounding)) &&
                                   pd_eq(*quotient, pd_divide(s, x.hi, y.hi, rounding))));
}

/* With x and z fixed and unequal, y is a divisor of x - z that is farther from 0 than z. */
static pd_status solve_for_divisor(pd_store *s, const pd_operation *op)
{
    const pd_int x = pd_wide_min(op->x), z = pd_wide_min(op->z);
    const pd_set divisors = pd_divisors(s, pd_sub(s, x, z));
    if (divisors.count == 0)
        return PD_OK;
    pd_range too_near = {pd_neg(pd_abs(z)), pd_abs(z)};
    if (!is_mod(op) && !pd_is(z, 0) && pd_sign(z) != pd_sign(x))
        return PD_FAILED;
    if (is_mod(op) && pd_sign(z) > 0)
        too_near.lo = PD_INF;
    if (is_mod(op) && pd_sign(z) < 0)
        too_near.hi = PD_SUP;
    PD_TRY(pd_wide_remove_range(s, op->y, too_near.lo, too_near.hi));
    return pd_entailed_by(pd_restrict(s, op->y, divisors));
}

static bool is_remainder(const pd_prop *p);

/* Whether a propagator says that x is congruent to a constant. */
static bool states_congruence(pd_store *s, const pd_prop *p, const pd_var *x, pd_congruence *c)
{
    if (pd_is_entailed(p) || !is_remainder(p))
        return false;
    const pd_operation *const op = (const pd_operation *)p;
    if (op->x != x || !pd_is_fixed(op->y) || !pd_is_fixed(op->z))
        return false;
    c->modulus = pd_abs(pd_wide_min(op->y));
    c->residue = pd_mod(s, pd_wide_min(op->z), c->modulus);
    return true;
}

/* Congruences on one variable would take turns at its bounds, for as many steps as the product of
 * their moduli, or for ever if they disagree. So they are joined, and the result is posted too. */
static pd_status join_congruences(pd_store *s, const pd_operation *op)
{
    pd_congruence all = {pd_small(1), pd_small(0)}, next;
    pd_int largest = all.modulus;
    for (size_t i = 0; i < op->x->arc_count; i++)
        if (states_congruence(s, op->x->arcs[i].prop, op->x, &next)) {
            largest = pd_greater(largest, next.modulus);
            if (!pd_join_congruences(s, &all, next))
                return PD_FAILED;
        }
    if (pd_le(all.modulus, largest))
        return PD_OK;
    pd_var *const modulus = pd_constant(s, all.modulus);
    pd_var *const residue = pd_constant(s, all.residue);
    if (modulus == NULL || residue == NULL)
        return PD_ERROR;
    return pd_post_function(s, &modulo, op->x, modulus, residue);
}

static pd_status simplify_remainder(pd_store *s, const pd_operation *op)
{
    pd_var *const x = op->x, *const y = op->y, *const z = op->z;
    if (y == z)
        return PD_FAILED;
    if (x == y || pd_is_within(y, 1))
        return pd_entailed_by(pd_fix(s, z, 0));
    pd_int quotient;
    if (has_one_quotient(s, op, &quotient)) {
        if (pd_is(quotient, 0))
            return pd_become_equal(s, z, 1, x);
        if (pd_is_fixed(y))
            return pd_entailed_by(
                pd_post_binary(s, 1, x, -1, z, PD_EQ, pd_mul(s, quotient, pd_wide_min(y))));
    }
    if (!pd_is_fixed(z) || pd_has_few_pairs(s, op))
        return PD_OK;
    if (pd_is_fixed(y))
        return join_congruences(s, op);
    return pd_is_fixed(x) && !pd_eq(pd_wide_min(x), pd_wide_min(z)) ? solve_for_divisor(s, op)
                                                                    : PD_OK;
}

/* The small lane */

static int64_t residue_of(int64_t value, int64_t modulus)
{
    const int64_t remainder = value % modulus;
    return remainder < 0 ? remainder + modulus : remainder;
}

/* Domain consistency, for x and z that are words. */
static pd_status narrow_words(pd_store *s, pd_var *x, int64_t modulus, pd_var *z)
{
    uint64_t x_word = 0, z_word = 0;
    const uint64_t residues = pd_word(z, 0) & pd_bit_range(0, modulus - 1);
    for (int64_t shift = -residue_of(x->base, modulus); shift < 64; shift += modulus) {
        x_word |= pd_shift_bits(residues, shift);
        z_word |= pd_shift_bits(x->bits, -shift);
    }
    PD_TRY(pd_keep_word(s, z, 0, z_word & residues));
    PD_TRY(pd_keep_word(s, x, x->base, x_word));
    return pd_is_fixed(z) ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status narrow_bounds(pd_store *s, pd_var *x, int64_t modulus, pd_var *z)
{
    PD_TRY(pd_set_bounds(s, z, 0, modulus - 1));
    const int64_t first = residue_of(pd_min(x), modulus), last = residue_of(pd_max(x), modulus);
    const int64_t first_multiple = pd_min(x) - first + (first > pd_max(z) ? modulus : 0);
    const int64_t last_multiple = pd_max(x) - last - (last < pd_min(z) ? modulus : 0);
    if (first_multiple > last_multiple)
        return PD_FAILED;
    PD_TRY(pd_set_bounds(s, x, first_multiple + pd_min(z), last_multiple + pd_max(z)));
    if (first_multiple != last_multiple)
        return PD_OK;
    PD_TRY(pd_set_bounds(s, z, pd_min(x) - first_multiple, pd_max(x) - first_multiple));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_OK;
}

static pd_status propagate_remainder(pd_store *s, pd_prop *p)
{
    const pd_operation *const op = (const pd_operation *)p;
    const int64_t modulus = pd_min(op->y);
    if (!pd_in_small_lane(s, op) || !pd_is_fixed(op->y) || modulus <= 0 || modulus > PD_LIMIT / 2 ||
        (pd_min(op->x) < 0 && !is_mod(op)))
        return pd_propagate_function(s, p);
    if (pd_is_fixed(op->x))
        return pd_entailed_by(pd_fix(s, op->z, residue_of(pd_min(op->x), modulus)));
    if (op->x->bits != 0 && modulus <= 64)
        return narrow_words(s, op->x, modulus, op->z);
    return narrow_bounds(s, op->x, modulus, op->z);
}

static bool is_remainder(const pd_prop *p)
{
    return p->type->propagate == propagate_remainder;
}

/* The remainder is nearer to 0 than the divisor, and no farther than a dividend of its sign. */
static void add_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    (void)s;
    const pd_operation *const op = (const pd_operation *)p;
    const int x_sign = pd_weak_sign(op->x), y_sign = pd_weak_sign(op->y);
    if (y_sign != 0) {
        pd_add_difference(graph, 1, op->z, -y_sign, op->y, pd_small(-1));
        pd_add_difference(graph, -1, op->z, -y_sign, op->y, pd_small(-1));
    }
    if (x_sign != 0 && (x_sign == y_sign || !is_mod(op)))
        pd_add_difference(graph, x_sign, op->z, -x_sign, op->x, pd_small(0));
    const pd_term terms[] = {{pd_small(1), op->x}, {pd_small(-1), op->z}};
    if (pd_is_fixed(op->y) && op->x != op->z)
        pd_add_congruence(graph, terms, 2, pd_small(0), pd_wide_min(op->y));
}

static const pd_function modulo = {
    {"pmod", PD_TERNARY, propagate_remainder, .differences = add_differences},
    apply_mod,
    shrink_mod,
    .simplify = simplify_remainder,
    .is_periodic = true};

static const pd_function truncated = {
    {"prem", PD_TERNARY, propagate_remainder, .differences = add_differences},
    apply_rem,
    shrink_rem,
    .simplify = simplify_remainder,
    .is_periodic = true};

static pd_status post_mod(pd_store *s, const pd_arg *args)
{
    return pd_post_division(s, &modulo, args);
}

static pd_status post_rem(pd_store *s, const pd_arg *args)
{
    return pd_post_division(s, &truncated, args);
}

const pd_primitive pd_remainder_primitives[] = {
    {"pmod", "vvv", post_mod},
    {"mod_eq_c", "vvv", post_mod},
    {"prem", "vvv", post_rem},
    {0},
};
