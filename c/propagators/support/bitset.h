/* Sets of indexes as arrays of words. */
#ifndef PD_PROPAGATORS_SUPPORT_BITSET_H
#define PD_PROPAGATORS_SUPPORT_BITSET_H

#include "kernel/bits.h"
#include "kernel/store.h"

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

/* pd_scratch, zeroed. */
static inline void *pd_scratch_zeros(pd_store *s, size_t count, size_t size)
{
    void *const block = pd_scratch(s, count, size);
    return block == NULL ? NULL : memset(block, 0, count * size);
}

#endif
