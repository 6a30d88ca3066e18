/* Small indexes for integers of any size, so that one algorithm serves both lanes.
 *
 * A numbering cuts the integers into consecutive parts, and a variable "has" the index of each
 * part that its domain meets. The variable must lie within the parts. Where it takes only values
 * that were numbered, an index stands for just the value at which its part starts. */
#ifndef PD_PROPAGATORS_SUPPORT_NUMBERING_H
#define PD_PROPAGATORS_SUPPORT_NUMBERING_H

#include "kernel/bitset.h"
#include "propagators/support/domains.h"

/* Leaves room for whole words beyond the last index. */
#define PD_DENSE_LIMIT (PD_LIMIT / 2)

typedef struct {
    size_t count;
    int64_t base;         /* without `starts`, part i is the single value base + i */
    const pd_int *starts; /* rising; the last part has no end */
} pd_numbering;

/* The indexes first..last. */
typedef struct {
    uint32_t first, last;
} pd_span;

typedef struct {
    pd_span *spans;
    size_t count;
} pd_spans;

#define PD_EACH_SPAN(span, list)                                                                   \
    for (const pd_span *(span) = (list).spans; (span) != (list).spans + (list).count; (span)++)

/* A numbering, in scratch memory, in which each of the values starts a part. They may come in any
 * order and repeat, and there is at least one. Close values get the gaps between them numbered too,
 * which makes an index a mere offset. */
pd_status pd_number(pd_store *s, const pd_int *values, size_t count, pd_numbering *numbering);

/* Makes a numbering last until backtracking undoes this call. */
pd_status pd_keep_numbering(pd_store *s, pd_numbering *numbering);

/* A lasting numbering in which first + i has the index i, for each i below a count above 0. */
pd_status pd_number_range(pd_store *s, pd_int first, size_t count, pd_numbering *numbering);

/* The set of the values, in any order. */
pd_set pd_set_of_values(pd_store *s, const pd_int *values, size_t count);

/* How many words hold the values of all the variables, at least one, when the first word starts
 * at *base. SIZE_MAX if the values are large. */
static inline size_t pd_words_spanned(pd_var *const *xs, size_t count, int64_t *base)
{
    int64_t min = INT64_MAX, max = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        min = pd_min(xs[i]) < min ? pd_min(xs[i]) : min;
        max = pd_max(xs[i]) > max ? pd_max(xs[i]) : max;
    }
    *base = min;
    return min >= -PD_DENSE_LIMIT && max <= PD_DENSE_LIMIT ? (size_t)(max - min) / 64 + 1
                                                           : SIZE_MAX;
}

static inline bool pd_share_a_word(pd_var *const *xs, size_t count, int64_t *base)
{
    return pd_words_spanned(xs, count, base) == 1;
}

/* The values of x, which lie within so many words from `base`, as a bitset. */
static inline void pd_domain_words(const pd_var *x, int64_t base, size_t words, uint64_t *set)
{
    memset(set, 0, words * sizeof *set);
    for (int64_t word = (pd_min(x) - base) / 64; word <= (pd_max(x) - base) / 64; word++)
        set[word] = pd_word(x, base + 64 * word);
}

size_t pd_search_parts(const pd_numbering *numbering, pd_int value);

static inline size_t pd_index_of(const pd_numbering *numbering, pd_int value)
{
    return numbering->starts == NULL ? (size_t)(value.word - numbering->base)
                                     : pd_search_parts(numbering, value);
}

static inline pd_int pd_part_start(const pd_numbering *numbering, size_t index)
{
    return numbering->starts == NULL ? pd_small(numbering->base + (int64_t)index)
                                     : numbering->starts[index];
}

pd_int pd_part_end(pd_store *s, const pd_numbering *numbering, size_t index);

/* The number of values in a part, or `limit` if that is less. */
uint32_t pd_part_size(pd_store *s, const pd_numbering *numbering, size_t index, uint32_t limit);

/* The least index of x from `index` up, or the count. */
size_t pd_next_index(const pd_numbering *numbering, const pd_var *x, size_t index);

/* The indexes of x, in scratch memory. */
pd_status pd_index_spans(pd_store *s, const pd_numbering *numbering, const pd_var *x,
                         pd_spans *list);

uint64_t pd_sparse_index_word(const pd_numbering *numbering, const pd_var *x, size_t word);

/* One word of the bitset of x's indexes. */
static inline uint64_t pd_index_word(const pd_numbering *numbering, const pd_var *x, size_t word)
{
    return numbering->starts == NULL ? pd_word(x, numbering->base + 64 * (int64_t)word)
                                     : pd_sparse_index_word(numbering, x, word);
}

uint64_t pd_sparse_indexes_left(const pd_numbering *numbering, const pd_var *x, size_t word,
                                uint64_t known);

/* The same, and quicker, where x takes only numbered values and had the indexes `known` before. */
static inline uint64_t pd_indexes_left(const pd_numbering *numbering, const pd_var *x, size_t word,
                                       uint64_t known)
{
    return numbering->starts == NULL ? pd_word(x, numbering->base + 64 * (int64_t)word)
                                     : pd_sparse_indexes_left(numbering, x, word, known);
}

pd_status pd_remove_indexes(pd_store *s, const pd_numbering *numbering, pd_var *x, size_t first,
                            size_t last);

/* Removes the indexes in one word of a bitset. */
static inline pd_status pd_remove_index_word(pd_store *s, const pd_numbering *numbering, pd_var *x,
                                             size_t word, uint64_t bits)
{
    if (numbering->starts == NULL)
        return pd_remove_word(s, x, numbering->base + 64 * (int64_t)word, bits);
    PD_EACH_BIT(bit, bits)
        PD_TRY(pd_remove_indexes(s, numbering, x, 64 * word + bit, 64 * word + bit));
    return PD_OK;
}

/* From the least index of x to the greatest. */
static inline pd_span pd_index_hull(const pd_numbering *numbering, const pd_var *x)
{
    return (pd_span){(uint32_t)pd_index_of(numbering, pd_wide_min(x)),
                     (uint32_t)pd_index_of(numbering, pd_wide_max(x))};
}

/* The words of the bitset of indexes outside which x has none. */
static inline pd_span pd_words_in_use(const pd_numbering *numbering, const pd_var *x)
{
    const pd_span hull = pd_index_hull(numbering, x);
    return (pd_span){hull.first / 64, hull.last / 64};
}

/* Keeps x, which may lie anywhere, between the starts of the first part and the last. */
static inline pd_status pd_confine(pd_store *s, const pd_numbering *numbering, pd_var *x)
{
    return pd_wide_set_bounds(s, x, pd_part_start(numbering, 0),
                              pd_part_start(numbering, numbering->count - 1));
}

/* Removes the indexes that are not in the bitset. */
pd_status pd_keep_indexes(pd_store *s, const pd_numbering *numbering, pd_var *x,
                          const uint64_t *kept);

#endif
