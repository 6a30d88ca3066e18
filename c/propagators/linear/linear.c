/* Bringing a linear constraint into normal form, and choosing its propagator. */
#include <stdlib.h>

#include "propagators/linear/forms.h"

enum {
    SHORT_SUM = 8
};

static int compare_variables(const void *a, const void *b)
{
    const uint32_t a_id = ((const pd_term *)a)->var->id;
    const uint32_t b_id = ((const pd_term *)b)->var->id;
    return (a_id > b_id) - (a_id < b_id);
}

static bool is_in_order(const pd_linear *linear)
{
    for (size_t i = 1; i < linear->count; i++)
        if (linear->terms[i - 1].var->id > linear->terms[i].var->id)
            return false;
    return true;
}

static void fold_fixed_terms(pd_store *s, pd_linear *linear)
{
    size_t open = 0;
    for (size_t i = 0; i < linear->count; i++) {
        const pd_term term = linear->terms[i];
        if (pd_is_fixed(term.var))
            linear->constant =
                pd_sub(s, linear->constant, pd_mul(s, term.coefficient, pd_wide_min(term.var)));
        else if (!pd_is(term.coefficient, 0))
            linear->terms[open++] = term;
    }
    linear->count = open;
}

/* A long sum is sorted, so that a repeat follows its first occurrence. */
static void merge_repeated_terms(pd_store *s, pd_linear *linear)
{
    const bool is_long = linear->count > SHORT_SUM;
    if (is_long && !is_in_order(linear))
        qsort(linear->terms, linear->count, sizeof *linear->terms, compare_variables);
    size_t distinct = 0;
    for (size_t i = 0; i < linear->count; i++) {
        const pd_term term = linear->terms[i];
        size_t k = is_long && distinct > 0 ? distinct - 1 : 0;
        while (k < distinct && linear->terms[k].var != term.var)
            k++;
        if (k == distinct)
            linear->terms[distinct++] = term;
        else
            linear->terms[k].coefficient =
                pd_add(s, linear->terms[k].coefficient, term.coefficient);
    }
    if (distinct != linear->count) {
        linear->count = distinct;
        fold_fixed_terms(s, linear);
    }
}

/* False if the two sides of an equation or disequation can never be equal. */
static bool divide_by_common_factor(pd_store *s, pd_linear *linear)
{
    pd_int factor = pd_abs(linear->terms[0].coefficient);
    for (size_t i = 1; i < linear->count && !pd_is(factor, 1); i++)
        factor = pd_gcd(s, factor, linear->terms[i].coefficient);
    if (pd_is(factor, 1))
        return true;
    if (linear->relation != PD_LE && !pd_is(pd_mod(s, linear->constant, factor), 0))
        return false;
    linear->constant = pd_divide(s, linear->constant, factor, PD_FLOOR);
    for (size_t i = 0; i < linear->count; i++)
        linear->terms[i].coefficient = pd_divide(s, linear->terms[i].coefficient, factor, PD_FLOOR);
    return true;
}

typedef enum {
    FALSE_FORM,
    TRUE_FORM,
    OPEN_FORM
} form;

static form normalise(pd_store *s, pd_linear *linear)
{
    pd_spend(s, linear->count);
    fold_fixed_terms(s, linear);
    merge_repeated_terms(s, linear);
    if (linear->count != 0 && divide_by_common_factor(s, linear))
        return OPEN_FORM;
    if (linear->relation == PD_LE)
        return pd_sign(linear->constant) >= 0 ? TRUE_FORM : FALSE_FORM;
    const bool is_equal = linear->count == 0 && pd_is(linear->constant, 0);
    return is_equal == (linear->relation == PD_EQ) ? TRUE_FORM : FALSE_FORM;
}

static void negate_both_sides(pd_linear *linear)
{
    for (size_t i = 0; i < linear->count; i++)
        linear->terms[i].coefficient = pd_neg(linear->terms[i].coefficient);
    linear->constant = pd_neg(linear->constant);
}

