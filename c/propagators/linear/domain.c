/* A linear equation that also removes inner values, as the index of a matrix element needs.
 * It comes with the ordinary propagator, which decides the equation. This one tries all
 * combinations of values, and so waits until they are few. From then on it is domain consistent.
 * Wakes on any change. Idempotent. */
#include "kernel/bitset.h"
#include "kernel/primitive.h"
#include "propagators/linear/forms.h"

enum {
    MOST_COMBINATIONS = 1 << 14,
    LONGEST_SPAN = 1 << 16
};

typedef struct {
    pd_prop base;
    int64_t constant;
    size_t count;
    pd_term terms[];
} equation;

typedef struct {
    int64_t coefficient;
    pd_var *var;
    int64_t first;
    uint64_t *supported; /* bit i stands for first + i */
} open_term;

static void support(const open_term *term, int64_t value)
{
    const uint64_t place = (uint64_t)(value - term->first);
    term->supported[place / 64] |= UINT64_C(1) << place % 64;
}

/* Marks the values with which the terms from `term` to `last` add up to `sum`, if there are any. */
static bool find_supports(const open_term *term, const open_term *last, int64_t sum)
{
    bool found = false;
    if (term == last) {
        const int64_t a = term->coefficient;
        const int64_t value = a == 1 ? sum : a == -1 ? -sum : sum / a;
        found = a * value == sum && pd_contains(term->var, value);
        if (found)
            support(term, value);
        return found;
    }
    PD_EACH_VALUE(value, term->var) {
        if (find_supports(term + 1, last, sum - term->coefficient * value)) {
            support(term, value);
            found = true;
        }
    }
    return found;
}

/* Moves the term with the most values to the back, where it is solved for. Gives the number of
 * combinations of the others, or more than MOST_COMBINATIONS. */
static uint64_t put_largest_last(open_term *terms, size_t count)
{
    uint64_t combinations = 1;
    for (size_t i = 0; i + 1 < count && combinations <= MOST_COMBINATIONS; i++) {
        if (pd_size(terms[i].var) > pd_size(terms[i + 1].var)) {
            const open_term larger = terms[i];
            terms[i] = terms[i + 1];
            terms[i + 1] = larger;
        }
        combinations *= pd_size(terms[i].var);
    }
    return combinations;
}

static pd_status keep_supported(pd_store *s, open_term *terms, size_t count, int64_t sum)
{
    for (open_term *term = terms; term != terms + count; term++) {
        const size_t words = (size_t)(pd_max(term->var) - term->first) / 64 + 1;
        term->supported = pd_scratch_zeros(s, words, sizeof *term->supported);
        if (term->supported == NULL)
            return PD_ERROR;
    }
    if (!find_supports(terms, terms + count - 1, sum))
        return PD_FAILED;
    for (const open_term *term = terms; term != terms + count; term++)
        for (int64_t i = 0; term->first + 64 * i <= pd_max(term->var); i++)
            PD_TRY(pd_remove_word(s, term->var, term->first + 64 * i, ~term->supported[i]));
    return PD_FIXPOINT;
}

static pd_status propagate(pd_store *s, pd_prop *base)
{
    const equation *const p = (const equation *)base;
    open_term *const terms = pd_scratch(s, p->count, sizeof *terms);
    if (terms == NULL)
        return PD_ERROR;
    int64_t sum = p->constant;
    size_t open = 0;
    for (const pd_term *term = p->terms; term != p->terms + p->count; term++) {
        pd_var *const x = term->var;
        if (pd_max(x) - pd_min(x) > LONGEST_SPAN)
            return PD_FIXPOINT;
        if (pd_is_fixed(x))
            sum -= term->coefficient.word * pd_min(x);
        else
            terms[open++] = (open_term){term->coefficient.word, x, pd_min(x), NULL};
    }
    if (open < 2)
        return PD_ENTAILED;
    const uint64_t combinations = put_largest_last(terms, open);
    if (combinations > MOST_COMBINATIONS)
        return PD_FIXPOINT;
    pd_spend(s, combinations);
    return keep_supported(s, terms, open, sum);
}

static const pd_prop_type type = {
    .name = "linear_domain", .priority = PD_QUADRATIC, .propagate = propagate};

/* With unit coefficients, the ordinary propagator for two variables is domain consistent. */
static bool needs_enumeration(const pd_linear *linear)
{
    return linear->count > 2 ||
           (linear->count == 2 && !(pd_has_unit_coefficient(linear->terms[0]) &&
                                    pd_has_unit_coefficient(linear->terms[1])));
}

/* linear_eq_domain(Coefficients, Variables, Constant) */
static pd_status post_equation(pd_store *s, const pd_arg *args)
{
    pd_term *const terms = pd_scratch(s, args[0].count, sizeof *terms);
    if (terms == NULL || args[0].count != args[1].count)
        return terms == NULL ? PD_ERROR : PD_FAILED;
    pd_linear linear = {terms, 0, PD_EQ, args[2].value};
    for (size_t i = 0; i < args[0].count; i++) {
        const pd_term term = {args[0].values[i], args[1].vars[i]};
        if (pd_is_fixed(term.var))
            linear.constant =
                pd_sub(s, linear.constant, pd_mul(s, term.coefficient, pd_wide_min(term.var)));
        else if (!pd_is(term.coefficient, 0))
            terms[linear.count++] = term;
    }
    if (needs_enumeration(&linear) && pd_is_small_linear(&linear)) {
        equation *const p = PD_NEW_PROP(s, equation, &type, linear.count * sizeof *terms);
        if (p == NULL)
            return PD_ERROR;
        p->constant = linear.constant.word;
        p->count = linear.count;
        for (size_t i = 0; i < linear.count; i++) {
            p->terms[i] = terms[i];
            pd_subscribe(s, &p->base, terms[i].var, PD_ON_DOMAIN);
        }
        PD_TRY(pd_post(s, &p->base));
    }
    return pd_post_linear(s, linear);
}

const pd_primitive pd_linear_domain_primitives[] = {{"linear_eq_domain", "IXi", post_equation},
                                                    {0}};
