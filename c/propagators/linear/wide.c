/* Any linear constraint in either lane, plain or under a control. Bounds consistent; an equation of
 * two unit terms is domain consistent. Each makes way for a better form as soon as there is one. */
#include "propagators/linear/forms.h"

typedef struct {
    pd_prop base;
    pd_linear linear;
    pd_control control; /* its var is NULL for a plain constraint */
    bool began_small;
    pd_term terms[];
} wide_linear;

/* The least value of a sum: its finite part, and the terms that have no least value. */
typedef struct {
    pd_int finite;
    size_t unbounded;
} lower_bound;

enum {
    MOST_DIFFERENCE_TERMS = 4
};

/* In this file `side` is 1 for the sum, and -1 for its negation. */
static pd_int on_side(int side, pd_int value)
{
    return side > 0 ? value : pd_neg(value);
}

static pd_int least_of_term(pd_store *s, pd_term term, int side)
{
    const pd_int a = on_side(side, term.coefficient);
    return pd_mul(s, a, pd_sign(a) > 0 ? pd_wide_min(term.var) : pd_wide_max(term.var));
}

static lower_bound least_of_sum(pd_store *s, const pd_linear *linear, int side)
{
    lower_bound least = {pd_small(0), 0};
    pd_spend(s, linear->count);
    for (size_t i = 0; i < linear->count; i++) {
        const pd_int part = least_of_term(s, linear->terms[i], side);
        if (pd_is_finite(part))
            least.finite = pd_add(s, least.finite, part);
        else
            least.unbounded++;
    }
    return least;
}

static lower_bound without_term(pd_store *s, lower_bound least, pd_term term, int side)
{
    const pd_int part = least_of_term(s, term, side);
    return pd_is_finite(part) ? (lower_bound){pd_sub(s, least.finite, part), least.unbounded}
                              : (lower_bound){least.finite, least.unbounded - 1};
}

/* Negative, zero or positive as the side's least value is below, at or above the constant's. */
static int compare_least(pd_store *s, const pd_linear *linear, int side)
{
    const lower_bound least = least_of_sum(s, linear, side);
    return least.unbounded != 0 ? -1 : pd_compare(least.finite, on_side(side, linear->constant));
}

/* side * sum <= side * constant */
static pd_status prune_side(pd_store *s, const pd_linear *linear, int side)
{
    const lower_bound least = least_of_sum(s, linear, side);
    for (size_t i = 0; i < linear->count && least.unbounded <= 1; i++) {
        const pd_term term = linear->terms[i];
        const lower_bound rest = without_term(s, least, term, side);
        PD_TRY(pd_poll(s, 1));
        if (rest.unbounded != 0)
            continue;
        const pd_int room = pd_sub(s, on_side(side, linear->constant), rest.finite);
        const pd_int a = on_side(side, term.coefficient);
        PD_TRY(pd_sign(a) > 0 ? pd_wide_set_max(s, term.var, pd_divide(s, room, a, PD_FLOOR))
                              : pd_wide_set_min(s, term.var, pd_divide(s, room, a, PD_CEILING)));
    }
    return PD_OK;
}

static pd_set image(pd_store *s, const pd_var *y, int sign, pd_int c)
{
    const pd_set domain = pd_domain(s, y);
    return pd_set_shifted(s, sign > 0 ? domain : pd_set_negated(s, domain), c);
}

pd_status pd_equalise_sets(pd_store *s, pd_var *x, int sign, pd_var *y, pd_int c)
{
    PD_TRY(pd_restrict(s, x, image(s, y, sign, c)));
    PD_TRY(pd_restrict(s, y, image(s, x, sign, on_side(-sign, c))));
    return pd_is_fixed(x) ? PD_ENTAILED : PD_FIXPOINT;
}

bool pd_may_be_equal(pd_store *s, const pd_var *x, const pd_var *y, pd_int c)
{
    if (pd_is_within(x, PD_LIMIT / 4) && pd_is_within(y, PD_LIMIT / 4) &&
        pd_abs(c).word <= PD_LIMIT / 2) {
        if (pd_max(x) < pd_min(y) + c.word || pd_min(x) > pd_max(y) + c.word)
            return false;
        if (x->bits != 0)
            return (x->bits & pd_word(y, x->base - c.word)) != 0;
        if (y->bits != 0)
            return (y->bits & pd_word(x, y->base + c.word)) != 0;
        if (pd_is_fixed(x) || pd_is_fixed(y))
            return pd_is_fixed(x) ? pd_contains(y, pd_min(x) - c.word)
                                  : pd_contains(x, pd_min(y) + c.word);
        if (s->searching || (x->holes == NULL && y->holes == NULL))
            return true;
    }
    return pd_set_intersection(s, pd_domain(s, x), pd_set_shifted(s, pd_domain(s, y), c)).count !=
           0;
}

static bool is_unit_pair(const pd_linear *linear)
{
    return linear->count == 2 && pd_has_unit_coefficient(linear->terms[0]) &&
           pd_has_unit_coefficient(linear->terms[1]);
}

static bool can_be_equal(pd_store *s, const pd_linear *linear)
{
    const pd_term *const terms = linear->terms;
    const pd_int c = on_side(pd_sign(terms[0].coefficient), linear->constant);
    if (linear->count == 1)
        return pd_wide_contains(terms[0].var, c);
    if (is_unit_pair(linear) && !pd_eq(terms[0].coefficient, terms[1].coefficient))
        return pd_may_be_equal(s, terms[0].var, terms[1].var, c);
    return compare_least(s, linear, 1) <= 0 && compare_least(s, linear, -1) <= 0;
}

