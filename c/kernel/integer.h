/* The integers of the wide lane: any size, and the two infinities.
 *
 * A pd_int is one word. Up to PD_LIMIT in magnitude the word is the number itself ("small").
 * Beyond that it encodes a sign and the address of an immutable magnitude, in such a way that
 * comparing the word with a small number still gives the right order.
 *
 * Results that are not small live in the store's scratch memory, until the running propagator
 * returns; pd_keep makes one last. No operation reports an error: when memory runs out or a result
 * is too large it returns 0 and sets the store's fault, and the kernel then turns whatever the
 * propagator concludes into PD_ERROR. */
#ifndef PD_KERNEL_INTEGER_H
#define PD_KERNEL_INTEGER_H

#include <gmp.h>
#include <stdbool.h>
#include <stdint.h>

#include "kernel/status.h"

typedef struct {
    int64_t word;
} pd_int;

/* The sum or difference of two small numbers fits int64_t. */
#define PD_LIMIT ((INT64_C(1) << 62) - 1)
#define PD_MAX_BITS (UINT64_C(1) << 24)
#define PD_SUP ((pd_int){INT64_MAX})
#define PD_INF ((pd_int){-INT64_MAX})

static inline bool pd_fits(int64_t value)
{
    return value >= -PD_LIMIT && value <= PD_LIMIT;
}

/* Needs pd_fits(value). */
static inline pd_int pd_small(int64_t value)
{
    return (pd_int){value};
}

static inline bool pd_is_small(pd_int a)
{
    return pd_fits(a.word);
}

static inline bool pd_is_finite(pd_int a)
{
    return a.word != INT64_MAX && a.word != -INT64_MAX;
}

static inline bool pd_is_large(pd_int a)
{
    return !pd_is_small(a) && pd_is_finite(a);
}

/* Whether a is the small number `value`. */
static inline bool pd_is(pd_int a, int64_t value)
{
    return a.word == value;
}

static inline int pd_sign(pd_int a)
{
    return (a.word > 0) - (a.word < 0);
}

static inline pd_int pd_neg(pd_int a)
{
    return (pd_int){-a.word};
}

static inline pd_int pd_abs(pd_int a)
{
    return a.word < 0 ? pd_neg(a) : a;
}

PD_API int pd_compare_large(pd_int a, pd_int b);

/* Negative, zero or positive as a is below, equal to or above b. */
PD_INLINE int pd_compare(pd_int a, pd_int b)
{
    if (pd_is_small(a) || pd_is_small(b))
        return (a.word > b.word) - (a.word < b.word);
    return pd_compare_large(a, b);
}

static inline bool pd_eq(pd_int a, pd_int b)
{
    return pd_compare(a, b) == 0;
}

static inline bool pd_lt(pd_int a, pd_int b)
{
    return pd_compare(a, b) < 0;
}

static inline bool pd_le(pd_int a, pd_int b)
{
    return pd_compare(a, b) <= 0;
}

static inline pd_int pd_lesser(pd_int a, pd_int b)
{
    return pd_le(a, b) ? a : b;
}

static inline pd_int pd_greater(pd_int a, pd_int b)
{
    return pd_le(a, b) ? b : a;
}

static inline int64_t pd_lesser64(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t pd_greater64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

PD_API pd_int pd_from_int64(pd_store *s, int64_t value);
PD_API pd_int pd_add_large(pd_store *s, pd_int a, pd_int b);
PD_API pd_int pd_mul_large(pd_store *s, pd_int a, pd_int b);

/* An infinite operand is the result; of two, the first. */
static inline pd_int pd_add(pd_store *s, pd_int a, pd_int b)
{
    if (pd_is_small(a) && pd_is_small(b) && pd_fits(a.word + b.word))
        return pd_small(a.word + b.word);
    return pd_add_large(s, a, b);
}

static inline pd_int pd_sub(pd_store *s, pd_int a, pd_int b)
{
    return pd_add(s, a, pd_neg(b));
}

static inline pd_int pd_succ(pd_store *s, pd_int a)
{
    return pd_add(s, a, pd_small(1));
}

static inline pd_int pd_pred(pd_store *s, pd_int a)
{
    return pd_add(s, a, pd_small(-1));
}

/* Zero times an infinity is zero. */
static inline pd_int pd_mul(pd_store *s, pd_int a, pd_int b)
{
    int64_t product = 0;
    if (pd_is_small(a) && pd_is_small(b) && !__builtin_mul_overflow(a.word, b.word, &product) &&
        pd_fits(product))
        return pd_small(product);
    return pd_mul_large(s, a, b);
}

typedef enum {
    PD_FLOOR,
    PD_CEILING,
    PD_TRUNCATE
} pd_rounding;

/* a / b for b other than 0. With an infinity the result is the limit: an infinite a gives an
 * infinity, and a finite a over an infinite b gives what any huge b would. */
PD_API pd_int pd_divide(pd_store *s, pd_int a, pd_int b, pd_rounding rounding);

/* These three take finite operands. The sign of a mod b follows b, which is not 0. */
PD_API pd_int pd_mod(pd_store *s, pd_int a, pd_int b);
PD_API pd_int pd_gcd(pd_store *s, pd_int a, pd_int b);
PD_API uint64_t pd_bit_length(pd_int a);

/* A copy that lasts until backtracking undoes this call. */
PD_API pd_int pd_keep(pd_store *s, pd_int a);

/* Rounded division in the small lane. */
static inline int64_t pd_floor_div(int64_t a, int64_t b)
{
    return a / b - (a % b != 0 && (a < 0) != (b < 0));
}

static inline int64_t pd_ceil_div(int64_t a, int64_t b)
{
    return a / b + (a % b != 0 && (a < 0) == (b < 0));
}

static inline int64_t pd_small_gcd(int64_t a, int64_t b)
{
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a < 0 ? -a : a;
}

/* To reach any other GMP function: view the operands, ask pd_big_result for a place to put a
 * result of at most so many bits, compute, and convert with pd_from_mpz. */
typedef struct {
    mpz_t value;
    mp_limb_t limb;
} pd_view;

/* The finite a as a read-only GMP number, valid as long as a and `view` are. */
PD_API mpz_srcptr pd_view_of(pd_int a, pd_view *view);

/* NULL, with the fault set, if there is no room: GMP itself would abort. */
PD_API mpz_ptr pd_big_result(pd_store *s, uint64_t bits);
PD_API pd_int pd_from_mpz(pd_store *s, mpz_srcptr value);

#endif