static void negate_relation(pd_store *s, pd_linear *linear)
{
    if (linear->relation != PD_LE) {
        linear->relation = linear->relation == PD_EQ ? PD_NE : PD_EQ;
        return;
    }
    negate_both_sides(linear);
    linear->constant = pd_pred(s, linear->constant);
}

bool pd_is_small_linear(const pd_linear *linear)
{
    int64_t total = pd_abs(linear->constant).word;
    for (size_t i = 0; i < linear->count && total <= PD_LIMIT / 2; i++) {
        const pd_term term = linear->terms[i];
        const int64_t size =
            -pd_min(term.var) > pd_max(term.var) ? -pd_min(term.var) : pd_max(term.var);
        int64_t product = 0;
        if (!pd_is_small(term.coefficient) ||
            __builtin_mul_overflow(pd_abs(term.coefficient).word, size, &product) ||
            product > PD_LIMIT / 2)
            return false;
        total += product;
    }
    return total <= PD_LIMIT / 2;
}

static pd_status post_unary(pd_store *s, const pd_linear *linear)
{
    pd_var *const x = linear->terms[0].var;
    const bool is_positive = pd_sign(linear->terms[0].coefficient) > 0;
    const pd_int value = is_positive ? linear->constant : pd_neg(linear->constant);
    if (linear->relation == PD_LE)
        return is_positive ? pd_wide_set_max(s, x, value) : pd_wide_set_min(s, x, value);
    return linear->relation == PD_EQ ? pd_wide_fix(s, x, value) : pd_wide_remove(s, x, value);
}

/* If all coefficients are 1 or -1, puts the terms with 1 first and counts them. Else -1. */
static int sort_unit_terms(pd_linear *linear)
{
    int positive = 0;
    for (size_t i = 0; i < linear->count; i++) {
        const pd_term term = linear->terms[i];
        if (!pd_has_unit_coefficient(term))
            return -1;
        if (term.coefficient.word > 0) {
            linear->terms[i] = linear->terms[positive];
            linear->terms[positive++] = term;
        }
    }
    return positive;
}

/* Whether the left side is x - y; the terms are then in that order. */
static bool is_difference(pd_linear *linear)
{
    return linear->count == 2 && sort_unit_terms(linear) == 1;
}

static pd_status post_small_equation(pd_store *s, pd_linear *linear)
{
    const pd_term *const terms = linear->terms;
    const int positive = linear->count <= 3 ? sort_unit_terms(linear) : -1;
    if (positive < 0)
        return pd_post_sum(s, linear);
    if (2 * (size_t)positive < linear->count) {
        negate_both_sides(linear);
        sort_unit_terms(linear);
    }
    const int last_sign = (int)terms[linear->count - 1].coefficient.word;
    const int64_t c = linear->constant.word;
    return linear->count == 2
               ? pd_post_offset(s, terms[0].var, -last_sign, terms[1].var, c)
               : pd_post_ternary(s, terms[0].var, terms[1].var, last_sign, terms[2].var, c);
}

