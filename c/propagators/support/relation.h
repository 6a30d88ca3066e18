/* A relation given by its rows, in the form that the table propagators share. */
#ifndef PD_PROPAGATORS_SUPPORT_RELATION_H
#define PD_PROPAGATORS_SUPPORT_RELATION_H

#include "propagators/support/numbering.h"

typedef struct {
    pd_numbering numbering;
    uint32_t *cells; /* for each row, the index of its value */
} pd_column;

/* The rows are distinct and sorted. */
typedef struct {
    size_t arity, rows;
    pd_column columns[];
} pd_rows;

/* A lasting relation of `count` rows that follow each other in `cells`. Arity and count are above
 * 0. NULL, with the fault set, on error. */
pd_rows *pd_new_rows(pd_store *s, const pd_int *cells, size_t arity, size_t count);

static inline pd_int pd_cell(const pd_rows *relation, size_t row, size_t column)
{
    const pd_column *const c = &relation->columns[column];
    return pd_part_start(&c->numbering, c->cells[row]);
}

/* For each place of a tuple, the first place with the same open variable, in scratch memory.
 * NULL, with the fault set, on error. */
uint32_t *pd_first_places(pd_store *s, pd_var *const *tuple, size_t arity);

/* Whether a row has one value in all the places of each variable. */
bool pd_row_suits(const pd_rows *relation, size_t row, const uint32_t *first_places);

/* a * b, or `limit` if that is less. All three fit 32 bits. */
static inline size_t pd_product_up_to(size_t a, size_t b, size_t limit)
{
    return a * b < limit ? a * b : limit;
}

#endif
