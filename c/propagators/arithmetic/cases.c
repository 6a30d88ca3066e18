/* Bounds for z = f(x, y): split the domains into cases on which f is monotonic, shrink each to a
 * fixpoint, and keep the values that some case has left. */
#include "propagators/arithmetic/operation.h"

enum {
    SIGNS = 3,
    MAX_CASES = SIGNS * SIGNS * SIGNS,

    /* Shrinking a product near a large number amounts to trial division, and may never end. Each
     * case gets some rounds, and all share an allowance of further ones, counted in words. The
     * large one waits for all other propagators, which often move the bounds to where it is easy.
     */
    FREE_ROUNDS = 8,
    SMALL_ALLOWANCE = 1 << 5,
    LARGE_ALLOWANCE = 1 << 17,
    SHORT_RANGE = 16 * LARGE_ALLOWANCE,

    MAX_RUNS_IN_SEARCH = 16
};

/* The ranges that are left of one variable, in any order. */
typedef struct {
    pd_range *ranges;
    size_t count;
} survivors;

typedef struct {
    const pd_operation *op;
    survivors of[3];
    int64_t *allowance;
    bool settled; /* every case has reached its fixpoint */
} exploration;

/* Moves the ends of a range within x's bounds onto values of x. False if it holds none. */
static bool clip(const pd_var *x, pd_range *range)
{
    if (x->bits == 0 && x->holes == NULL)
        return true;
    if (range->lo.word != x->min)
        range->lo = pd_wide_round_up(x, range->lo);
    if (range->hi.word != x->max)
        range->hi = pd_wide_round_down(x, range->hi);
    return pd_le(range->lo, range->hi);
}

typedef struct {
    pd_range range;
    int sign;
} part;

/* The parts of a range by sign. With x, only those that hold a value of x. */
static size_t split_by_sign(const pd_var *x, pd_range range, part parts[SIGNS])
{
    size_t count = 0;
    for (int sign = pd_sign(range.lo); sign <= pd_sign(range.hi); sign++) {
        pd_range piece = range;
        if (pd_sign(piece.lo) < sign)
            piece.lo = pd_small(sign);
        if (pd_sign(piece.hi) > sign)
            piece.hi = pd_small(sign);
        if (x == NULL || clip(x, &piece))
            parts[count++] = (part){piece, sign};
    }
    return count;
}

/* The cases within the ranges of `whole`. They hold values, not yet magnitudes. */
static size_t list_cases(const pd_operation *op, const pd_case *whole, const pd_var *z,
                         pd_case cases[MAX_CASES])
{
    if (pd_function_of(op)->splits_by_order) {
        cases[0] = cases[1] = *whole;
        cases[0].order = -1;
        cases[1].order = 1;
        return 2;
    }
    part xs[SIGNS], ys[SIGNS], zs[SIGNS];
    const size_t x_count = split_by_sign(op->x, whole->x, xs);
    const size_t y_count = split_by_sign(op->y, whole->y, ys);
    const size_t z_count = split_by_sign(z, whole->z, zs);
    size_t count = 0;
    for (const part *x = xs; x != xs + x_count; x++)
        for (const part *y = ys; y != ys + y_count; y++)
            for (size_t k = 0; k < z_count && (op->x != op->y || x->sign == y->sign); k++)
                cases[count++] = (pd_case){.ranges = {x->range, y->range, zs[k].range},
                                           .signs = {x->sign, y->sign, zs[k].sign}};
    return count;
}

static bool shrink(pd_store *s, const pd_operation *op, pd_case *c)
{
    pd_flip_negatives(c);
    if (!pd_function_of(op)->shrink(s, c))
        return false;
    pd_flip_negatives(c);
    return true;
}

static bool merge_repeated(const pd_operation *op, pd_case *c)
{
    return (op->x != op->y || pd_shrink_equal(&c->x, &c->y)) &&
           (op->x != op->z || pd_shrink_equal(&c->x, &c->z)) &&
           (op->y != op->z || pd_shrink_equal(&c->y, &c->z));
}

static bool is_same(pd_int a, pd_int b)
{
    return a.word == b.word || pd_eq(a, b);
}

