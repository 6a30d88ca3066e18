/* Sets of a few words, for algorithms that work on whole sets at a time.
 *
 * Such an algorithm takes the number of words as its first argument, and is inlined once for each
 * constant that it is given, so that a set of one word stays in a register. */
#ifndef PD_PROPAGATORS_SUPPORT_SHORT_SET_H
#define PD_PROPAGATORS_SUPPORT_SHORT_SET_H

#include "propagators/support/bitset.h"

enum {
    PD_SHORT_WORDS = 4,
    PD_SHORT_MEMBERS = 64 * PD_SHORT_WORDS
};

/* Visits the members in rising order. The body may not `break`. */
#define PD_EACH_MEMBER(member, words, set)                                                         \
    for (size_t member##_word = 0; member##_word < (words); member##_word++)                       \
        for (uint64_t member##_rest = (set)[member##_word], (member) = 0;                          \
             member##_rest != 0 &&                                                                 \
             ((member) = 64 * member##_word + (uint64_t)pd_lowest_bit(member##_rest), 1);          \
             member##_rest &= member##_rest - 1)

PD_INLINE size_t pd_short_word_of(size_t words, size_t member)
{
    return words == 1 ? 0 : member / 64;
}

PD_INLINE bool pd_short_has(size_t words, const uint64_t *set, size_t member)
{
    return (set[pd_short_word_of(words, member)] & pd_bit(member)) != 0;
}

PD_INLINE void pd_short_toggle(size_t words, uint64_t *set, size_t member)
{
    set[pd_short_word_of(words, member)] ^= pd_bit(member);
}

PD_INLINE void pd_short_clear(size_t words, uint64_t *set)
{
    for (size_t k = 0; k < words; k++)
        set[k] = 0;
}

PD_INLINE void pd_short_copy(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] = other[k];
}

PD_INLINE void pd_short_unite(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] |= other[k];
}

PD_INLINE void pd_short_subtract(size_t words, uint64_t *set, const uint64_t *other)
{
    for (size_t k = 0; k < words; k++)
        set[k] &= ~other[k];
}

PD_INLINE bool pd_short_meets(size_t words, const uint64_t *a, const uint64_t *b)
{
    uint64_t common = 0;
    for (size_t k = 0; k < words; k++)
        common |= a[k] & b[k];
    return common != 0;
}

PD_INLINE bool pd_short_includes(size_t words, const uint64_t *set, const uint64_t *part)
{
    uint64_t outside = 0;
    for (size_t k = 0; k < words; k++)
        outside |= part[k] & ~set[k];
    return outside == 0;
}

/* The least and the greatest member of two sets that meet. */
PD_INLINE size_t pd_short_first_common(size_t words, const uint64_t *a, const uint64_t *b)
{
    size_t k = 0;
    while (k + 1 < words && (a[k] & b[k]) == 0)
        k++;
    return 64 * k + (size_t)pd_lowest_bit(a[k] & b[k]);
}

PD_INLINE size_t pd_short_last_common(size_t words, const uint64_t *a, const uint64_t *b)
{
    size_t k = words - 1;
    while (k > 0 && (a[k] & b[k]) == 0)
        k--;
    return 64 * k + (size_t)pd_highest_bit(a[k] & b[k]);
}

#endif
