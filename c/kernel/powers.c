#include "kernel/powers.h"

#include "kernel/store.h"

static double binary_logarithm(pd_int a)
{
    if (pd_is_small(a))
        return log2((double)a.word);
    pd_view view;
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, pd_view_of(a, &view));
    return (double)exponent + log2(fraction);
}

/* False if the power is not small. */
static bool small_power(int64_t base, int64_t exponent, int64_t *power)
{
    for (*power = 1;; exponent >>= 1) {
        if ((exponent & 1) != 0 && __builtin_mul_overflow(*power, base, power))
            return false;
        if (exponent <= 1)
            return pd_fits(*power);
        if (__builtin_mul_overflow(base, base, &base))
            return false;
    }
}

pd_int pd_power(pd_store *s, pd_int base, pd_int exponent, uint64_t max_bits)
{
    if (pd_is(exponent, 0))
        return pd_small(1);
    if (base.word <= 1 || pd_is(exponent, 1))
        return base;
    if (!pd_is_finite(base) || !pd_is_small(exponent))
        return PD_SUP;
    int64_t power = 0;
    if (pd_is_small(base) && small_power(base.word, exponent.word, &power))
        return pd_small(power);

    const double bits = binary_logarithm(base) * (double)exponent.word;
    if (bits >= (double)max_bits)
        return PD_SUP;
    const mpz_ptr result = pd_big_result(s, (uint64_t)bits + 1);
    if (result == NULL)
        return pd_small(0);
    pd_view view;
    mpz_pow_ui(result, pd_view_of(base, &view), (unsigned long)exponent.word);
    pd_spend(s, (size_t)bits / 64);
    return pd_from_mpz(s, result);
}

pd_int pd_root(pd_store *s, pd_int a, pd_int degree, pd_rounding rounding)
{
    const bool up = rounding == PD_CEILING;
    if (a.word <= 1 || !pd_is_finite(a) || degree.word <= 1)
        return a;
    if (pd_is_small(a) && pd_is(degree, 2))
        return pd_small(up ? pd_floor_sqrt(a.word - 1) + 1 : pd_floor_sqrt(a.word));
    const uint64_t bits = pd_bit_length(a);
    if (degree.word >= (int64_t)bits)
        return pd_small(up ? 2 : 1);

    const mpz_ptr result = pd_big_result(s, bits);
    if (result == NULL)
        return pd_small(0);
    pd_view view;
    const bool exact = mpz_root(result, pd_view_of(a, &view), (unsigned long)degree.word) != 0;
    pd_spend(s, bits / 64);
    return pd_add(s, pd_from_mpz(s, result), pd_small(up && !exact));
}

pd_int pd_logarithm(pd_store *s, pd_int a, pd_int base, pd_rounding rounding)
{
    const bool up = rounding == PD_CEILING;
    if (!pd_is_finite(a))
        return a;
    if (a.word <= 1 || base.word <= 1)
        return pd_small(0);
    if (pd_lt(a, base))
        return pd_small(up);

    /* The estimate is off by far less than a half, so one power tells the side. */
    const pd_int nearest = pd_small(llround(binary_logarithm(a) / binary_logarithm(base)));
    const int side = pd_compare(a, pd_power(s, base, nearest, PD_MAX_BITS));
    return pd_small(nearest.word + (up ? side > 0 : -(side < 0)));
}
