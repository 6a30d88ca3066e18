/* Sets of indexes as arrays of words.
 *
 * An algorithm on short sets takes the number of words as its first argument, and is inlined once
 * for each constant that it is given, so that a set of one word stays in a register. */
#ifndef PD_KERNEL_BITSET_H
#define PD_KERNEL_BITSET_H

#include <stdbool.h>
#include <string.h>

#include "kernel/bits.h"
#include "kernel/status.h"

enum {
    PD_SHORT_WORDS = 4,
    PD_SHORT_MEMBERS = 64 * PD_SHORT_WORDS
};

static inline size_t pd_words_for(size_t members)
{
    return (members + 63) / 64;
}

/* The bit of a member within its word. */
static inline uint64_t pd_bit(size_t member)
{
    return UINT64_C(1) << (member % 64);
}

static inline bool pd_has_member(const uint64_t *set, size_t member)
{
    return (set[member / 64] & pd_bit(member)) != 0;
}

static inline void pd_add_member(uint64_t *set, size_t member)
{
    set[member / 64] |= pd_bit(member);
}

static inline void pd_drop_member(uint64_t *set, size_t member)
{
    set[member / 64] &= ~pd_bit(member);
}

/* Makes the set hold 0..members - 1. */
static inline void pd_fill_members(uint64_t *set, size_t members)
{
    memset(set, 0xFF, members / 64 * sizeof *set);
    if (members % 64 != 0)
        set[members / 64] = pd_bit(members) - 1;
}

/* The least member from `first` up. A result above `last` means that there is none up to there. */
static inline size_t pd_next_member(const uint64_t *set, size_t first, size_t last)
{
    for (; first <= last; first = (first | 63) + 1) {
        const uint64_t rest = set[first / 64] >> (first % 64);
        if (rest != 0)
            return first + (size_t)pd_lowest_bit(rest);
    }
    return first;
}

/* Tells the compiler which word holds a member of a set of so many. */
PD_INLINE size_t pd_within(size_t words, size_t member)
{
    return words == 1 ? member % 64 : member;
}

PD_INLINE void pd_clear_members(size_t words, uint64_t *set)
{
    for (size_t k = 0; k < words; k++)
        set[k] = 0;
}

PD_INLINE void pd_copy_members(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] = other[k];
}

PD_INLINE void pd_unite_members(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] |= other[k];
}

PD_INLINE void pd_subtract_members(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] &= ~other[k];
}

PD_INLINE bool pd_share_a_member(size_t words, const uint64_t *a, const uint64_t *b)
{
    uint64_t common = 0;
    for (size_t k = 0; k < words; k++)
        common |= a[k] & b[k];
    return common != 0;
}

PD_INLINE bool pd_includes_members(size_t words, const uint64_t *set, const uint64_t *part)
{
    uint64_t outside = 0;
    for (size_t k = 0; k < words; k++)
        outside |= part[k] & ~set[k];
    return outside == 0;
}

/* The least and the greatest member of two sets that meet. */
PD_INLINE size_t pd_first_shared_member(size_t words, const uint64_t *a, const uint64_t *b)
{
    size_t k = 0;
    while (k + 1 < words && (a[k] & b[k]) == 0)
        k++;
    return 64 * k + (size_t)pd_lowest_bit(a[k] & b[k]);
}

PD_INLINE size_t pd_last_shared_member(size_t words, const uint64_t *a, const uint64_t *b)
{
    size_t k = words - 1;
    while (k > 0 && (a[k] & b[k]) == 0)
        k--;
    return 64 * k + (size_t)pd_highest_bit(a[k] & b[k]);
}

/* For a set of at least one word. */
static inline bool pd_has_no_member(size_t words, const uint64_t *set)
{
    size_t word = 0;
    while (set[word] == 0)
        if (++word == words)
            return true;
    return false;
}

/* Removes and returns the least member of a set that is not empty. */
static inline size_t pd_take_member(uint64_t *set)
{
    size_t word = 0;
    while (set[word] == 0)
        word++;
    const size_t bit = (size_t)pd_lowest_bit(set[word]);
    set[word] &= set[word] - 1;
    return 64 * word + bit;
}

/* Visits the members in rising order. The body may not `break`. */
#define PD_EACH_MEMBER(member, words, set)                                                         \
    for (size_t member##_word = 0; member##_word < (words); member##_word++)                       \
        for (uint64_t member##_rest = (set)[member##_word], (member) = 0;                          \
             member##_rest != 0 &&                                                                 \
             ((member) = 64 * member##_word + (uint64_t)pd_lowest_bit(member##_rest), 1);          \
             member##_rest &= member##_rest - 1)

/* Removes and visits members in rising order, also those that the body adds further on. */
#define PD_SWEEP(index, words, set)                                                                \
    for (size_t index##_word = 0; index##_word < (words); index##_word++)                          \
        for (uint64_t *const index##_bits = &(set)[index##_word], index##_ahead = UINT64_MAX,      \
                             (index) = 0;                                                          \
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
