/* The functions that models use most, from products, envelopes and linear relations. */
#include "learning/translation/translator.h"

enum {
    MOST_VALUES_TABULATED = 256
};

void lcg_add_minimum(lcg_solver *l, const lcg_view *xs, uint32_t count, lcg_view result)
{
    LCG_ARRAY(lcg_option) options = {0};
    for (uint32_t i = 0; i < count; i++) {
        lcg_add_precedence(l, LCG_TRUE, result, 0, xs[i]);
        LCG_PUSH(l, options, (lcg_option){LCG_TRUE, xs[i]});
    }
    lcg_add_envelope(l, options.items, count, result, true);
    LCG_FREE(l, options);
}

static lcg_view signed_view(int sign, lcg_view x)
{
    return sign > 0 ? x : lcg_minus(x);
}

/* The variant is 1 for the least, and -1 for the greatest. */
static bool translate_extremum(lcg_solver *l, const lcg_job *job)
{
    const int sign = job->variant;
    const lcg_view xs[] = {signed_view(sign, lcg_argument(l, job, 0)),
                           signed_view(sign, lcg_argument(l, job, 1))};
    lcg_add_minimum(l, xs, 2, signed_view(sign, lcg_argument(l, job, 2)));
    return true;
}

static bool translate_extremum_of_list(lcg_solver *l, const lcg_job *job)
{
    const lcg_indexical call = lcg_read_indexical(job);
    if (call.is_reified || call.lengths.count != 2 || call.integers.count != 0)
        return false;
    lcg_view *const xs = lcg_operand_views(l, call.vars);
    const uint32_t count = (uint32_t)call.vars.count - 1;
    for (uint32_t i = 0; i <= count; i++)
        xs[i] = signed_view(job->variant, xs[i]);
    lcg_add_minimum(l, xs, count, xs[count]);
    return true;
}

static void add_magnitude(lcg_solver *l, lcg_view x, lcg_view magnitude)
{
    lcg_require(l, lcg_at_least(magnitude, 0));
    lcg_add_precedence(l, LCG_TRUE, x, 0, magnitude);
    lcg_add_precedence(l, LCG_TRUE, lcg_minus(x), 0, magnitude);
    lcg_add_precedence(l, lcg_at_least(x, 0), magnitude, 0, x);
    lcg_add_precedence(l, lcg_at_most(x, 0), magnitude, 0, lcg_minus(x));
    const lcg_option options[] = {{LCG_TRUE, x}, {LCG_TRUE, lcg_minus(x)}};
    lcg_add_envelope(l, options, 2, lcg_minus(magnitude), true);
}

static lcg_view magnitude_of(lcg_solver *l, lcg_view x)
{
    if (lcg_min(l, x) >= 0 || lcg_max(l, x) <= 0)
        return lcg_min(l, x) >= 0 ? x : lcg_minus(x);
    const lcg_view magnitude = lcg_new_var(l, 0, pd_greater64(lcg_max(l, x), -lcg_min(l, x)));
    add_magnitude(l, x, magnitude);
    return magnitude;
}

static bool translate_abs(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0);
    add_magnitude(l, x, lcg_argument(l, job, 1));
    return true;
}

static bool translate_sign(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0), sign = lcg_argument(l, job, 1);
    lcg_confine(l, sign, -1, 1);
    lcg_add_equivalence(l, lcg_at_least(x, 0), lcg_at_least(sign, 0));
    lcg_add_equivalence(l, lcg_at_least(x, 1), lcg_at_least(sign, 1));
    return true;
}

