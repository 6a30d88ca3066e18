/* Linear relations. Each gets the simplest form that says the same: a literal, a clause, at most
 * one, a precedence, or else an inequality. */
#include "learning/translation/translator.h"

enum {
    MOST_VALUES_IN_UNEQUAL = 512,
    MOST_VALUES_IN_CONDITIONAL = 40, /* for equalities and disequalities that have a condition */
    MOST_VALUES_IN_EQUAL = 20
};

#define GREATEST_SUM 0x1p60

static int compare_terms(const void *a, const void *b)
{
    return LCG_ORDER(lcg_view_side(((const lcg_term *)a)->x),
                     lcg_view_side(((const lcg_term *)b)->x));
}

static bool cannot_overflow(const lcg_solver *l, const lcg_linear *linear)
{
    double total = (double)llabs(linear->constant);
    LCG_EACH(term, linear->terms) {
        const lcg_view side = lcg_view_of(lcg_view_side(term->x), 0);
        const int64_t far = pd_greater64(-lcg_min(l, side), lcg_max(l, side));
        total += (double)llabs(term->coefficient) * (double)(far + llabs(lcg_offset(term->x)) + 1);
    }
    return total < GREATEST_SUM;
}

bool lcg_normalise(lcg_solver *l, lcg_linear *linear)
{
    lcg_term *const terms = linear->terms.items;
    uint32_t merged = 0, kept = 0;
    lcg_spend(l, 8 * (size_t)linear->terms.count);
    if (!cannot_overflow(l, linear))
        return false;
    LCG_SORT(linear->terms, compare_terms);
    LCG_EACH(term, linear->terms) {
        const lcg_side side = lcg_view_side(term->x);
        const bool is_fixed = lcg_is_fixed(l, term->x);
        const int64_t coefficient = side & 1 ? -term->coefficient : term->coefficient;
        linear->constant -=
            term->coefficient * (is_fixed ? lcg_min(l, term->x) : lcg_offset(term->x));
        if (is_fixed)
            continue;
        if (merged > 0 && lcg_view_side(terms[merged - 1].x) == (side & ~1U))
            terms[merged - 1].coefficient += coefficient;
        else
            terms[merged++] = (lcg_term){coefficient, lcg_view_of(side & ~1U, 0)};
    }
    for (uint32_t i = 0; i < merged; i++)
        if (terms[i].coefficient != 0)
            terms[kept++] = terms[i].coefficient > 0
                                ? terms[i]
                                : (lcg_term){-terms[i].coefficient, lcg_minus(terms[i].x)};
    linear->terms.count = kept;
    return true;
}

/* An equation whose constant the common factor does not divide is left as 0 = 1. */
static void divide_by_common_factor(lcg_linear *linear)
{
    int64_t factor = 0;
    for (uint32_t i = 0; i < linear->terms.count && factor != 1; i++)
        factor = pd_small_gcd(factor, linear->terms.items[i].coefficient);
    if (factor <= 1)
        return;
    if (linear->relation != LCG_AT_MOST && linear->constant % factor != 0) {
        linear->terms.count = 0;
        linear->constant = 1;
        return;
    }
    LCG_EACH(term, linear->terms)
        term->coefficient /= factor;
    linear->constant = pd_floor_div(linear->constant, factor);
}

/* The sum becomes its negative. */
static void negate_terms(lcg_terms *terms)
{
    LCG_EACH(term, *terms)
        term->x = lcg_minus(term->x);
}

lcg_literal lcg_unary_literal(lcg_solver *l, lcg_term term, lcg_relation relation, int64_t constant)
{
    const lcg_view x = term.coefficient > 0 ? term.x : lcg_minus(term.x);
    const int64_t coefficient = llabs(term.coefficient);
    if (relation == LCG_AT_MOST)
        return lcg_at_most(x, pd_floor_div(constant, coefficient));
    const lcg_literal equal =
        constant % coefficient != 0 ? LCG_FALSE : lcg_equals(l, x, constant / coefficient);
    return relation == LCG_EQUAL ? equal : lcg_not(equal);
}

lcg_literal lcg_both(lcg_solver *l, lcg_literal p, lcg_literal q)
{
    if (lcg_is_true(l, p) || lcg_is_false(l, q))
        return q;
    if (lcg_is_true(l, q) || lcg_is_false(l, p))
        return p;
    const lcg_literal both = lcg_new_boolean(l);
    LCG_ADD_CLAUSE(l, lcg_not(p), lcg_not(q), both);
    return both;
}

typedef struct {
    int64_t least, greatest;         /* of the sum */
    int64_t smallest, next_smallest; /* of the coefficients */
    uint32_t wide_count;             /* terms with more than two values */
    const lcg_term *two_valued;
} profile;

