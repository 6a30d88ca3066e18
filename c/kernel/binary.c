#include "kernel/binary.h"

#include "kernel/bits.h"

typedef void big_operation(mpz_ptr result, mpz_srcptr a, mpz_srcptr b);

static pd_int combine_large(pd_store *s, big_operation *operation, pd_int a, pd_int b)
{
    const pd_int larger = pd_greater(pd_abs(a), pd_abs(b));
    const mpz_ptr result = pd_big_result(s, pd_bit_length(larger) + 1);
    if (result == NULL)
        return pd_small(0);
    pd_view a_view, b_view;
    operation(result, pd_view_of(a, &a_view), pd_view_of(b, &b_view));
    return pd_from_mpz(s, result);
}

pd_int pd_bit_and(pd_store *s, pd_int a, pd_int b)
{
    if (pd_is_small(a) && pd_is_small(b))
        return pd_from_int64(s, a.word & b.word);
    return combine_large(s, mpz_and, a, b);
}

pd_int pd_bit_or(pd_store *s, pd_int a, pd_int b)
{
    if (pd_is_small(a) && pd_is_small(b))
        return pd_from_int64(s, a.word | b.word);
    return combine_large(s, mpz_ior, a, b);
}

pd_int pd_bit_xor(pd_store *s, pd_int a, pd_int b)
{
    if (pd_is_small(a) && pd_is_small(b))
        return pd_from_int64(s, a.word ^ b.word);
    return combine_large(s, mpz_xor, a, b);
}

pd_int pd_shift_left(pd_store *s, pd_int a, uint64_t count)
{
    if (count < 62)
        return pd_mul(s, a, pd_small(INT64_C(1) << count));
    const mpz_ptr result = pd_big_result(s, pd_bit_length(a) + count);
    if (result == NULL)
        return pd_small(0);
    pd_view view;
    mpz_mul_2exp(result, pd_view_of(a, &view), (mp_bitcnt_t)count);
    return pd_from_mpz(s, result);
}

pd_int pd_shift_right(pd_store *s, pd_int a, uint64_t count)
{
    if (pd_is_small(a))
        return pd_small(a.word >> (count < 63 ? count : 63));
    const uint64_t length = pd_bit_length(a);
    const mpz_ptr result = pd_big_result(s, length);
    if (result == NULL)
        return pd_small(0);
    pd_view view; /* GMP's counts may have only 32 bits */
    mpz_fdiv_q_2exp(result, pd_view_of(a, &view), (mp_bitcnt_t)(count < length ? count : length));
    return pd_from_mpz(s, result);
}

uint64_t pd_trailing_zeros(pd_int a)
{
    pd_view view;
    return mpz_scan1(pd_view_of(a, &view), 0);
}

uint64_t pd_count_ones(pd_int a)
{
    if (pd_is_small(a))
        return (uint64_t)pd_count_bits((uint64_t)a.word);
    pd_view view;
    return mpz_popcount(pd_view_of(a, &view));
}