/* abs(X - Y) is in the relation to Z, where LCG_AT_MOST stands for at least. */
static bool translate_distance(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0), y = lcg_argument(l, job, 1);
    const lcg_view z = lcg_argument(l, job, 2);
    const int64_t lo = lcg_min(l, x) - lcg_max(l, y), hi = lcg_max(l, x) - lcg_min(l, y);
    if (!lcg_is_modest(lo) || !lcg_is_modest(hi))
        return false;
    if (job->variant == LCG_UNEQUAL && lcg_is_fixed(l, z)) {
        for (int64_t sign = -1; sign <= 1 && lcg_min(l, z) >= 0; sign += 2)
            LCG_ADD_LINEAR(l, LCG_TRUE, LCG_UNEQUAL, sign * lcg_min(l, z), {1, x}, {-1, y});
    } else if (job->variant == LCG_AT_MOST) {
        const lcg_literal is_below = lcg_new_boolean(l);
        LCG_ADD_LINEAR(l, is_below, LCG_AT_MOST, 0, {1, x}, {1, z}, {-1, y});
        LCG_ADD_LINEAR(l, lcg_not(is_below), LCG_AT_MOST, 0, {1, y}, {1, z}, {-1, x});
    } else {
        const lcg_view difference = lcg_new_var(l, lo, hi);
        LCG_ADD_LINEAR(l, LCG_TRUE, LCG_EQUAL, 0, {1, x}, {-1, y}, {-1, difference});
        if (job->variant == LCG_EQUAL)
            add_magnitude(l, difference, z);
        else
            lcg_add_unequal(l, LCG_TRUE, magnitude_of(l, difference), z);
    }
    return true;
}

static bool is_truth(const lcg_solver *l, lcg_view x)
{
    return lcg_min(l, x) == 0 && lcg_max(l, x) == 1;
}

static double farthest(const lcg_solver *l, lcg_view x)
{
    return (double)pd_greater64(lcg_max(l, x), -lcg_min(l, x));
}

static bool add_times(lcg_solver *l, lcg_view x, lcg_view y, lcg_view z)
{
    if ((lcg_is_fixed(l, x) || lcg_is_fixed(l, y)) && farthest(l, x) * farthest(l, y) > 0x1p56)
        return false;
    if (lcg_is_fixed(l, y) || (is_truth(l, y) && !lcg_is_fixed(l, x))) {
        const lcg_view other = x;
        x = y;
        y = other;
    }
    if (lcg_is_fixed(l, x)) {
        LCG_ADD_LINEAR(l, LCG_TRUE, LCG_EQUAL, 0, {lcg_min(l, x), y}, {-1, z});
    } else if (is_truth(l, x)) {
        lcg_add_equation(l, lcg_at_most(x, 0), z, lcg_constant(0));
        lcg_add_precedence(l, lcg_max(l, y) <= 0 ? LCG_TRUE : lcg_at_least(x, 1), y, 0, z);
        lcg_add_precedence(l, lcg_min(l, y) >= 0 ? LCG_TRUE : lcg_at_least(x, 1), z, 0, y);
    } else {
        for (int s = -1; s <= 1; s += 2)
            for (int t = -1; t <= 1; t += 2)
                LCG_ADD_CLAUSE(l, lcg_at_most(signed_view(s, x), -1),
                               lcg_at_most(signed_view(t, y), -1),
                               lcg_at_least(signed_view(s * t, z), 0));
        if (x.word == y.word)
            lcg_require(l, lcg_at_least(z, 0));
        const lcg_view first = magnitude_of(l, x);
        const lcg_view second = x.word == y.word ? first : magnitude_of(l, y);
        lcg_add_product(l, first, second, magnitude_of(l, z));
    }
    return true;
}

static bool translate_times(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0), y = lcg_argument(l, job, 1);
    return add_times(l, x, y, lcg_argument(l, job, 2));
}

static bool translate_square(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0);
    return add_times(l, x, x, lcg_argument(l, job, 1));
}

static bool translate_power(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0), y = lcg_argument(l, job, 1);
    return lcg_is_fixed(l, y) && lcg_min(l, y) == 2 && add_times(l, x, x, lcg_argument(l, job, 2));
}

enum {
    GIVES_REMAINDER = 1,
    TRUNCATES = 2
};

/* The remainder of a small domain by a constant is a table, which sees the holes. */
static void tabulate_remainder(lcg_solver *l, lcg_view x, int64_t divisor, bool truncates,
                               lcg_view remainder)
{
    lcg_values cells = {0};
    LCG_EACH_VALUE(value, l, x) {
        LCG_PUSH(l, cells, value);
        LCG_PUSH(l, cells,
                 truncates ? value % divisor : value - pd_floor_div(value, divisor) * divisor);
    }
    lcg_add_table(l, (const lcg_view[]){x, remainder}, 2, cells.items, cells.count / 2);
    LCG_FREE(l, cells);
}

