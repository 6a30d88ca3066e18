/* Powers, roots, logarithms, divisors and congruences, against their definitions. */
#include "check.h"
#include "convergence/governor.h"
#include "kernel/binary.h"
#include "kernel/congruence.h"
#include "kernel/powers.h"
#include "kernel/store.h"
#include "propagators/arithmetic/divisors.h"

static pd_store *s;

static pd_int repeated_product(pd_int base, int64_t exponent)
{
    pd_int product = pd_small(1);
    for (int64_t i = 0; i < exponent; i++)
        product = pd_mul(s, product, base);
    return product;
}

static void roots_and_logarithms_turn_at_exact_powers(void)
{
    for (long round = 0; round < check_rounds(3000); round++) {
        const pd_int base = pd_add(s, pd_shift_left(s, pd_small(1), (uint64_t)check_between(2, 70)),
                                   pd_small(check_between(-1, 9)));
        const pd_int exponent = pd_small(check_between(2, 9));
        const pd_int power = repeated_product(base, exponent.word);
        CHECK(pd_eq(pd_power(s, base, exponent, PD_MAX_BITS), power));
        for (int64_t offset = -1; offset <= 1; offset++) {
            const pd_int near = pd_add(s, power, pd_small(offset));
            const pd_int down = pd_small(-(offset < 0)), up = pd_small(offset > 0);
            CHECK(pd_eq(pd_root(s, near, exponent, PD_FLOOR), pd_add(s, base, down)));
            CHECK(pd_eq(pd_root(s, near, exponent, PD_CEILING), pd_add(s, base, up)));
            CHECK(pd_eq(pd_logarithm(s, near, base, PD_FLOOR), pd_add(s, exponent, down)));
            CHECK(pd_eq(pd_logarithm(s, near, base, PD_CEILING), pd_add(s, exponent, up)));
        }
    }
}

static void a_power_beyond_the_limit_is_infinite(void)
{
    CHECK_EQUAL(pd_bit_length(pd_power(s, pd_small(2), pd_small(99), 100)), 100);
    CHECK(pd_eq(pd_power(s, pd_small(2), pd_small(100), 100), PD_SUP));
    CHECK(pd_eq(pd_power(s, pd_small(3), pd_small(PD_LIMIT), PD_MAX_BITS), PD_SUP));
    CHECK(pd_is(pd_power(s, pd_small(1), PD_SUP, 100), 1));
    CHECK_EQUAL(s->fault, PD_NO_FAULT);
}

static void divisors_are_those_of_trial_division(void)
{
    for (long round = 0; round < check_rounds(300); round++) {
        const int64_t a = check_between(1, 300);
        const int64_t n = a * (round % 2 == 0 ? a : check_between(1, 300)) * check_between(1, 300);
        const pd_set divisors = pd_divisors(s, pd_small(-n));
        int64_t expected = 0, found = 0;
        for (int64_t d = 1; d * d <= n; d++)
            if (n % d == 0) {
                CHECK(pd_set_contains(divisors, pd_small(d)));
                CHECK(pd_set_contains(divisors, pd_small(-n / d)));
                expected += d * d == n ? 2 : 4;
            }
        PD_EACH_RANGE(range, divisors)
            found += range->hi.word - range->lo.word + 1;
        CHECK_EQUAL(found, expected);
    }
}

static void strong_pseudoprimes_and_prime_squares_are_factored(void)
{
    CHECK(pd_set_contains(pd_divisors(s, pd_small(3825123056546413051)), pd_small(149491)));
    CHECK_EQUAL(pd_divisors(s, pd_small(INT64_C(2147483647) * 2147483647)).count, 6);
}

static void joined_congruences_have_the_common_solutions(void)
{
    for (long round = 0; round < check_rounds(1000); round++) {
        const int64_t m = check_between(1, 24), n = check_between(1, 24);
        const int64_t a = check_between(0, m - 1), b = check_between(0, n - 1);
        pd_congruence both = {pd_small(m), pd_small(a)};
        const bool agree = pd_join_congruences(s, &both, (pd_congruence){{n}, {b}});
        for (int64_t x = 0; x < m * n; x++)
            CHECK_EQUAL(agree && x % both.modulus.word == both.residue.word,
                        x % m == a && x % n == b);
    }
}

int main(void)
{
    s = pd_store_create(&pd_convergence);
    RUN(roots_and_logarithms_turn_at_exact_powers);
    RUN(a_power_beyond_the_limit_is_infinite);
    RUN(divisors_are_those_of_trial_division);
    RUN(strong_pseudoprimes_and_prime_squares_are_factored);
    RUN(joined_congruences_have_the_common_solutions);
    pd_store_destroy(s);
    return check_summary();
}