/* The words that one round works on, or 0 if a range is infinite. */
static int64_t round_cost(const pd_case *c)
{
    pd_int largest = pd_small(1);
    for (size_t i = 0; i < 3; i++)
        largest = pd_greater(largest, pd_greater(pd_neg(c->ranges[i].lo), c->ranges[i].hi));
    return pd_is_finite(largest) ? (int64_t)(pd_bit_length(largest) + 63) / 64 : 0;
}

/* Whether some range has lost half, or a short one so much that the same pace soon ends it. */
static bool is_much_smaller(pd_store *s, const pd_case *now, const pd_case *before)
{
    for (size_t i = 0; i < 3; i++) {
        const pd_int width = pd_sub(s, now->ranges[i].hi, now->ranges[i].lo);
        const pd_int old_width = pd_sub(s, before->ranges[i].hi, before->ranges[i].lo);
        const bool is_short = old_width.word <= SHORT_RANGE;
        if (is_short ? 16 * width.word < 15 * old_width.word
                     : pd_lt(pd_add(s, width, width), old_width))
            return true;
    }
    return false;
}

/* Shrinks a case to its fixpoint. One that only creeps towards it is left as it was, since
 * each step would wake the propagator for the next. False if the case has no solution, and
 * after a fault. */
static bool settle(pd_store *s, exploration *e, pd_case *c)
{
    const pd_case start = *c;
    for (int round = 1;; round++) {
        const pd_case before = *c;
        if (!shrink(s, e->op, c) || !merge_repeated(e->op, c) || pd_poll(s, 0) != PD_OK)
            return false;
        bool changed = false;
        for (size_t i = 0; i < 3; i++) {
            pd_range *const range = &c->ranges[i];
            if (is_same(range->lo, before.ranges[i].lo) && is_same(range->hi, before.ranges[i].hi))
                continue;
            if (!clip(e->op->vars[i], range))
                return false;
            changed = true;
        }
        if (!changed)
            return true;
        if (round < FREE_ROUNDS)
            continue;
        const int64_t cost = round_cost(c);
        *e->allowance -= cost;
        pd_spend(s, (size_t)cost);
        if (cost == 0 || *e->allowance < 0) {
            if (cost != 0 && !is_much_smaller(s, c, &start))
                *c = start;
            e->settled = false;
            return true;
        }
    }
}

/* Adds what the cases have left of variable i: a range for each sign or order. The gaps beside a
 * supported 0 are filled, as they tell no more than the gaps between all further multiples. */
static void add_survivors(exploration *e, size_t i, const pd_case *cases, size_t count)
{
    const pd_function *const f = pd_function_of(e->op);
    bool unbroken = f->is_periodic && i != 2;
    for (size_t k = 0; k < count && !f->splits_by_order; k++)
        unbroken |= cases[k].signs[i] == 0;

    pd_range *sides[2] = {NULL, NULL};
    for (const pd_case *c = cases; c != cases + count; c++) {
        pd_range **const side = &sides[!unbroken && c->signs[i] + c->order > 0];
        if (*side == NULL) {
            *side = &e->of[i].ranges[e->of[i].count++];
            **side = c->ranges[i];
        } else {
            **side = pd_hull(**side, c->ranges[i]);
        }
    }
}

/* Adds up to two survivors for each variable. */
static void explore(pd_store *s, exploration *e, const pd_case *whole)
{
    pd_case cases[MAX_CASES];
    const size_t count = list_cases(e->op, whole, e->op->z, cases);
    size_t left = 0;
    for (size_t k = 0; k < count; k++)
        if (settle(s, e, &cases[k]))
            cases[left++] = cases[k];
    for (size_t i = 0; i < 3; i++)
        add_survivors(e, i, cases, left);
}

static pd_status keep_survivors(pd_store *s, pd_var *x, survivors left)
{
    if (left.count == 0)
        return PD_FAILED;
    if (left.count == 1)
        return pd_wide_set_bounds(s, x, left.ranges[0].lo, left.ranges[0].hi);
    return pd_restrict(s, x, pd_set_of_ranges(s, left.ranges, left.count));
}

static pd_case whole_case(const pd_operation *op)
{
    return (pd_case){.ranges = {pd_bounds(op->x), pd_bounds(op->y), pd_bounds(op->z)}};
}

