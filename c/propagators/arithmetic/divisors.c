#include "propagators/arithmetic/divisors.h"

#include "kernel/bits.h"
#include "kernel/store.h"

enum {
    MAX_DIVISORS = 1024, /* positive ones */
    MAX_BITS = 1024,
    SMALL_TRIALS = 64, /* the rho method takes over from here, if the rest fits a word */
    LARGE_TRIALS = 4096,
    STEPS_PER_GCD = 32
};

__extension__ typedef unsigned __int128 double_word;

static uint64_t multiply(uint64_t a, uint64_t b, uint64_t modulus)
{
    return (uint64_t)((double_word)a * b % modulus);
}

static bool passes_miller_rabin(uint64_t n, uint64_t base)
{
    const int twos = pd_lowest_bit(n - 1);
    uint64_t power = 1;
    for (uint64_t exponent = (n - 1) >> twos; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0)
            power = multiply(power, base, n);
        base = multiply(base, base, n);
    }
    bool passes = power == 1;
    for (int i = 0; i < twos && !passes; i++, power = multiply(power, power, n))
        passes = power == n - 1;
    return passes;
}

/* For n without a factor below SMALL_TRIALS. No composite word passes for all these bases. */
static bool is_prime(uint64_t n)
{
    static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    if (n < (uint64_t)SMALL_TRIALS * SMALL_TRIALS)
        return true;
    for (size_t i = 0; i < sizeof bases; i++)
        if (!passes_miller_rabin(n, bases[i]))
            return false;
    return true;
}

/* A divisor of the composite n other than 1; with bad luck, n itself. */
static uint64_t rho(pd_store *s, uint64_t n, uint64_t increment, int steps_per_gcd)
{
    uint64_t slow = 2, fast = 2, divisor = 1;
    while (divisor == 1) {
        uint64_t product = 1;
        for (int i = 0; i < steps_per_gcd; i++) {
            slow = multiply(slow, slow, n) + increment;
            fast = multiply(fast, fast, n) + increment;
            fast = multiply(fast, fast, n) + increment;
            product = multiply(product, slow > fast ? slow - fast : fast - slow, n);
        }
        divisor = (uint64_t)pd_gcd(s, pd_small((int64_t)product), pd_small((int64_t)n)).word;
    }
    return divisor;
}

static int64_t some_prime_factor(pd_store *s, uint64_t n)
{
    for (uint64_t attempt = 1; !is_prime(n); attempt++)
        n = rho(s, n, attempt, attempt == 1 ? STEPS_PER_GCD : 1);
    return (int64_t)n;
}

/* The divisors of the part of a number that is factored, and the rest of the number. */
typedef struct {
    pd_range *divisors;
    size_t count;
    pd_int rest;
} factoring;

/* Divides a prime out of the rest. False if that makes too many divisors. */
static bool take_out(pd_store *s, factoring *f, pd_int prime)
{
    const size_t coprime = f->count;
    while (pd_is(pd_mod(s, f->rest, prime), 0)) {
        if (f->count + coprime > MAX_DIVISORS)
            return false;
        f->rest = pd_divide(s, f->rest, prime, PD_FLOOR);
        for (size_t i = 0; i < coprime; i++, f->count++) {
            const pd_int divisor = pd_mul(s, f->divisors[f->count - coprime].lo, prime);
            f->divisors[f->count] = (pd_range){divisor, divisor};
        }
    }
    return true;
}

static bool factor(pd_store *s, factoring *f)
{
    for (int64_t trial = 2; trial < (pd_is_small(f->rest) ? SMALL_TRIALS : LARGE_TRIALS);
         trial += trial == 2 ? 1 : 2)
        if (!take_out(s, f, pd_small(trial)))
            return false;
    while (pd_is_small(f->rest) && f->rest.word > 1)
        if (!take_out(s, f, pd_small(some_prime_factor(s, (uint64_t)f->rest.word))))
            return false;
    return pd_is(f->rest, 1);
}

pd_set pd_divisors(pd_store *s, pd_int n)
{
    const pd_set none = {0};
    if (pd_bit_length(n) > MAX_BITS)
        return none;
    factoring f = {pd_scratch(s, MAX_DIVISORS, sizeof(pd_range)), 1, pd_abs(n)};
    if (f.divisors == NULL)
        return none;
    f.divisors[0] = (pd_range){pd_small(1), pd_small(1)};
    if (!factor(s, &f))
        return none;
    const pd_set positive = pd_set_of_ranges(s, f.divisors, f.count);
    return pd_set_union(s, pd_set_negated(s, positive), positive);
}
