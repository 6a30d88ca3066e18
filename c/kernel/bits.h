/* A 64-bit word as a set of the numbers 0..63. */
#ifndef PD_KERNEL_BITS_H
#define PD_KERNEL_BITS_H

#include <stdint.h>

/* The least and the greatest member of a word that is not empty. */
static inline int pd_lowest_bit(uint64_t word)
{
    return __builtin_ctzll(word);
}

static inline int pd_highest_bit(uint64_t word)
{
    return 63 - __builtin_clzll(word);
}

#if defined(__x86_64__) && !defined(__POPCNT__)
/* The first x86-64 processors lack the instruction, so it is asked for at run time. The other way
 * is no call, which would make every caller save its registers. */
static inline int pd_count_bits(uint64_t word)
{
    if (__builtin_expect(__builtin_cpu_supports("popcnt") != 0, 1)) {
        __asm__ volatile("popcnt %0, %0" : "+r"(word) : : "cc");
        if (word > 64)
            __builtin_unreachable();
        return (int)word;
    }
    int count = 0;
    for (; word != 0; word &= word - 1) {
        __asm__("" : "+r"(word)); /* or the compiler makes that call of this loop */
        count++;
    }
    return count;
}
#else
static inline int pd_count_bits(uint64_t word)
{
    return __builtin_popcountll(word);
}
#endif

/* The members from..to, for 0 <= from <= to <= 63. */
static inline uint64_t pd_bit_range(int64_t from, int64_t to)
{
    return (UINT64_MAX << from) & (UINT64_MAX >> (63 - to));
}

/* Adds `distance`, of any size or sign, to each member, and drops those that leave 0..63. */
static inline uint64_t pd_shift_bits(uint64_t word, int64_t distance)
{
    if (distance <= -64 || distance >= 64)
        return 0;
    return distance >= 0 ? word << distance : word >> -distance;
}

/* Visits the members in rising order. */
#define PD_EACH_BIT(bit, word)                                                                     \
    for (uint64_t bit##_rest = (word), (bit) = 0;                                                  \
         bit##_rest != 0 && ((bit) = (uint64_t)pd_lowest_bit(bit##_rest), 1);                      \
         bit##_rest &= bit##_rest - 1)

#endif
