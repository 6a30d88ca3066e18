/* The holes of a domain that spans more than one word: a bitset, or a tree of gaps.
 * They say nothing about values outside the variable's bounds. Only the kernel includes this. */
#ifndef PD_KERNEL_HOLES_H
#define PD_KERNEL_HOLES_H

#include "kernel/gaps.h"
#include "kernel/variable.h"

struct pd_holes {
    pd_gap *gaps;
    int64_t base;
    size_t word_count; /* 0 if the holes are gaps */
    uint64_t words[];  /* bit i stands for base + i */
};

/* These need x->holes, and a value within the bounds. */
pd_int pd_holes_round_up(const pd_holes *holes, pd_int value);
pd_int pd_holes_round_down(const pd_holes *holes, pd_int value);
pd_int pd_holes_run_end(const pd_holes *holes, pd_int value, pd_int max);

/* For a bitset: the values among base..base + 63, and how many are among min..max. */
uint64_t pd_bitset_word(const pd_holes *holes, int64_t base);
uint64_t pd_bitset_count(const pd_holes *holes, int64_t min, int64_t max);

/* Removes all between two values of x, whose bits are 0, creating its holes if need be. */
pd_status pd_holes_punch(pd_store *s, pd_var *x, pd_int below, pd_int above);

#endif
