#include "propagators/support/numbering.h"

#include <stdlib.h>

static int compare_values(const void *a, const void *b)
{
    return pd_compare(*(const pd_int *)a, *(const pd_int *)b);
}

/* The two functions below put the distinct values into `sorted`, and count them. */
static size_t sort_by_comparing(const pd_int *values, size_t count, pd_int *sorted)
{
    memcpy(sorted, values, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_values);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++)
        if (!pd_eq(sorted[i], sorted[distinct - 1]))
            sorted[distinct++] = sorted[i];
    return distinct;
}

static size_t sort_by_marking(const pd_int *values, size_t count, pd_int *sorted, uint64_t *marks,
                              const pd_numbering *hull)
{
    for (size_t i = 0; i < count; i++)
        pd_add_member(marks, pd_index_of(hull, values[i]));
    size_t distinct = 0;
    for (size_t word = 0; word < pd_words_for(hull->count); word++)
        PD_EACH_BIT(bit, marks[word])
            sorted[distinct++] = pd_part_start(hull, 64 * word + bit);
    return distinct;
}

/* All integers from the least value to the greatest. The count is SIZE_MAX if they are large. */
static pd_numbering hull_of(const pd_int *values, size_t count)
{
    int64_t min = INT64_MAX, max = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        min = values[i].word < min ? values[i].word : min;
        max = values[i].word > max ? values[i].word : max;
    }
    const bool small = min >= -PD_DENSE_LIMIT && max <= PD_DENSE_LIMIT;
    return (pd_numbering){small ? (size_t)(max - min) + 1 : SIZE_MAX, min, NULL};
}

static pd_status sort_distinct(pd_store *s, const pd_int *values, size_t count,
                               const pd_numbering *hull, pd_numbering *distinct)
{
    pd_int *const sorted = pd_scratch(s, count, sizeof *sorted);
    if (sorted == NULL)
        return PD_ERROR;
    if (hull->count / 64 > count) {
        *distinct = (pd_numbering){sort_by_comparing(values, count, sorted), 0, sorted};
    } else {
        uint64_t *const marks = pd_scratch_zeros(s, pd_words_for(hull->count), sizeof *marks);
        if (marks == NULL)
            return PD_ERROR;
        *distinct = (pd_numbering){sort_by_marking(values, count, sorted, marks, hull), 0, sorted};
    }
    return pd_poll(s, count);
}

pd_status pd_number(pd_store *s, const pd_int *values, size_t count, pd_numbering *numbering)
{
    const pd_numbering hull = hull_of(values, count);
    if (hull.count > 64) {
        PD_TRY(sort_distinct(s, values, count, &hull, numbering));
        if (hull.count / 4 > numbering->count)
            return PD_OK;
    }
    *numbering = hull;
    return PD_OK;
}

pd_status pd_keep_numbering(pd_store *s, pd_numbering *numbering)
{
    if (numbering->starts == NULL)
        return PD_OK;
    pd_int *const starts = pd_alloc(s, numbering->count, sizeof *starts);
    if (starts == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < numbering->count; i++)
        starts[i] = pd_keep(s, numbering->starts[i]);
    numbering->starts = starts;
    return s->fault == PD_NO_FAULT ? PD_OK : PD_ERROR;
}

pd_status pd_number_range(pd_store *s, pd_int first, size_t count, pd_numbering *numbering)
{
    *numbering = (pd_numbering){count, first.word, NULL};
    if (first.word >= -PD_DENSE_LIMIT && first.word <= PD_DENSE_LIMIT - (int64_t)count)
        return PD_OK;
    pd_int *const starts = pd_scratch(s, count, sizeof *starts);
    if (starts == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < count; i++)
        starts[i] = pd_add(s, first, pd_small((int64_t)i));
    numbering->starts = starts;
    return pd_keep_numbering(s, numbering);
}

pd_set pd_set_of_values(pd_store *s, const pd_int *values, size_t count)
{
    pd_set set = {0};
    if (count == 0)
        return set;
    const pd_numbering hull = hull_of(values, count);
    pd_numbering distinct;
    if (sort_distinct(s, values, count, &hull, &distinct) == PD_OK)
        for (size_t i = 0; i < distinct.count; i++)
            pd_set_append(s, &set, distinct.starts[i], distinct.starts[i]);
    return set;
}

