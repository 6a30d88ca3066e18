#include "search/branching.h"

enum {
    MOST_GUESSES = 64
};

/* SplitMix64, after Steele, Lea and Flood. */
static uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

static pd_int random_below(pd_store *s, pd_int limit, uint64_t *random)
{
    pd_int number = pd_small((int64_t)(next_random(random) >> 2));
    for (uint64_t bits = 32; bits < pd_bit_length(limit) && bits < 1024; bits += 32)
        number = pd_add(s, pd_mul(s, number, pd_small(INT64_C(1) << 32)),
                        pd_small((int64_t)(next_random(random) >> 32)));
    return pd_mod(s, number, limit);
}

pd_status pd_prepare_phase(pd_store *s, pd_phase *phase)
{
    if (phase->degrees != NULL || (phase->variable_choice != PD_SMALLEST_DOMAIN_THEN_DEGREE &&
                                   phase->variable_choice != PD_GREATEST_DEGREE))
        return PD_OK;
    size_t *const degrees = pd_alloc(s, phase->count, sizeof *degrees);
    if (degrees == NULL)
        return PD_ERROR;
    /* clpfd's ffc counts the constraints that are entailed too. */
    const bool count_entailed = phase->variable_choice == PD_SMALLEST_DOMAIN_THEN_DEGREE;
    for (size_t i = 0; i < phase->count; i++)
        degrees[i] = pd_degree(phase->vars[i], count_entailed);
    phase->degrees = degrees;
    return PD_OK;
}

static inline pd_int size_of(pd_store *s, const pd_var *x)
{
    return x->bits != 0 ? pd_small(pd_count_bits(x->bits)) : pd_wide_size(s, x);
}

static size_t live_constraints_in(const pd_prop *p)
{
    if (pd_is_entailed(p))
        return 0;
    return p->type->multiplicity == NULL ? 1 : p->type->multiplicity(p, false);
}

bool pd_is_constrained(const pd_var *x)
{
    for (size_t i = 0; i < x->arc_count; i++)
        if (live_constraints_in(x->arcs[i].prop) != 0)
            return true;
    return false;
}

/* The number of live constraints on x, plus how often they have failed. */
static double weight_of(const pd_var *x)
{
    uint64_t weight = 0;
    for (size_t i = 0; i < x->arc_count; i++) {
        const pd_prop *const p = x->arcs[i].prop;
        const size_t live = live_constraints_in(p);
        weight += live == 0 ? 0 : live + p->failures;
    }
    return (double)weight;
}

/* Doubles that are not negative are in the order of their bits. */
static pd_int rank_of(double ratio)
{
    int64_t bits = 0;
    memcpy(&bits, &ratio, sizeof bits);
    return pd_small(bits >> 1);
}

/* The distance between the two least values of the open variable x. */
static pd_int regret_of(pd_store *s, const pd_var *x)
{
    const pd_int min = pd_wide_min(x);
    const pd_int above = pd_succ(s, min);
    if (!pd_is_finite(min) || s->fault != PD_NO_FAULT)
        return pd_small(1);
    return pd_sub(s, pd_wide_round_up(x, above), min);
}

/* The variable with the least key is chosen. */
PD_INLINE pd_int key_of(pd_store *s, const pd_phase *phase, pd_variable_choice choice, size_t i,
                        uint64_t *random)
{
    const pd_var *const x = phase->vars[i];
    switch (choice) {
    case PD_LEAST_MIN:
        return pd_wide_min(x);
    case PD_GREATEST_MAX:
        return pd_neg(pd_wide_max(x));
    case PD_LARGEST_DOMAIN:
        return pd_neg(size_of(s, x));
    case PD_GREATEST_DEGREE:
        return pd_small(-(int64_t)phase->degrees[i]);
    case PD_GREATEST_REGRET:
        return pd_neg(regret_of(s, x));
    case PD_DOMAIN_OVER_WEIGHT:
        pd_spend(s, x->arc_count);
        return pd_neg(rank_of(weight_of(x) / (double)size_of(s, x).word));
    case PD_RANDOM_VARIABLE:
        return pd_small((int64_t)(next_random(random) >> 2));
    default:
        return size_of(s, x);
    }
}

PD_INLINE pd_var *least(pd_store *s, const pd_phase *phase, pd_variable_choice choice, size_t first,
                        uint64_t *random)
{
    size_t best = first;
    pd_int best_key = key_of(s, phase, choice, first, random);
    pd_spend(s, (phase->count - first) / 4);
    for (size_t i = first + 1; i < phase->count; i++) {
        if (choice == PD_SMALLEST_DOMAIN && pd_is(best_key, 2))
            break;
        if (!pd_needs_value(phase, phase->vars[i]))
            continue;
        const pd_int key = key_of(s, phase, choice, i, random);
        const int order = pd_compare(key, best_key);
        if (order < 0 || (order == 0 && choice == PD_SMALLEST_DOMAIN_THEN_DEGREE &&
                          phase->degrees[i] > phase->degrees[best])) {
            best = i;
            best_key = key;
        }
    }
    return phase->vars[best];
}

static pd_var *best_variable(pd_store *s, const pd_phase *phase, size_t first, uint64_t *random)
{
    /* The common choices each get a loop of their own. */
    switch (phase->variable_choice) {
    case PD_SMALLEST_DOMAIN:
        return least(s, phase, PD_SMALLEST_DOMAIN, first, random);
    case PD_SMALLEST_DOMAIN_THEN_DEGREE:
        return least(s, phase, PD_SMALLEST_DOMAIN_THEN_DEGREE, first, random);
    case PD_LEAST_MIN:
        return least(s, phase, PD_LEAST_MIN, first, random);
    case PD_GREATEST_MAX:
        return least(s, phase, PD_GREATEST_MAX, first, random);
    default:
        return least(s, phase, phase->variable_choice, first, random);
    }
}