pd_status pd_post_linear(pd_store *s, pd_linear linear)
{
    const form normal = normalise(s, &linear);
    if (normal != OPEN_FORM)
        return normal == TRUE_FORM ? PD_OK : PD_FAILED;
    if (linear.count == 1)
        return post_unary(s, &linear);

    const bool difference = is_difference(&linear);
    pd_var *const x = linear.terms[0].var;
    pd_var *const y = linear.terms[1].var;
    if (difference && linear.relation == PD_NE) {
        if (!pd_may_be_equal(s, x, y, linear.constant))
            return PD_OK;
        if (pd_may_fuse(s) && pd_abs(linear.constant).word <= PD_LARGEST_OFFSET)
            return pd_post_disequality(s, x, y, linear.constant.word);
    }
    if (difference && linear.relation == PD_EQ && pd_is(linear.constant, 0))
        pd_take_note(s, PD_NOTE_EQUAL, x, y);
    const bool is_first_unit = pd_has_unit_coefficient(linear.terms[0]);
    if (linear.count == 2 && linear.relation == PD_EQ &&
        is_first_unit != pd_has_unit_coefficient(linear.terms[1]))
        return pd_post_scaled(s, linear.terms[!is_first_unit], linear.terms[is_first_unit],
                              linear.constant);
    if (!pd_is_small_linear(&linear))
        return pd_post_wide_linear(s, &linear, NULL);
    if (linear.relation == PD_EQ)
        return post_small_equation(s, &linear);
    if (linear.relation == PD_NE)
        return pd_post_waiting_sum(s, &linear, NULL);
    return difference ? pd_post_precedence(s, x, y, linear.constant.word) : pd_post_sum(s, &linear);
}

static void control_the_negation(pd_store *s, pd_linear *linear, pd_control *control)
{
    negate_relation(s, linear);
    *control = (pd_control){control->var, (int8_t)(1 - control->truth), .imposes = control->forbids,
                            .forbids = control->imposes};
}

static pd_status post_reified(pd_store *s, pd_linear *linear, pd_control *control)
{
    if (linear->relation == PD_NE)
        control_the_negation(s, linear, control);
    if (linear->count == 1 && pd_sign(linear->terms[0].coefficient) < 0) {
        if (linear->relation == PD_LE)
            control_the_negation(s, linear, control);
        else
            negate_both_sides(linear);
    }
    const int64_t c = linear->constant.word;
    if (linear->count == 1 && c > -PD_LIMIT && c < PD_LIMIT)
        return pd_post_reified_unary(s, linear->terms[0].var, linear->relation, c, control);
    const bool difference = is_difference(linear);
    if (!pd_is_small_linear(linear) || (difference && linear->relation == PD_EQ))
        return pd_post_wide_linear(s, linear, control);
    if (!difference)
        return pd_post_waiting_sum(s, linear, control);
    return pd_post_reified_precedence(s, linear->terms[0].var, linear->terms[1].var, c, control);
}

pd_status pd_post_controlled(pd_store *s, pd_linear linear, pd_control control)
{
    PD_TRY(pd_set_bounds(s, control.var, 0, 1));
    if (pd_is_fixed(control.var)) {
        if (pd_is_forbidden(&control))
            negate_relation(s, &linear);
        return pd_is_imposed(&control) || pd_is_forbidden(&control) ? pd_post_linear(s, linear)
                                                                    : PD_OK;
    }
    const form normal = normalise(s, &linear);
    if (normal == OPEN_FORM)
        return post_reified(s, &linear, &control);
    PD_TRY(pd_conclude(s, &control, normal == TRUE_FORM));
    return PD_OK;
}

pd_status pd_repost_linear(pd_store *s, pd_linear linear, const pd_control *control)
{
    pd_term *const terms = pd_scratch(s, linear.count, sizeof *terms);
    if (terms == NULL)
        return PD_ERROR;
    linear.terms = memcpy(terms, linear.terms, linear.count * sizeof *terms);
    PD_TRY(control == NULL ? pd_post_linear(s, linear) : pd_post_controlled(s, linear, *control));
    return PD_ENTAILED;
}

pd_status pd_post_binary(pd_store *s, int64_t a, pd_var *x, int64_t b, pd_var *y,
                         pd_relation relation, pd_int constant)
{
    pd_term terms[] = {{pd_small(a), x}, {pd_small(b), y}};
    return pd_post_linear(s, (pd_linear){terms, 2, relation, constant});
}

pd_status pd_post_equal(pd_store *s, pd_var *x, pd_var *y)
{
    return pd_post_binary(s, 1, x, -1, y, PD_EQ, pd_small(0));
}