static profile profile_of(const lcg_solver *l, const lcg_terms *terms)
{
    profile p = {.smallest = PD_LIMIT, .next_smallest = PD_LIMIT};
    LCG_EACH(term, *terms) {
        p.least += term->coefficient * lcg_min(l, term->x);
        p.greatest += term->coefficient * lcg_max(l, term->x);
        p.next_smallest = pd_lesser64(p.next_smallest, pd_greater64(p.smallest, term->coefficient));
        p.smallest = pd_lesser64(p.smallest, term->coefficient);
        if (lcg_span(l, term->x) > 1)
            p.wide_count++;
        else
            p.two_valued = term;
    }
    return p;
}

/* One term must be below its greatest value. */
static void add_as_clause(lcg_solver *l, lcg_literal condition, const lcg_terms *terms)
{
    lcg_literals literals = {0};
    LCG_PUSH(l, literals, lcg_not(condition));
    LCG_EACH(term, *terms)
        LCG_PUSH(l, literals, lcg_at_most(term->x, lcg_max(l, term->x) - 1));
    lcg_add_clause(l, literals.items, literals.count);
    LCG_FREE(l, literals);
}

/* At most one term can be above its least value. */
static void add_as_at_most_one(lcg_solver *l, const lcg_terms *terms, int64_t slack)
{
    lcg_literals literals = {0};
    LCG_EACH(term, *terms) {
        LCG_PUSH(l, literals, lcg_at_least(term->x, lcg_min(l, term->x) + 1));
        lcg_require(l, lcg_at_most(term->x, lcg_min(l, term->x) + slack / term->coefficient));
    }
    lcg_add_at_most_one(l, literals.items, literals.count);
    LCG_FREE(l, literals);
}

/* For one term, or two with one coefficient. */
static void add_short(lcg_solver *l, lcg_literal condition, const lcg_term *terms, uint32_t count,
                      int64_t bound)
{
    const int64_t quotient = pd_floor_div(bound, terms[0].coefficient);
    if (count == 1)
        lcg_add_implication(l, condition, lcg_at_most(terms[0].x, quotient));
    else
        lcg_add_precedence(l, condition, terms[0].x, -quotient, lcg_minus(terms[1].x));
}

/* A term with two values is a condition on the rest, as in a big-M constraint. */
static bool add_by_cases(lcg_solver *l, lcg_literal condition, const lcg_terms *terms,
                         const lcg_term *split, int64_t bound)
{
    const lcg_term *const first = terms->items, *const last = first + terms->count - 1;
    const lcg_term rest[] = {first[split == first], last[-(split == last)]};
    const uint32_t count = terms->count - 1;
    if (count == 2 && (rest[0].coefficient != rest[1].coefficient || !lcg_is_true(l, condition)))
        return false;
    const int64_t low = lcg_min(l, split->x), low_bound = bound - split->coefficient * low;
    const lcg_literal is_high = lcg_at_least(split->x, low + 1);
    add_short(l, condition, rest, count, low_bound);
    if (count == 2)
        add_short(l, is_high, rest, count, low_bound - split->coefficient);
    else
        LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_not(is_high),
                       lcg_unary_literal(l, rest[0], LCG_AT_MOST, low_bound - split->coefficient));
    return true;
}

static void add_at_most(lcg_solver *l, lcg_literal condition, const lcg_terms *terms, int64_t bound)
{
    const profile p = profile_of(l, terms);
    const lcg_term *const items = terms->items;
    if (p.greatest <= bound || lcg_is_false(l, condition))
        return;
    if (p.least > bound)
        lcg_require(l, lcg_not(condition));
    else if (p.greatest - p.smallest <= bound)
        add_as_clause(l, condition, terms);
    else if (terms->count == 1 ||
             (terms->count == 2 && items[0].coefficient == items[1].coefficient))
        add_short(l, condition, items, terms->count, bound);
    else if (lcg_is_true(l, condition) && p.smallest + p.next_smallest > bound - p.least)
        add_as_at_most_one(l, terms, bound - p.least);
    else if (terms->count > 3 || p.two_valued == NULL ||
             !add_by_cases(l, condition, terms, p.two_valued, bound))
        lcg_add_inequality(l, condition, items, terms->count, bound);
}

static void add_at_least(lcg_solver *l, lcg_literal condition, lcg_terms *terms, int64_t bound)
{
    negate_terms(terms);
    add_at_most(l, condition, terms, -bound);
    negate_terms(terms);
}

static int64_t common_span(const lcg_solver *l, lcg_view x, lcg_view y)
{
    return pd_lesser64(lcg_max(l, x), lcg_max(l, y)) - pd_greater64(lcg_min(l, x), lcg_min(l, y));
}

/* Wide domains get a Boolean for each of the two orders. */
static void add_unequal_sum(lcg_solver *l, lcg_literal condition, lcg_terms *terms, int64_t value)
{
    const profile p = profile_of(l, terms);
    if (value < p.least || value > p.greatest || lcg_is_false(l, condition))
        return;
    lcg_literal below = value == p.least ? LCG_FALSE : condition;
    lcg_literal above = value == p.greatest ? LCG_FALSE : condition;
    if (value != p.least && value != p.greatest) {
        below = lcg_new_boolean(l);
        above = lcg_is_true(l, condition) ? lcg_not(below) : lcg_new_boolean(l);
    }
    LCG_ADD_CLAUSE(l, lcg_not(condition), below, above);
    add_at_most(l, below, terms, value - 1);
    add_at_least(l, above, terms, value + 1);
}