static pd_status propagate_plain(pd_store *s, const pd_linear *linear)
{
    if (linear->relation == PD_NE)
        return can_be_equal(s, linear) ? PD_FIXPOINT : PD_ENTAILED;
    if (linear->relation == PD_EQ && is_unit_pair(linear)) {
        const int first = pd_sign(linear->terms[0].coefficient);
        return pd_equalise_sets(s, linear->terms[0].var,
                                -first * pd_sign(linear->terms[1].coefficient),
                                linear->terms[1].var, on_side(first, linear->constant));
    }
    PD_TRY(prune_side(s, linear, 1));
    if (linear->relation == PD_EQ)
        return prune_side(s, linear, -1);
    return compare_least(s, linear, -1) >= 0 ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status propagate_control(pd_store *s, const pd_linear *linear, const pd_control *control)
{
    if (linear->relation == PD_EQ ? !can_be_equal(s, linear) : compare_least(s, linear, 1) > 0)
        return pd_conclude(s, control, false);
    if (linear->relation == PD_LE && compare_least(s, linear, -1) >= 0)
        return pd_conclude(s, control, true);
    return PD_FIXPOINT;
}

/* A long sum waits until half of it is fixed, so that all its forms take linear memory. */
static bool has_better_form(const wide_linear *p)
{
    size_t open = 0;
    for (size_t i = 0; i < p->linear.count; i++)
        open += !pd_is_fixed(p->terms[i].var);
    return (open < p->linear.count && (open <= 3 || 2 * open <= p->linear.count)) ||
           (p->control.var != NULL && pd_is_fixed(p->control.var)) ||
           (!p->began_small && pd_is_small_linear(&p->linear));
}

static pd_status wide_linear_propagate(pd_store *s, pd_prop *base)
{
    const wide_linear *const p = (const wide_linear *)base;
    const pd_control *const control = p->control.var == NULL ? NULL : &p->control;
    if (has_better_form(p))
        return pd_repost_linear(s, p->linear, control);
    return control == NULL ? propagate_plain(s, &p->linear)
                           : propagate_control(s, &p->linear, control);
}

/* Puts the terms with the widest ranges in `widest`, and gives their number. */
static size_t find_widest(pd_store *s, const pd_linear *linear, pd_term *widest)
{
    pd_int widths[MOST_DIFFERENCE_TERMS + 1];
    size_t count = 0;
    for (size_t i = 0; i < linear->count; i++) {
        const pd_term term = linear->terms[i];
        const pd_int width = pd_sub(s, pd_wide_max(term.var), pd_wide_min(term.var));
        size_t k = count;
        for (; k > 0 && pd_lt(widths[k - 1], width); k--) {
            widths[k] = widths[k - 1];
            widest[k] = widest[k - 1];
        }
        widths[k] = width;
        widest[k] = term;
        count += count < MOST_DIFFERENCE_TERMS;
    }
    return count;
}

static void add_pair(pd_store *s, const pd_linear *linear, int side, pd_term a, pd_term b,
                     pd_differences *graph)
{
    const lower_bound rest =
        without_term(s, without_term(s, least_of_sum(s, linear, side), a, side), b, side);
    if (rest.unbounded != 0)
        return;
    const pd_int room = pd_sub(s, on_side(side, linear->constant), rest.finite);
    const pd_int factor = pd_gcd(s, a.coefficient, b.coefficient);
    const pd_int first = pd_divide(s, a.coefficient, factor, PD_FLOOR);
    const pd_int second = pd_divide(s, b.coefficient, factor, PD_FLOOR);
    if (pd_is_small(first) && pd_is_small(second))
        pd_add_difference(graph, side * first.word, a.var, side * second.word, b.var,
                          pd_divide(s, room, factor, PD_FLOOR));
}

void pd_linear_differences(pd_store *s, const pd_linear *linear, pd_differences *graph)
{
    if (linear->relation == PD_EQ)
        pd_add_congruence(graph, linear->terms, linear->count, linear->constant, pd_small(0));
    pd_term widest[MOST_DIFFERENCE_TERMS + 1];
    const size_t count = linear->relation == PD_NE ? 0 : find_widest(s, linear, widest);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < i; k++) {
            add_pair(s, linear, 1, widest[i], widest[k], graph);
            if (linear->relation == PD_EQ)
                add_pair(s, linear, -1, widest[i], widest[k], graph);
        }
    }
}

static void wide_linear_differences(pd_store *s, const pd_prop *base, pd_differences *graph)
{
    const wide_linear *const p = (const wide_linear *)base;
    if (p->control.var == NULL)
        pd_linear_differences(s, &p->linear, graph);
}

static const pd_prop_type wide_linear_type = {.name = "linear",
                                              .priority = PD_LINEAR,
                                              .propagate = wide_linear_propagate,
                                              .differences = wide_linear_differences};

pd_status pd_post_wide_linear(pd_store *s, const pd_linear *linear, const pd_control *control)
{
    wide_linear *const p =
        PD_NEW_PROP(s, wide_linear, &wide_linear_type, linear->count * sizeof(pd_term));
    if (p == NULL)
        return PD_ERROR;
    p->linear =
        (pd_linear){p->terms, linear->count, linear->relation, pd_keep(s, linear->constant)};
    p->began_small = pd_is_small_linear(linear);
    const bool sees_holes = linear->count <= 2 && linear->relation == PD_EQ;
    for (size_t i = 0; i < linear->count; i++) {
        p->terms[i] = (pd_term){pd_keep(s, linear->terms[i].coefficient), linear->terms[i].var};
        pd_subscribe(s, &p->base, p->terms[i].var, sees_holes ? PD_ON_DOMAIN : PD_ON_BOUNDS);
    }
    if (control != NULL) {
        p->control = *control;
        pd_subscribe(s, &p->base, control->var, PD_ON_FIX);
    }
    return pd_post(s, &p->base);
}