/* X = Y * quotient + remainder, for a divisor that is not negative. */
static bool translate_division(lcg_solver *l, const lcg_job *job)
{
    const lcg_view x = lcg_argument(l, job, 0), y = lcg_argument(l, job, 1);
    const lcg_view result = lcg_argument(l, job, 2);
    const bool gives_remainder = (job->variant & GIVES_REMAINDER) != 0;
    const bool truncates = (job->variant & TRUNCATES) != 0;
    if (lcg_min(l, y) < 0 || farthest(l, x) + farthest(l, y) > (double)LCG_LIMIT ||
        farthest(l, x) * farthest(l, y) > 0x1p54)
        return false;
    lcg_require(l, lcg_at_least(y, 1));
    if (gives_remainder && lcg_is_fixed(l, y) && lcg_span(l, x) < MOST_VALUES_TABULATED) {
        tabulate_remainder(l, x, lcg_min(l, y), truncates, result);
        return true;
    }
    const int64_t min = lcg_min(l, x), max = lcg_max(l, x), most = lcg_max(l, y) - 1;
    const int64_t lo = pd_floor_div(min, min < 0 ? lcg_min(l, y) : lcg_max(l, y));
    const int64_t hi = pd_ceil_div(max, max < 0 ? lcg_max(l, y) : lcg_min(l, y));
    const lcg_view quotient = gives_remainder ? lcg_new_var(l, lo, hi) : result;
    lcg_confine(l, quotient, lo, hi);
    const lcg_view remainder =
        gives_remainder ? result : lcg_new_var(l, truncates && min < 0 ? -most : 0, most);
    lcg_add_precedence(l, LCG_TRUE, remainder, 1, y);
    lcg_add_precedence(l, LCG_TRUE, lcg_minus(remainder), 1, y);
    lcg_add_implication(l, truncates ? lcg_at_least(x, 0) : LCG_TRUE, lcg_at_least(remainder, 0));
    lcg_add_implication(l, truncates ? lcg_at_most(x, 0) : LCG_FALSE, lcg_at_most(remainder, 0));
    if (lcg_is_fixed(l, y)) {
        LCG_ADD_LINEAR(l, LCG_TRUE, LCG_EQUAL, 0, {lcg_min(l, y), quotient}, {1, remainder},
                       {-1, x});
        return true;
    }
    const lcg_view multiple = lcg_new_var(l, min - most, max + most);
    LCG_ADD_LINEAR(l, LCG_TRUE, LCG_EQUAL, 0, {1, multiple}, {1, remainder}, {-1, x});
    return add_times(l, y, quotient, multiple);
}

const lcg_translator lcg_arithmetic_translators[] = {
    {"pmin", translate_extremum, 1, false},
    {"pmax", translate_extremum, -1, false},
    {"selection_def*_minimum", translate_extremum_of_list, 1, false},
    {"selection_def*_maximum", translate_extremum_of_list, -1, false},
    {"pabs", translate_abs, 0, false},
    {"psign", translate_sign, 0, false},
    {"absdiff_eq", translate_distance, LCG_EQUAL, false},
    {"absdiff_neq", translate_distance, LCG_UNEQUAL, false},
    {"absdiff_geq", translate_distance, LCG_AT_MOST, false},
    {"ptimes", translate_times, 0, false},
    {"times_eq_c", translate_times, 0, false},
    {"psquare", translate_square, 0, false},
    {"pexp", translate_power, 0, false},
    {"pdiv", translate_division, 0, false},
    {"ptzdiv", translate_division, TRUNCATES, false},
    {"pmod", translate_division, GIVES_REMAINDER, false},
    {"mod_eq_c", translate_division, GIVES_REMAINDER, false},
    {"prem", translate_division, GIVES_REMAINDER | TRUNCATES, false},
    {0}};
