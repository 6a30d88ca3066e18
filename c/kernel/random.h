/* Pseudo-random numbers that repeat on every machine (SplitMix64). Any word is a state. */
#ifndef PD_KERNEL_RANDOM_H
#define PD_KERNEL_RANDOM_H

#include <stdint.h>

static inline uint64_t pd_next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

/* One of 0..limit - 1, for a limit above 0. */
static inline uint32_t pd_random_index(uint64_t *state, uint32_t limit)
{
    return (uint32_t)((pd_next_random(state) >> 32) * limit >> 32);
}

/* At least 0, and below 1. */
static inline double pd_random_fraction(uint64_t *state)
{
    return (double)(pd_next_random(state) >> 11) * 0x1p-53;
}

#endif
