#include "propagators/support/relation.h"

#include <stdlib.h>

static pd_status number_column(pd_store *s, const pd_int *values, size_t count, pd_column *column)
{
    PD_TRY(pd_number(s, values, count, &column->numbering));
    PD_TRY(pd_keep_numbering(s, &column->numbering));
    column->cells = pd_alloc(s, count, sizeof *column->cells);
    if (column->cells == NULL)
        return PD_ERROR;
    for (size_t row = 0; row < count; row++)
        column->cells[row] = (uint32_t)pd_index_of(&column->numbering, values[row]);
    return pd_poll(s, count);
}

/* One stable pass of a radix sort. */
static pd_status sort_by_column(pd_store *s, const pd_column *column, const uint32_t *order,
                                size_t count, uint32_t *sorted)
{
    uint32_t *const starts = pd_scratch_zeros(s, column->numbering.count + 1, sizeof *starts);
    if (starts == NULL)
        return PD_ERROR;
    for (size_t row = 0; row < count; row++)
        starts[column->cells[row] + 1]++;
    for (size_t index = 0; index < column->numbering.count; index++)
        starts[index + 1] += starts[index];
    for (size_t k = 0; k < count; k++)
        sorted[starts[column->cells[order[k]]]++] = order[k];
    return pd_poll(s, count);
}

static bool are_equal_rows(const pd_rows *relation, size_t a, size_t b)
{
    for (size_t column = relation->arity; column-- > 0;)
        if (relation->columns[column].cells[a] != relation->columns[column].cells[b])
            return false;
    return true;
}

static pd_status sort_rows(pd_store *s, pd_rows *relation)
{
    const size_t count = relation->rows;
    uint32_t *order = pd_scratch(s, count, sizeof *order);
    uint32_t *spare = pd_scratch(s, count, sizeof *spare);
    if (order == NULL || spare == NULL)
        return PD_ERROR;
    for (size_t row = 0; row < count; row++)
        order[row] = (uint32_t)row;
    for (size_t column = relation->arity; column-- > 0;) {
        uint32_t *const sorted = spare;
        PD_TRY(sort_by_column(s, &relation->columns[column], order, count, sorted));
        spare = order;
        order = sorted;
    }
    relation->rows = 1;
    for (size_t k = 1; k < count; k++)
        if (!are_equal_rows(relation, order[k], order[relation->rows - 1]))
            order[relation->rows++] = order[k];
    for (size_t column = 0; column < relation->arity; column++) {
        uint32_t *const cells = relation->columns[column].cells;
        memcpy(spare, cells, count * sizeof *cells);
        for (size_t row = 0; row < relation->rows; row++)
            cells[row] = spare[order[row]];
    }
    return PD_OK;
}

pd_rows *pd_new_rows(pd_store *s, const pd_int *cells, size_t arity, size_t count)
{
    pd_rows *const relation = pd_alloc(s, 1, sizeof *relation + arity * sizeof(pd_column));
    pd_int *const values = pd_scratch(s, count, sizeof *values);
    if (relation == NULL || values == NULL)
        return NULL;
    relation->arity = arity;
    relation->rows = count;
    for (size_t column = 0; column < arity; column++) {
        for (size_t row = 0; row < count; row++)
            values[row] = cells[row * arity + column];
        if (number_column(s, values, count, &relation->columns[column]) != PD_OK)
            return NULL;
    }
    return sort_rows(s, relation) == PD_OK ? relation : NULL;
}

static int compare_words(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

uint32_t *pd_first_places(pd_store *s, pd_var *const *tuple, size_t arity)
{
    uint32_t *const first = pd_scratch(s, arity, sizeof *first);
    uint64_t *const keys = pd_scratch(s, arity, sizeof *keys);
    if (first == NULL || keys == NULL)
        return NULL;
    size_t open = 0;
    for (uint32_t place = 0; place < arity; place++) {
        first[place] = place;
        if (!pd_is_fixed(tuple[place]))
            keys[open++] = (uint64_t)tuple[place]->id << 32 | place;
    }
    qsort(keys, open, sizeof *keys, compare_words);
    for (size_t k = 1; k < open; k++)
        if (keys[k] >> 32 == keys[k - 1] >> 32)
            first[(uint32_t)keys[k]] = first[(uint32_t)keys[k - 1]];
    return first;
}

bool pd_row_suits(const pd_rows *relation, size_t row, const uint32_t *first_places)
{
    for (size_t place = 0; place < relation->arity; place++)
        if (first_places[place] != place &&
            !pd_eq(pd_cell(relation, row, place), pd_cell(relation, row, first_places[place])))
            return false;
    return true;
}