/* The part that holds the value, which is part `first` or a later one. */
static size_t search_from(const pd_numbering *numbering, pd_int value, size_t first)
{
    size_t step = 1;
    while (first + step < numbering->count && pd_le(numbering->starts[first + step], value)) {
        first += step;
        step *= 2;
    }
    while ((step /= 2) != 0)
        if (first + step < numbering->count && pd_le(numbering->starts[first + step], value))
            first += step;
    return first;
}

size_t pd_search_parts(const pd_numbering *numbering, pd_int value)
{
    return search_from(numbering, value, 0);
}

pd_int pd_part_end(pd_store *s, const pd_numbering *numbering, size_t index)
{
    if (numbering->starts == NULL)
        return pd_part_start(numbering, index);
    return index + 1 == numbering->count ? PD_SUP : pd_pred(s, numbering->starts[index + 1]);
}

uint32_t pd_part_size(pd_store *s, const pd_numbering *numbering, size_t index, uint32_t limit)
{
    if (numbering->starts == NULL)
        return 1;
    const pd_int width =
        pd_sub(s, pd_part_end(s, numbering, index), pd_part_start(numbering, index));
    return width.word < limit ? (uint32_t)width.word + 1 : limit;
}

size_t pd_next_index(const pd_numbering *numbering, const pd_var *x, size_t index)
{
    if (index >= numbering->count)
        return numbering->count;
    const pd_int start = pd_part_start(numbering, index);
    if (pd_lt(pd_wide_max(x), start))
        return numbering->count;
    if (numbering->starts == NULL)
        return (size_t)(pd_next(x, start.word - 1) - numbering->base);
    const pd_int value = pd_le(start, pd_wide_min(x)) ? pd_wide_min(x) : pd_wide_round_up(x, start);
    return search_from(numbering, value, index);
}

pd_status pd_index_spans(pd_store *s, const pd_numbering *numbering, const pd_var *x,
                         pd_spans *list)
{
    pd_range hull = {pd_wide_min(x), pd_wide_max(x)};
    const pd_set domain = pd_is_interval(x) ? (pd_set){&hull, 1, 0} : pd_domain(s, x);
    pd_span *const spans = pd_scratch(s, domain.count, sizeof *spans);
    if (spans == NULL || domain.count == 0)
        return PD_ERROR;
    size_t count = 0;
    PD_EACH_RANGE(range, domain) {
        const pd_span span = {(uint32_t)pd_index_of(numbering, range->lo),
                              (uint32_t)pd_index_of(numbering, range->hi)};
        if (count != 0 && span.first <= spans[count - 1].last + 1)
            spans[count - 1].last = span.last;
        else
            spans[count++] = span;
    }
    *list = (pd_spans){spans, count};
    return pd_poll(s, domain.count);
}

uint64_t pd_sparse_index_word(const pd_numbering *numbering, const pd_var *x, size_t word)
{
    uint64_t bits = 0;
    for (size_t i = pd_next_index(numbering, x, 64 * word); i / 64 == word && i < numbering->count;
         i = pd_next_index(numbering, x, i + 1))
        bits |= pd_bit(i);
    return bits;
}

uint64_t pd_sparse_indexes_left(const pd_numbering *numbering, const pd_var *x, size_t word,
                                uint64_t known)
{
    uint64_t left = 0;
    PD_EACH_BIT(bit, known)
        left |= (uint64_t)pd_has(x, numbering->starts[64 * word + bit]) << bit;
    return left;
}

pd_status pd_remove_indexes(pd_store *s, const pd_numbering *numbering, pd_var *x, size_t first,
                            size_t last)
{
    return pd_wide_remove_range(s, x, pd_part_start(numbering, first),
                                pd_part_end(s, numbering, last));
}

pd_status pd_keep_indexes(pd_store *s, const pd_numbering *numbering, pd_var *x,
                          const uint64_t *kept)
{
    if (numbering->starts == NULL) {
        const pd_span words = pd_words_in_use(numbering, x);
        for (size_t word = words.first; word <= words.last; word++)
            PD_TRY(pd_remove_index_word(s, numbering, x, word, ~kept[word]));
        return PD_OK;
    }
    const size_t end = numbering->count;
    size_t index = pd_next_index(numbering, x, 0);
    while (index < end) {
        const size_t next = pd_next_member(kept, index, end - 1);
        if (next != index)
            PD_TRY(pd_remove_indexes(s, numbering, x, index, (next < end ? next : end) - 1));
        index = pd_next_index(numbering, x, next + 1);
    }
    return PD_OK;
}
