#include "engine/waiting_bits.h"

/* Backtracking may bring the old words back, and they must then be empty. */
pd_status pd_reserve_waiting_bit(pd_store *s, pd_waiting_bits *set, size_t index)
{
    if (index / 64 < set->word_count)
        return PD_OK;
    const size_t word_count = index / 64 + 1 + set->word_count / 4;
    uint64_t *const words = pd_alloc(s, word_count, sizeof *words);
    if (words == NULL)
        return PD_ERROR;
    for (size_t word = 0; word < set->word_count; word++) {
        words[word] = set->words[word];
        set->words[word] = 0;
    }
    PD_ASSIGN(s, set->words, words);
    PD_ASSIGN(s, set->word_count, word_count);
    return PD_OK;
}
