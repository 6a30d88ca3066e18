/* Sequences on the Prolog stacks that grow by unification, so that backtracking shortens them.
 * Cells are bound in order. `cell` is the first of two term references, to work in. */
#ifndef PD_SWIPL_CELLS_H
#define PD_SWIPL_CELLS_H

#include <SWI-Prolog.h>
#include <stdbool.h>

void pd_install_cells(void);

/* An array is a shallow tree, for quick access to any of its many cells. */
bool pd_put_array(term_t array);

/* Puts the cell in `cell`. False if the array has not grown that far. */
bool pd_array_get(term_t array, size_t index, term_t cell);

/* The same for a bound cell or the first unbound one, which may be new. False on an exception. */
bool pd_array_reach(term_t array, size_t index, term_t cell);

/* A chain is small while it is short. It starts at argument `first` of a term, whose last argument
 * links to a binary tree of chunks cells(Left, Right, Cell, ...). The tree fills level by level,
 * and the chunks of each level are twice as long as those above. */
typedef struct {
    term_t head;
    size_t first, arity;
} pd_chain;

/* Puts a bound cell in `cell`. False if the chain is not that long. */
bool pd_chain_get(const pd_chain *chain, size_t index, term_t cell);

/* `*length` is a guess at the number of bound cells, and is made exact. False on an exception. */
bool pd_chain_append(const pd_chain *chain, uint32_t *length, term_t item, term_t cell);

#endif
