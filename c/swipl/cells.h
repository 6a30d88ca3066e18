/* Sequences on the Prolog stacks that grow by unification, so that backtracking shortens them.
 * Cells are bound in order. `cell` is the first of two term references, to work in. */
#ifndef PD_SWIPL_CELLS_H
#define PD_SWIPL_CELLS_H

#include <SWI-Prolog.h>
#include <stdbool.h>

void pd_install_cells(void);

/* An array is a tree of fixed depth, for quick access to any of its many cells. */
enum {
    PD_ARRAY_CELLS = 1 << 28
};

bool pd_put_array(term_t array);

/* Puts the cell in `cell`, and says whether it is bound. */
bool pd_array_get(term_t array, size_t index, term_t cell);

/* Puts the cell in `cell`, creating the branch to it. False on an exception. */
bool pd_array_reach(term_t array, size_t index, term_t cell);

/* A chain starts at argument `first` of a term, whose last argument links to chunks of rising
 * size: it is small while it is short. `*length` is never less than the number of bound cells,
 * and is made exact. False on an exception. */
bool pd_chain_append(term_t head, size_t first, size_t arity, uint32_t *length, term_t item,
                     term_t cell);

#endif
