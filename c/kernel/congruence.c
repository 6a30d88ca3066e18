#include "kernel/congruence.h"

#include "kernel/store.h"

/* Beyond this, a greatest common divisor would keep an interrupt waiting. */
enum {
    MAX_MODULUS_BITS = 1 << 18
};

/* The inverse of a for a coprime modulus. */
static pd_int inverse(pd_store *s, pd_int a, pd_int modulus)
{
    const mpz_ptr result = pd_big_result(s, pd_bit_length(modulus));
    pd_view a_view, modulus_view;
    if (result == NULL || s->fault != PD_NO_FAULT ||
        mpz_invert(result, pd_view_of(a, &a_view), pd_view_of(modulus, &modulus_view)) == 0)
        return pd_small(0);
    return pd_from_mpz(s, result);
}

bool pd_join_congruences(pd_store *s, pd_congruence *a, pd_congruence b)
{
    if (pd_bit_length(a->modulus) + pd_bit_length(b.modulus) > MAX_MODULUS_BITS)
        return true;
    const pd_int common = pd_gcd(s, a->modulus, b.modulus);
    const pd_int gap = pd_sub(s, b.residue, a->residue);
    if (!pd_is(pd_mod(s, gap, common), 0))
        return false;
    const pd_int factor = pd_divide(s, b.modulus, common, PD_FLOOR);
    if (pd_is(factor, 1))
        return true;

    /* So many steps of a's modulus lead from a's residue to b's. */
    const pd_int unit = inverse(s, pd_divide(s, a->modulus, common, PD_FLOOR), factor);
    const pd_int steps = pd_mod(s, pd_mul(s, pd_divide(s, gap, common, PD_FLOOR), unit), factor);
    a->residue = pd_add(s, a->residue, pd_mul(s, steps, a->modulus));
    a->modulus = pd_mul(s, a->modulus, factor);
    return true;
}
