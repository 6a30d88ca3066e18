/* Bitwise and, or and exclusive or. Bounds come from the leading bits that a range's ends share. */
#include "propagators/arithmetic/operation.h"
#include "propagators/arithmetic/pattern.h"

static bool apply_and(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_bit_and(s, x, y);
    return true;
}

static bool apply_or(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_bit_or(s, x, y);
    return true;
}

static bool apply_xor(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z)
{
    (void)max_bits;
    *z = pd_bit_xor(s, x, y);
    return true;
}

static void complement_all(pd_store *s, pd_case *c)
{
    for (size_t i = 0; i < 3; i++)
        c->ranges[i] = pd_complements(s, c->ranges[i]);
}

static bool is_negative(pd_range range)
{
    return pd_sign(range.hi) < 0;
}

/* An operand of a conjunction has the result's ones, and its zeros where the other has ones. */
static bool shrink_conjunct(pd_store *s, pd_range *x, pd_range other, pd_range *z)
{
    const pd_pattern result = pd_pattern_of(s, *z);
    const pd_pattern needed = {result.ones,
                               pd_bit_and(s, result.zeros, pd_pattern_of(s, other).ones)};
    const bool only_loses_bits = is_negative(*x) == is_negative(*z);
    if (only_loses_bits && !(pd_meet(z, PD_INF, x->hi) && pd_meet(x, z->lo, PD_SUP)))
        return false;
    return pd_shrink_to_pattern(s, x, needed);
}

static bool shrink_conjunction(pd_store *s, pd_case *c)
{
    const pd_pattern x = pd_pattern_of(s, c->x), y = pd_pattern_of(s, c->y);
    const pd_pattern z = {pd_bit_and(s, x.ones, y.ones), pd_bit_or(s, x.zeros, y.zeros)};
    return is_negative(c->z) == (is_negative(c->x) && is_negative(c->y)) &&
           pd_shrink_to_pattern(s, &c->z, z) && shrink_conjunct(s, &c->x, c->y, &c->z) &&
           shrink_conjunct(s, &c->y, c->x, &c->z);
}

static bool shrink_and(pd_store *s, pd_case *c)
{
    pd_flip_negatives(c);
    const bool feasible = shrink_conjunction(s, c);
    pd_flip_negatives(c);
    return feasible;
}

/* By De Morgan's law. */
static bool shrink_or(pd_store *s, pd_case *c)
{
    pd_flip_negatives(c);
    complement_all(s, c);
    const bool feasible = shrink_conjunction(s, c);
    complement_all(s, c);
    pd_flip_negatives(c);
    return feasible;
}

/* Each of the three is the exclusive or of the other two. */
static bool shrink_xor(pd_store *s, pd_case *c)
{
    pd_flip_negatives(c);
    bool feasible = is_negative(c->z) == (is_negative(c->x) != is_negative(c->y));
    for (size_t i = 0; i < 3 && feasible; i++) {
        const pd_pattern a = pd_pattern_of(s, c->ranges[i]);
        const pd_pattern b = pd_pattern_of(s, c->ranges[(i + 1) % 3]);
        const pd_pattern third = {
            pd_bit_or(s, pd_bit_and(s, a.ones, b.zeros), pd_bit_and(s, a.zeros, b.ones)),
            pd_bit_or(s, pd_bit_and(s, a.ones, b.ones), pd_bit_and(s, a.zeros, b.zeros))};
        feasible = pd_shrink_to_pattern(s, &c->ranges[(i + 2) % 3], third);
    }
    pd_flip_negatives(c);
    return feasible;
}

static pd_status drop_neutral(pd_store *s, const pd_operation *op, int64_t neutral)
{
    if (op->x == op->y || pd_is_fixed_to(op->y, neutral))
        return pd_become_equal(s, op->z, 1, op->x);
    return pd_is_fixed_to(op->x, neutral) ? pd_become_equal(s, op->z, 1, op->y) : PD_OK;
}

static pd_status simplify_and(pd_store *s, const pd_operation *op)
{
    return drop_neutral(s, op, -1);
}

static pd_status simplify_or(pd_store *s, const pd_operation *op)
{
    return drop_neutral(s, op, 0);
}

static pd_status simplify_xor(pd_store *s, const pd_operation *op)
{
    for (size_t i = 0; i < 3; i++) {
        pd_var *const a = op->vars[(i + 1) % 3], *const b = op->vars[(i + 2) % 3];
        if (a == b)
            return pd_entailed_by(pd_fix(s, op->vars[i], 0));
        if (pd_is_fixed_to(op->vars[i], 0))
            return pd_become_equal(s, a, 1, b);
    }
    return PD_OK;
}

/* A conjunction is at most each operand, and a disjunction at least, while the sign stays. */
static void add_order(const pd_prop *p, pd_differences *graph, int direction)
{
    const pd_operation *const op = (const pd_operation *)p;
    for (size_t i = 0; i < 2; i++) {
        const pd_var *const x = op->vars[i], *const other = op->vars[1 - i];
        if (direction < 0 ? pd_min(x) >= 0 || pd_max(other) < 0
                          : pd_max(x) < 0 || pd_min(other) >= 0)
            pd_add_difference(graph, direction, x, -direction, op->z, pd_small(0));
    }
}

/* A fixed operand that ends in neutral bits lets the other's lowest bits through. */
static void add_residue(pd_store *s, const pd_prop *p, pd_differences *graph, int64_t neutral)
{
    const pd_operation *const op = (const pd_operation *)p;
    for (size_t i = 0; i < 2; i++) {
        pd_var *const x = op->vars[i], *const mask = op->vars[1 - i];
        if (!pd_is_fixed(mask) || x == op->z)
            continue;
        const pd_int active = pd_bit_xor(s, pd_wide_min(mask), pd_small(neutral));
        const pd_term terms[] = {{pd_small(1), x}, {pd_small(-1), op->z}};
        pd_add_congruence(graph, terms, 2, pd_small(0), pd_bit_and(s, active, pd_neg(active)));
    }
}

static void add_and_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    add_residue(s, p, graph, -1);
    add_order(p, graph, -1);
}

static void add_or_differences(pd_store *s, const pd_prop *p, pd_differences *graph)
{
    add_residue(s, p, graph, 0);
    add_order(p, graph, 1);
}

static const pd_function conjunction = {
    {"pand", PD_TERNARY, pd_propagate_function, .differences = add_and_differences},
    apply_and,
    shrink_and,
    .simplify = simplify_and,
    .is_periodic = true};

static const pd_function disjunction = {
    {"por", PD_TERNARY, pd_propagate_function, .differences = add_or_differences},
    apply_or,
    shrink_or,
    .simplify = simplify_or,
    .is_periodic = true};

static const pd_function exclusion = {{"pxor", PD_TERNARY, .propagate = pd_propagate_function},
                                      apply_xor,
                                      shrink_xor,
                                      .simplify = simplify_xor};

PD_DEFINE_POST(post_and, conjunction, 2)
PD_DEFINE_POST(post_or, disjunction, 2)
PD_DEFINE_POST(post_xor, exclusion, 2)

const pd_primitive pd_bitwise_primitives[] = {
    {"pand", "vvv", post_and},
    {"por", "vvv", post_or},
    {"pxor", "vvv", post_xor},
    {0},
};
