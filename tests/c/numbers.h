/* 128-bit integers as the reference for pd_int, with one value for each infinity. */
#ifndef PROPDSL_TESTS_NUMBERS_H
#define PROPDSL_TESTS_NUMBERS_H

#include "kernel/store.h"

__extension__ typedef __int128 number;

#define POWER_OF_TWO(exponent) ((number)1 << (exponent))
#define ENDLESS POWER_OF_TWO(126)

static inline number magnitude(number n)
{
    return n < 0 ? -n : n;
}

static inline pd_int from_number(pd_store *s, number n)
{
    if (magnitude(n) == ENDLESS)
        return n < 0 ? PD_INF : PD_SUP;
    const mp_limb_t limbs[] = {(mp_limb_t)magnitude(n), (mp_limb_t)(magnitude(n) >> 64)};
    mpz_t value;
    return pd_from_mpz(s, mpz_roinit_n(value, limbs, n < 0 ? -2 : 2));
}

/* Whether a is n, and in the one form that n may have. */
static inline bool is_number(pd_int a, number n)
{
    if (magnitude(n) == ENDLESS || !pd_is_finite(a))
        return !pd_is_finite(a) && n == pd_sign(a) * ENDLESS;
    pd_view view;
    mpz_srcptr value = pd_view_of(a, &view);
    const number size = (number)mpz_getlimbn(value, 1) << 64 | mpz_getlimbn(value, 0);
    return mpz_size(value) <= 2 && mpz_sgn(value) * size == n &&
           pd_is_small(a) == (size <= PD_LIMIT);
}

#endif