void lcg_add_unequal(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y)
{
    const int64_t span = common_span(l, x, y);
    const int64_t most =
        lcg_is_true(l, condition) ? MOST_VALUES_IN_UNEQUAL : MOST_VALUES_IN_CONDITIONAL;
    if (span < 0 || lcg_is_false(l, condition))
        return;
    if (span >= most || !lcg_affords(l, (double)span)) {
        const lcg_literal below = lcg_new_boolean(l);
        const lcg_literal above = lcg_is_true(l, condition) ? lcg_not(below) : lcg_new_boolean(l);
        LCG_ADD_CLAUSE(l, lcg_not(condition), below, above);
        lcg_add_precedence(l, below, x, 1, y);
        lcg_add_precedence(l, above, y, 1, x);
        return;
    }
    const int64_t lo = pd_greater64(lcg_min(l, x), lcg_min(l, y));
    for (int64_t value = lo; value <= lo + span; value++)
        if (lcg_may_equal(l, x, value) && lcg_may_equal(l, y, value))
            LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_not(lcg_equals(l, x, value)),
                           lcg_not(lcg_equals(l, y, value)));
}

static void add_equal_values(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y)
{
    LCG_EACH_VALUE(value, l, x)
        LCG_ADD_CLAUSE(l, lcg_not(condition), lcg_not(lcg_equals(l, x, value)),
                       lcg_equals(l, y, value));
}

static void add_equal(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y)
{
    const int64_t span = pd_greater64(lcg_span(l, x), lcg_span(l, y));
    lcg_add_equation(l, condition, x, y);
    if (span > 1 && span < MOST_VALUES_IN_EQUAL && !lcg_is_false(l, condition) &&
        lcg_affords(l, 2 * (double)span)) {
        add_equal_values(l, condition, x, y);
        add_equal_values(l, condition, y, x);
    }
}

lcg_literal lcg_equality_literal(lcg_solver *l, lcg_view x, lcg_view y)
{
    if (lcg_is_fixed(l, x) || lcg_is_fixed(l, y))
        return lcg_is_fixed(l, x) ? lcg_equals(l, y, lcg_min(l, x))
                                  : lcg_equals(l, x, lcg_min(l, y));
    const lcg_literal equal = lcg_new_boolean(l);
    add_equal(l, equal, x, y);
    lcg_add_unequal(l, lcg_not(equal), x, y);
    return equal;
}

static void add_normal(lcg_solver *l, lcg_literal condition, lcg_linear *linear)
{
    lcg_terms *const terms = &linear->terms;
    const lcg_term *const items = terms->items;
    const int64_t constant = linear->constant;
    if (linear->relation == LCG_AT_MOST) {
        add_at_most(l, condition, terms, constant);
    } else if (terms->count == 1 && linear->relation == LCG_UNEQUAL && lcg_is_true(l, condition)) {
        lcg_remove_range(l, items[0].x, constant, constant);
    } else if (terms->count == 1) {
        lcg_add_implication(l, condition, lcg_unary_literal(l, *items, linear->relation, constant));
    } else if (terms->count == 2 && items[0].coefficient == items[1].coefficient &&
               lcg_is_modest(constant)) {
        const lcg_view y = lcg_plus(lcg_minus(items[1].x), constant);
        (linear->relation == LCG_EQUAL ? add_equal : lcg_add_unequal)(l, condition, items[0].x, y);
    } else if (linear->relation == LCG_UNEQUAL) {
        add_unequal_sum(l, condition, terms, constant);
    } else {
        add_at_most(l, condition, terms, constant);
        add_at_least(l, condition, terms, constant);
    }
}

bool lcg_add_linear(lcg_solver *l, lcg_literal condition, lcg_linear *linear)
{
    if (!lcg_normalise(l, linear))
        return false;
    divide_by_common_factor(linear);
    add_normal(l, condition, linear);
    return true;
}

bool lcg_reify_linear(lcg_solver *l, lcg_literal truth, lcg_linear *linear)
{
    if (!lcg_add_linear(l, truth, linear))
        return false;
    if (linear->relation == LCG_AT_MOST) {
        add_at_least(l, lcg_not(truth), &linear->terms, linear->constant + 1);
    } else {
        linear->relation = linear->relation == LCG_EQUAL ? LCG_UNEQUAL : LCG_EQUAL;
        add_normal(l, lcg_not(truth), linear);
    }
    return true;
}

void lcg_add_short_linear(lcg_solver *l, lcg_literal condition, const lcg_term *terms,
                          uint32_t count, lcg_relation relation, int64_t constant)
{
    lcg_linear linear = {.relation = relation, .constant = constant};
    for (uint32_t i = 0; i < count; i++)
        LCG_PUSH(l, linear.terms, terms[i]);
    if (!lcg_add_linear(l, condition, &linear))
        lcg_abandon(l, LCG_UNSUITED);
    LCG_FREE(l, linear.terms);
}
