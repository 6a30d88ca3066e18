/* The holes of a domain that spans more than one word: a bitset, or a tree of gaps.
 * They say nothing about values outside the variable's bounds. Only the kernel includes this. */
#ifndef PD_KERNEL_HOLES_H
#define PD_KERNEL_HOLES_H

#include "kernel/gaps.h"
#include "kernel/variable.h"

/* These need x->holes, and a value within the bounds. */
pd_int pd_holes_round_up(const pd_holes *holes, pd_int value);
pd_int pd_holes_round_down(const pd_holes *holes, pd_int value);
pd_int pd_holes_run_end(const pd_holes *holes, pd_int value, pd_int max);

/* For a bitset: the values among base..base + 63, one of which is within the bounds. */
static inline uint64_t pd_holes_word(const pd_holes *holes, int64_t base)
{
    const int64_t position = base - holes->base;
    if (position < 0)
        return holes->words[0] << -position;
    const size_t index = (size_t)position / 64;
    const uint64_t next = index + 1 < holes->word_count ? holes->words[index + 1] : 0;
    return holes->words[index] >> position % 64 | next << 1 << (63 - position % 64);
}

/* Removes the values base + i for the bits i of `word`, which are all in the bitset. */
void pd_holes_remove_word(pd_store *s, pd_holes *holes, int64_t base, uint64_t word);

uint64_t pd_holes_count_values(const pd_holes *holes, int64_t min, int64_t max);

/* Removes all between two values of x, whose bits are 0, creating its holes if need be. */
pd_status pd_holes_punch(pd_store *s, pd_var *x, pd_int below, pd_int above);

#endif
