/* The waiting members of a list, as bits. Backtracking restores the size, but not the bits. */
#ifndef PD_ENGINE_BITSET_H
#define PD_ENGINE_BITSET_H

#include "kernel/bits.h"
#include "kernel/store.h"

/* All zeros is a set with room for nothing. */
typedef struct {
    uint64_t *words;
    size_t word_count;
} pd_bitset;

/* Makes room for the member `index`. */
pd_status pd_bitset_reserve(pd_store *s, pd_bitset *set, size_t index);

static inline void pd_bitset_add(const pd_bitset *set, size_t index)
{
    set->words[index / 64] |= UINT64_C(1) << index % 64;
}

static inline bool pd_bitset_is_empty(const pd_bitset *set)
{
    size_t word = 0;
    while (set->words[word] == 0)
        if (++word == set->word_count)
            return true;
    return false;
}

/* Removes and returns the least member of a set that is not empty. */
static inline size_t pd_bitset_take(const pd_bitset *set)
{
    size_t word = 0;
    while (set->words[word] == 0)
        word++;
    const size_t bit = (size_t)pd_lowest_bit(set->words[word]);
    set->words[word] &= set->words[word] - 1;
    return 64 * word + bit;
}

/* Removes and visits members in rising order, also those that the body adds further on. */
#define PD_SWEEP(index, set)                                                                       \
    for (size_t index##_word = 0; index##_word < (set)->word_count; index##_word++)                \
        for (uint64_t *const index##_bits = &(set)->words[index##_word],                           \
                             index##_ahead = UINT64_MAX, (index) = 0;                              \
             pd_sweep_on(index##_bits, &index##_ahead, 64 * index##_word, &(index));)

static inline bool pd_sweep_on(uint64_t *bits, uint64_t *ahead, size_t base, uint64_t *index)
{
    const uint64_t rest = *bits & *ahead;
    if (rest == 0)
        return false;
    *bits ^= rest & -rest;
    *ahead = rest ^ -rest;
    *index = base + (size_t)pd_lowest_bit(rest);
    return true;
}

#endif
