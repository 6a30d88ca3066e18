/* Finite integers as strings of bits, in two's complement. Faults are as in integer.h. */
#ifndef PD_KERNEL_BINARY_H
#define PD_KERNEL_BINARY_H

#include "kernel/integer.h"

/* Also takes an infinity, to the other one. */
static inline pd_int pd_bit_not(pd_store *s, pd_int a)
{
    return pd_pred(s, pd_neg(a));
}

pd_int pd_bit_and(pd_store *s, pd_int a, pd_int b);
pd_int pd_bit_or(pd_store *s, pd_int a, pd_int b);
pd_int pd_bit_xor(pd_store *s, pd_int a, pd_int b);

/* a times 2^count, and a over 2^count rounded down. */
pd_int pd_shift_left(pd_store *s, pd_int a, uint64_t count);
pd_int pd_shift_right(pd_store *s, pd_int a, uint64_t count);

/* The number whose lowest `count` bits are set. */
static inline pd_int pd_low_bits(pd_store *s, uint64_t count)
{
    return pd_pred(s, pd_shift_left(s, pd_small(1), count));
}

/* For a other than 0. */
uint64_t pd_trailing_zeros(pd_int a);

/* For a that is not negative. */
uint64_t pd_count_ones(pd_int a);

#endif