PD_LINK_INLINE pd_var *pd_choose_variable(pd_store *s, const pd_phase *phase, size_t first,
                                          uint64_t *random)
{
    return phase->variable_choice == PD_LEFTMOST ? phase->vars[first]
                                                 : best_variable(s, phase, first, random);
}

/* The value with `rank` smaller ones in the domain. */
static pd_int value_at(pd_store *s, const pd_var *x, pd_int rank)
{
    const pd_set domain = pd_domain(s, x);
    PD_EACH_RANGE(range, domain) {
        const pd_int value = pd_add(s, range->lo, rank);
        if (pd_le(value, range->hi))
            return value;
        rank = pd_pred(s, pd_sub(s, value, range->hi));
    }
    return pd_wide_min(x);
}

/* Guessing within the bounds is quick unless the domain is sparse, and as fair as counting. */
static pd_int random_value(pd_store *s, const pd_var *x, uint64_t *random)
{
    const pd_int span = pd_succ(s, pd_sub(s, pd_wide_max(x), pd_wide_min(x)));
    for (int left = x->bits == 0 ? MOST_GUESSES : 0; left > 0; left--) {
        const pd_int guess = pd_add(s, pd_wide_min(x), random_below(s, span, random));
        if (pd_wide_contains(x, guess))
            return guess;
    }
    return value_at(s, x, random_below(s, size_of(s, x), random));
}

/* Below the maximum, so that both halves have values. */
static pd_int midpoint(pd_store *s, const pd_var *x, pd_rounding rounding)
{
    const pd_int sum = pd_add(s, pd_wide_min(x), pd_wide_max(x));
    return pd_lesser(pd_divide(s, sum, pd_small(2), rounding), pd_pred(s, pd_wide_max(x)));
}

static pd_int middle_value(pd_store *s, const pd_var *x)
{
    const pd_int middle = midpoint(s, x, PD_FLOOR);
    const pd_int next = pd_succ(s, middle);
    if (s->fault != PD_NO_FAULT)
        return pd_wide_min(x);
    const pd_int below = pd_wide_round_down(x, middle);
    const pd_int above = pd_wide_round_up(x, next);
    return pd_le(pd_sub(s, pd_wide_max(x), above), pd_sub(s, below, pd_wide_min(x))) ? below
                                                                                     : above;
}

static pd_int choose_value(pd_store *s, pd_value_choice choice, const pd_var *x, uint64_t *random)
{
    switch (choice) {
    case PD_MEDIAN_VALUE:
        return value_at(s, x, pd_divide(s, pd_pred(s, size_of(s, x)), pd_small(2), PD_FLOOR));
    case PD_MIDDLE_VALUE:
        return middle_value(s, x);
    case PD_RANDOM_VALUE:
        return random_value(s, x, random);
    case PD_MIDPOINT:
        return midpoint(s, x, PD_TRUNCATE);
    case PD_END_OF_FIRST_RUN:
        return pd_is_interval(x) ? midpoint(s, x, PD_FLOOR) : pd_wide_run_end(x, pd_wide_min(x));
    default:
        return midpoint(s, x, PD_FLOOR);
    }
}

/* An infinite domain is tried from its finite end, or else outwards from zero. */
static pd_decision decide_unbounded(pd_store *s, pd_var *x)
{
    if (pd_is_finite(pd_wide_min(x)) || pd_is_finite(pd_wide_max(x)))
        return (pd_decision){x, pd_is_finite(pd_wide_min(x)) ? pd_wide_min(x) : pd_wide_max(x),
                             PD_EQUAL_FIRST};
    const pd_int below = pd_wide_round_down(x, pd_small(0));
    const pd_int above = pd_wide_round_up(x, pd_small(0));
    return (pd_decision){x, pd_keep(s, pd_lt(pd_neg(below), above) ? below : above),
                         PD_EQUAL_FIRST};
}

PD_LINK_INLINE pd_decision pd_decide(pd_store *s, const pd_phase *phase, pd_var *x,
                                     uint64_t *random)
{
    if (PD_UNLIKELY(!pd_is_bounded(x)))
        return decide_unbounded(s, x);
    const pd_int value = phase->value_choice == PD_MIN_VALUE ? pd_wide_min(x)
                         : phase->value_choice == PD_MAX_VALUE
                             ? pd_wide_max(x)
                             : pd_keep(s, choose_value(s, phase->value_choice, x, random));
    return (pd_decision){x, value, phase->split};
}

PD_LINK_INLINE pd_status pd_take_branch(pd_store *s, const pd_decision *decision, bool is_first)
{
    pd_var *const x = decision->var;
    const pd_int value = decision->value;
    if (pd_splits_at_bound(decision->split))
        return is_first == (decision->split == PD_AT_MOST_FIRST)
                   ? pd_wide_set_max(s, x, value)
                   : pd_wide_set_min(s, x, pd_succ(s, value));
    const bool is_equal = is_first == (decision->split != PD_UNEQUAL_FIRST);
    if (PD_UNLIKELY(!pd_is_small(value)))
        return is_equal ? pd_wide_fix(s, x, value) : pd_wide_remove(s, x, value);
    return is_equal ? pd_fix(s, x, value.word) : pd_remove(s, x, value.word);
}