/* Explores each of the runs of one variable, with the bounds of the others. */
static pd_status narrow_by_runs(pd_store *s, const pd_operation *op, const pd_var *split,
                                pd_set runs, int64_t *allowance)
{
    exploration e = {op, .settled = true};
    e.allowance = allowance;
    pd_range few[3 * 2];
    pd_range *const room = runs.count == 1 ? few : pd_scratch(s, runs.count, sizeof few);
    if (room == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < 3; i++)
        e.of[i].ranges = room + i * 2 * runs.count;

    pd_case whole = whole_case(op);
    PD_EACH_RANGE(run, runs) {
        for (size_t i = 0; i < 3; i++)
            if (op->vars[i] == split)
                whole.ranges[i] = *run;
        explore(s, &e, &whole);
        PD_TRY(pd_poll(s, 3));
    }
    for (size_t i = 0; i < 3; i++)
        PD_TRY(keep_survivors(s, op->vars[i], e.of[i]));
    return e.settled ? PD_FIXPOINT : PD_OK;
}

static pd_status narrow_within(pd_store *s, const pd_operation *op, int64_t *allowance)
{
    const bool at_most_two_open =
        op->x == op->y || pd_is_fixed(op->x) || pd_is_fixed(op->y) || pd_is_fixed(op->z);
    bool explored = false;
    for (size_t i = op->x == op->y; i < 3 && at_most_two_open; i++) {
        if (pd_is_interval(op->vars[i]))
            continue;
        const pd_set runs = pd_domain(s, op->vars[i]);
        if (s->searching && runs.count > MAX_RUNS_IN_SEARCH)
            continue;
        PD_TRY(narrow_by_runs(s, op, op->vars[i], runs, allowance));
        explored = true;
    }
    if (explored)
        return PD_OK;

    pd_range bounds = pd_bounds(op->x);
    const pd_status status = narrow_by_runs(s, op, op->x, (pd_set){&bounds, 1, 0}, allowance);
    const bool has_runs =
        !pd_is_interval(op->x) || !pd_is_interval(op->y) || !pd_is_interval(op->z);
    return status == PD_FIXPOINT && at_most_two_open && has_runs ? PD_OK : status;
}

/* One run with the large allowance. */
typedef struct {
    pd_prop base;
    pd_operation *op;
} second_pass;

static pd_status run_second_pass(pd_store *s, pd_prop *p)
{
    pd_operation *const op = ((const second_pass *)p)->op;
    PD_ASSIGN(s, op->second_pass_is_due, false);
    int64_t allowance = LARGE_ALLOWANCE;
    return pd_is_entailed(&op->base) ? PD_ENTAILED
                                     : pd_entailed_by(narrow_within(s, op, &allowance));
}

static const pd_prop_type second_pass_type = {"second_pass", PD_VERY_SLOW,
                                              .propagate = run_second_pass};

pd_status pd_narrow_by_cases(pd_store *s, pd_operation *op)
{
    int64_t allowance = SMALL_ALLOWANCE;
    const pd_status status = narrow_within(s, op, &allowance);
    if (status < PD_OK || allowance >= 0 || s->searching || op->second_pass_is_due)
        return status;
    second_pass *const later = PD_NEW_PROP(s, second_pass, &second_pass_type, 0);
    if (later == NULL)
        return PD_ERROR;
    later->op = op;
    PD_ASSIGN(s, op->second_pass_is_due, true);
    return pd_post(s, &later->base);
}

bool pd_is_constant(pd_store *s, const pd_operation *op)
{
    const pd_function *const f = pd_function_of(op);
    if (f->is_total != NULL && !f->is_total(op))
        return false;
    pd_case whole = whole_case(op);
    whole.z = (pd_range){PD_INF, PD_SUP};
    pd_case cases[MAX_CASES];
    const size_t count = list_cases(op, &whole, NULL, cases);
    for (pd_case *c = cases; c != cases + count; c++)
        if (shrink(s, op, c) && !(pd_is_single(c->z) && pd_eq(c->z.lo, pd_wide_min(op->z))))
            return false;
    return true;
}
