/* The integers and sets of the wide lane, against 128-bit arithmetic and bit masks. */
#include "fixture.h"
#include "numbers.h"

static number near_an_edge(void)
{
    static const int exponents[] = {0, 1, 30, 31, 32, 61, 62, 63, 64, 100};
    const number n = POWER_OF_TWO(ANY_OF(exponents)) + check_between(-2, 2);
    return check_between(0, 1) ? n : -n;
}

static int sign_of(number n)
{
    return (n > 0) - (n < 0);
}

static number floor_of(number a, number b)
{
    return a / b - (sign_of(a % b) == -sign_of(b));
}

static number gcd_of(number a, number b)
{
    while (b != 0) {
        const number rest = a % b;
        a = b;
        b = rest;
    }
    return magnitude(a);
}

static void check_one_pair(void)
{
    const number m = near_an_edge(), n = near_an_edge();
    const pd_int a = from_number(store, m), b = from_number(store, n);
    CHECK(is_number(a, m) && is_number(pd_neg(a), -m) && is_number(pd_abs(a), magnitude(m)));
    CHECK_EQUAL(pd_sign(a), sign_of(m));
    CHECK_EQUAL(sign_of(pd_compare(a, b)), sign_of(m - n));
    CHECK(is_number(pd_add(store, a, b), m + n) && is_number(pd_sub(store, a, b), m - n));
    CHECK(is_number(pd_gcd(store, a, b), gcd_of(m, n)));
    CHECK_EQUAL(magnitude(m) >> pd_bit_length(a), 0);
    CHECK(m == 0 || magnitude(m) >> (pd_bit_length(a) - 1) == 1);
    if (m >= INT64_MIN && m <= INT64_MAX)
        CHECK(is_number(pd_from_int64(store, (int64_t)m), m));
    const pd_int product = pd_mul(store, a, b);
    if (pd_bit_length(a) + pd_bit_length(b) <= 126)
        CHECK(is_number(product, m * n));
    if (n == 0)
        return;
    CHECK(is_number(pd_divide(store, product, b, PD_FLOOR), m));
    CHECK(is_number(pd_divide(store, a, b, PD_TRUNCATE), m / n));
    CHECK(is_number(pd_divide(store, a, b, PD_FLOOR), floor_of(m, n)));
    CHECK(is_number(pd_divide(store, a, b, PD_CEILING), -floor_of(-m, n)));
    CHECK(is_number(pd_mod(store, a, b), m - n * floor_of(m, n)));
}

static void arithmetic_is_exact_at_the_edges(void)
{
    in_rounds(50000, check_one_pair);
    CHECK_EQUAL(store->fault, PD_NO_FAULT);
}

static void check_against_infinity(void)
{
    const number n = near_an_edge(), end = check_between(0, 1) ? ENDLESS : -ENDLESS;
    const pd_int a = from_number(store, n), infinity = from_number(store, end);
    CHECK_EQUAL(sign_of(pd_compare(infinity, a)), sign_of(end));
    CHECK(is_number(pd_add(store, a, infinity), end) &&
          is_number(pd_sub(store, a, infinity), -end));
    CHECK(is_number(pd_sub(store, infinity, infinity), end));
    CHECK(is_number(pd_mul(store, a, infinity), sign_of(n) * end));
    CHECK(is_number(pd_mul(store, infinity, infinity), ENDLESS));
    CHECK(is_number(pd_divide(store, a, infinity, PD_TRUNCATE), 0));
    CHECK(is_number(pd_divide(store, a, infinity, PD_FLOOR), floor_of(n, end)));
    CHECK(is_number(pd_divide(store, a, infinity, PD_CEILING), -floor_of(-n, end)));
    CHECK(n == 0 || is_number(pd_divide(store, infinity, a, PD_FLOOR), sign_of(n) * end));
}

static void infinities_give_the_limit(void)
{
    in_rounds(2000, check_against_infinity);
}

static void a_kept_integer_outlives_scratch_memory(void)
{
    const pd_int kept = pd_keep(store, from_number(store, -POWER_OF_TWO(100)));
    pd_arena_release(&store->scratch, store->scratch_floor);
    CHECK(is_number(from_number(store, POWER_OF_TWO(99)), POWER_OF_TWO(99)));
    CHECK(is_number(kept, -POWER_OF_TWO(100)));
}

static void a_result_too_large_is_a_fault(void)
{
    pd_int power = pd_small(2);
    int squarings = 0;
    for (; store->fault == PD_NO_FAULT; squarings++)
        power = pd_mul(store, power, power);
    CHECK_EQUAL(store->fault, PD_TOO_LARGE);
    CHECK_EQUAL(UINT64_C(1) << squarings, PD_MAX_BITS);
    CHECK_EQUAL(pd_propagate(store), PD_ERROR);
}

/* A set is a mask of 16 bits: bit i for origin + i, and the end bits for all beyond them too. */
enum {
    LAST_BIT = 15,
    ALL_BITS = 0xFFFF
};

static pd_set set_of_mask(number origin, uint64_t mask)
{
    pd_range ranges[LAST_BIT + 1];
    size_t first = LENGTH(ranges);
    PD_EACH_BIT(bit, mask)
        ranges[--first] = (pd_range){bit == 0 ? PD_INF : from_number(store, origin + bit),
                                     bit == LAST_BIT ? PD_SUP : from_number(store, origin + bit)};
    return pd_set_of_ranges(store, ranges + first, LENGTH(ranges) - first);
}

static bool is_mask(pd_set set, number origin, uint64_t mask)
{
    for (int place = -2; place <= LAST_BIT + 2; place++) {
        const int bit = place < 0 ? 0 : place > LAST_BIT ? LAST_BIT : place;
        if (pd_set_contains(set, from_number(store, origin + place)) != (mask >> bit & 1))
            return false;
    }
    return set.count == (size_t)pd_count_bits(mask & ~(mask << 1));
}

static void check_two_sets(void)
{
    const number origin = near_an_edge() - 8, distance = near_an_edge();
    const uint64_t m = check_random() & ALL_BITS, n = check_random() & ALL_BITS;
    const pd_set a = set_of_mask(origin, m), b = set_of_mask(origin, n);
    uint64_t mirrored = 0;
    PD_EACH_BIT(bit, m)
        mirrored |= UINT64_C(1) << (LAST_BIT - bit);
    CHECK(is_mask(pd_set_keep(store, a), origin, m));
    CHECK(is_mask(pd_set_union(store, a, b), origin, m | n));
    CHECK(is_mask(pd_set_intersection(store, a, b), origin, m & n));
    CHECK(is_mask(pd_set_complement(store, b), origin, n ^ ALL_BITS));
    CHECK(is_mask(pd_set_negated(store, a), -origin - LAST_BIT, mirrored));
    CHECK(is_mask(pd_set_shifted(store, a, from_number(store, distance)), origin + distance, m));
    const bool is_infinite = (n & 1) != 0 || n >> LAST_BIT != 0;
    CHECK(is_number(pd_set_size(store, b), is_infinite ? ENDLESS : pd_count_bits(n)));
}

static void sets_agree_with_masks(void)
{
    in_rounds(5000, check_two_sets);
}

int main(void)
{
    RUN_IN_STORE(arithmetic_is_exact_at_the_edges);
    RUN_IN_STORE(infinities_give_the_limit);
    RUN_IN_STORE(a_kept_integer_outlives_scratch_memory);
    RUN_IN_STORE(a_result_too_large_is_a_fault);
    RUN_IN_STORE(sets_agree_with_masks);
    return check_summary();
}
