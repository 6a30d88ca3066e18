/* The harness of the C tests. A test is a function without arguments; a failed check reports its
 * place and ends that test.
 *
 *     static void sums_are_exact(void) { CHECK_EQUAL(1 + 1, 2); }
 *
 *     int main(void)
 *     {
 *         RUN(sums_are_exact);
 *         return check_summary();
 *     }
 */
#ifndef PROPDSL_TESTS_CHECK_H
#define PROPDSL_TESTS_CHECK_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static struct {
    int passed, failed;
    bool failing;
    uint64_t random;
} check_state;

#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #condition);               \
            check_state.failing = true;                                                            \
            return;                                                                                \
        }                                                                                          \
    } while (0)

#define CHECK_EQUAL(got, want)                                                                     \
    do {                                                                                           \
        const int64_t got_ = (int64_t)(got), want_ = (int64_t)(want);                              \
        if (got_ != want_) {                                                                       \
            fprintf(stderr, "%s:%d: %s is %" PRId64 ", not %" PRId64 "\n", __FILE__, __LINE__,     \
                    #got, got_, want_);                                                            \
            check_state.failing = true;                                                            \
            return;                                                                                \
        }                                                                                          \
    } while (0)

#define RUN(test) check_run(test, #test)

/* Every test draws the same numbers, whichever tests ran before it. */
static inline void check_run(void (*test)(void), const char *name)
{
    const char *seed = getenv("PROPDSL_FUZZ_SEED");
    check_state.random = seed ? strtoull(seed, NULL, 10) : 1;
    check_state.failing = false;
    test();
    if (check_state.failing) {
        fprintf(stderr, "test %s failed\n", name);
        check_state.failed++;
    } else {
        check_state.passed++;
    }
}

/* Prints the counts that tests/run reads, and returns the exit status. */
static inline int check_summary(void)
{
    printf("%d tests passed\n%d tests failed\n", check_state.passed, check_state.failed);
    return check_state.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* The usual number of rounds, scaled by PROPDSL_FUZZ_ROUNDS. */
static inline long check_rounds(long usual)
{
    const char *scale = getenv("PROPDSL_FUZZ_ROUNDS");
    const long rounds = scale ? (long)((double)usual * strtod(scale, NULL)) : usual;
    return rounds > 0 ? rounds : 1;
}

/* 64 seeded random bits (SplitMix64). */
static inline uint64_t check_random(void)
{
    uint64_t bits = check_state.random += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* A seeded random integer in low..high, which must not be all of int64_t. */
static inline int64_t check_between(int64_t low, int64_t high)
{
    return (int64_t)((uint64_t)low + check_random() % ((uint64_t)high - (uint64_t)low + 1));
}

#endif
