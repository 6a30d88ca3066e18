/* The waiting members of a list, as bits. Backtracking restores the size, but not the bits. */
#ifndef PD_ENGINE_WAITING_BITS_H
#define PD_ENGINE_WAITING_BITS_H

#include "kernel/bitset.h"
#include "kernel/store.h"

/* All zeros is a set with room for nothing. */
typedef struct {
    uint64_t *words;
    size_t word_count;
} pd_waiting_bits;

/* Makes room for the member `index`. */
pd_status pd_reserve_waiting_bit(pd_store *s, pd_waiting_bits *set, size_t index);

#endif
