#include "kernel/integer.h"

#include <stdlib.h>

#include "kernel/bits.h"
#include "kernel/store.h"

_Static_assert(GMP_NUMB_BITS == 64, "a small number is viewed as one limb");

typedef struct {
    mp_size_t size;
    mp_limb_t limbs[];
} magnitude;

/* Below this size GMP's temporaries are on the stack, or too small to matter. */
enum {
    PROBED_BITS = 1 << 16
};

static const pd_int zero = {0};

static const magnitude *magnitude_of(pd_int a)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word holds an address
    return (const magnitude *)(uintptr_t)((uint64_t)(pd_abs(a).word - PD_LIMIT) << 3);
}

static pd_int copy_into(pd_store *s, pd_arena *arena, mpz_srcptr value)
{
    const size_t size = mpz_size(value);
    magnitude *const copy = pd_take(s, arena, 1, sizeof *copy + size * sizeof(mp_limb_t));
    if (copy == NULL)
        return zero;
    copy->size = (mp_size_t)size;
    mpn_copyi(copy->limbs, mpz_limbs_read(value), copy->size);
    pd_spend(s, size);
    return (pd_int){mpz_sgn(value) * (PD_LIMIT + (int64_t)((uintptr_t)copy >> 3))};
}

static mpz_srcptr view_of_int64(int64_t value, pd_view *view)
{
    view->limb = value < 0 ? -(uint64_t)value : (uint64_t)value;
    return mpz_roinit_n(view->value, &view->limb, value < 0 ? -1 : 1);
}

mpz_srcptr pd_view_of(pd_int a, pd_view *view)
{
    if (pd_is_small(a))
        return view_of_int64(a.word, view);
    const magnitude *const m = magnitude_of(a);
    return mpz_roinit_n(view->value, m->limbs, a.word < 0 ? -m->size : m->size);
}

mpz_ptr pd_big_result(pd_store *s, uint64_t bits)
{
    if (bits > PD_MAX_BITS) {
        pd_raise(s, PD_TOO_LARGE);
        return NULL;
    }
    if (bits > PROBED_BITS) {
        /* Eight times the result covers GMP's temporaries. */
        void *volatile const probe = malloc(bits);
        if (probe == NULL) {
            pd_raise(s, PD_OUT_OF_MEMORY);
            return NULL;
        }
        free(probe);
    }
    return s->fault == PD_NO_FAULT ? s->big : NULL;
}

pd_int pd_from_mpz(pd_store *s, mpz_srcptr value)
{
    if (mpz_size(value) <= 1 && mpz_getlimbn(value, 0) <= (mp_limb_t)PD_LIMIT)
        return pd_small(mpz_sgn(value) * (int64_t)mpz_getlimbn(value, 0));
    return copy_into(s, &s->scratch, value);
}

pd_int pd_from_int64(pd_store *s, int64_t value)
{
    pd_view view;
    return pd_fits(value) ? pd_small(value) : pd_from_mpz(s, view_of_int64(value, &view));
}

pd_int pd_keep(pd_store *s, pd_int a)
{
    pd_view view;
    return pd_is_large(a) ? copy_into(s, &s->memory, pd_view_of(a, &view)) : a;
}

int pd_compare_large(pd_int a, pd_int b)
{
    if (a.word == b.word || !pd_is_large(a) || !pd_is_large(b))
        return (a.word > b.word) - (a.word < b.word);
    if (pd_sign(a) != pd_sign(b))
        return pd_sign(a);
    const magnitude *const first = magnitude_of(a.word > 0 ? a : b);
    const magnitude *const second = magnitude_of(a.word > 0 ? b : a);
    if (first->size != second->size)
        return first->size > second->size ? 1 : -1;
    return mpn_cmp(first->limbs, second->limbs, first->size);
}

uint64_t pd_bit_length(pd_int a)
{
    if (pd_is_small(a))
        return a.word == 0 ? 0 : (uint64_t)pd_highest_bit((uint64_t)pd_abs(a).word) + 1;
    const magnitude *const m = magnitude_of(a);
    return 64 * (uint64_t)(m->size - 1) + (uint64_t)pd_highest_bit(m->limbs[m->size - 1]) + 1;
}

typedef void (*gmp_operation)(mpz_ptr, mpz_srcptr, mpz_srcptr);

static pd_int compute(pd_store *s, gmp_operation operation, pd_int a, pd_int b, uint64_t bits)
{
    mpz_ptr result = pd_big_result(s, bits);
    if (result == NULL)
        return zero;
    pd_view a_view;
    pd_view b_view;
    operation(result, pd_view_of(a, &a_view), pd_view_of(b, &b_view));
    return pd_from_mpz(s, result);
}

static uint64_t longer_length(pd_int a, pd_int b)
{
    const uint64_t a_length = pd_bit_length(a);
    const uint64_t b_length = pd_bit_length(b);
    return a_length > b_length ? a_length : b_length;
}

static pd_int infinity_of_sign(int sign)
{
    return (pd_int){sign * INT64_MAX};
}

pd_int pd_add_large(pd_store *s, pd_int a, pd_int b)
{
    if (!pd_is_finite(a) || b.word == 0)
        return a;
    if (!pd_is_finite(b) || a.word == 0)
        return b;
    return compute(s, mpz_add, a, b, longer_length(a, b) + 1);
}

pd_int pd_mul_large(pd_store *s, pd_int a, pd_int b)
{
    if (!pd_is_finite(a) || !pd_is_finite(b))
        return infinity_of_sign(pd_sign(a) * pd_sign(b));
    if (a.word == 1 || a.word == -1)
        return a.word == 1 ? b : pd_neg(b);
    return compute(s, mpz_mul, a, b, pd_bit_length(a) + pd_bit_length(b));
}

static int64_t divide_small(int64_t a, int64_t b, pd_rounding rounding)
{
    if (rounding == PD_TRUNCATE)
        return a / b;
    return rounding == PD_FLOOR ? pd_floor_div(a, b) : pd_ceil_div(a, b);
}

/* A zero divisor can only follow a fault, whose results nobody uses. */
pd_int pd_divide(pd_store *s, pd_int a, pd_int b, pd_rounding rounding)
{
    if (b.word == 0)
        return zero;
    if (b.word == 1 || b.word == -1)
        return b.word == 1 ? a : pd_neg(a);
    if (pd_is_small(a) && pd_is_small(b))
        return pd_small(divide_small(a.word, b.word, rounding));
    if (!pd_is_finite(a))
        return infinity_of_sign(pd_sign(a) * pd_sign(b));
    if (!pd_is_finite(b))
        return pd_small(divide_small(pd_sign(a), b.word < 0 ? -2 : 2, rounding));
    const gmp_operation operation = rounding == PD_FLOOR     ? mpz_fdiv_q
                                    : rounding == PD_CEILING ? mpz_cdiv_q
                                                             : mpz_tdiv_q;
    return compute(s, operation, a, b, longer_length(a, b));
}

pd_int pd_mod(pd_store *s, pd_int a, pd_int b)
{
    if (b.word == 0)
        return zero;
    if (pd_is_small(a) && pd_is_small(b))
        return pd_small(a.word - b.word * pd_floor_div(a.word, b.word));
    return compute(s, mpz_fdiv_r, a, b, longer_length(a, b));
}

pd_int pd_gcd(pd_store *s, pd_int a, pd_int b)
{
    if (!pd_is_small(a) || !pd_is_small(b))
        return compute(s, mpz_gcd, a, b, longer_length(a, b));
    return pd_small(pd_small_gcd(a.word, b.word));
}
