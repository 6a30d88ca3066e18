#include "swipl/cells.h"

enum {
    LEAF_CELLS = 512,
    BRANCH_LEAVES = 512,
    BRANCHES = 512,
    FIRST_CHUNK = 6,
    CHUNK_LINKS = 2,
    CHUNK_LEVELS = 16 /* enough for 2^32 cells */
};

static functor_t root, branch, leaf;
static functor_t chunks[CHUNK_LEVELS];

void pd_install_cells(void)
{
    const atom_t name = PL_new_atom("cells");
    root = PL_new_functor(name, LEAF_CELLS + BRANCH_LEAVES + BRANCHES);
    branch = PL_new_functor(name, BRANCH_LEAVES);
    leaf = PL_new_functor(name, LEAF_CELLS);
    for (size_t level = 0; level < CHUNK_LEVELS; level++)
        chunks[level] = PL_new_functor(name, CHUNK_LINKS + ((size_t)FIRST_CHUNK << level));
}

bool pd_put_array(term_t array)
{
    return PL_put_functor(array, root);
}

/* The root holds the first cells itself, then leaves of cells, then branches of leaves. */
static inline bool find_cell(term_t array, size_t index, bool extend, term_t cell)
{
    if (index < LEAF_CELLS) {
        _PL_get_arg(index + 1, array, cell);
        return true;
    }
    const size_t leaf_index = index / LEAF_CELLS;
    if (leaf_index < BRANCH_LEAVES) {
        _PL_get_arg(LEAF_CELLS + leaf_index, array, cell);
    } else {
        _PL_get_arg(LEAF_CELLS + BRANCH_LEAVES + leaf_index / BRANCH_LEAVES - 1, array, cell);
        if ((extend && !PL_unify_functor(cell, branch)) ||
            !PL_get_arg(leaf_index % BRANCH_LEAVES + 1, cell, cell))
            return false;
    }
    return (!extend || PL_unify_functor(cell, leaf)) &&
           PL_get_arg(index % LEAF_CELLS + 1, cell, cell);
}

bool pd_array_get(term_t array, size_t index, term_t cell)
{
    return find_cell(array, index, false, cell);
}

bool pd_array_reach(term_t array, size_t index, term_t cell)
{
    if (index >= (size_t)LEAF_CELLS * BRANCH_LEAVES * BRANCHES)
        return PL_resource_error("memory");
    return find_cell(array, index, index % LEAF_CELLS == 0, cell);
}

/* An argument of a term, and the last one that is a cell. A `holder` of 0 stands for none. */
typedef struct {
    term_t holder;
    size_t argument, last;
} place;

/* Finds a cell, perhaps in a term that it puts in `chunk`. It gives none if the chain is too short.
 * With `extend` the chain is made long enough, and none is an exception. */
static inline place find_place(const pd_chain *chain, size_t index, bool extend, term_t chunk)
{
    if (chain->first + index < chain->arity)
        return (place){chain->head, chain->first + index, chain->arity - 1};
    index -= chain->arity - chain->first;
    size_t depth = 0;
    for (; index >= (size_t)FIRST_CHUNK << 2 * depth; depth++)
        index -= (size_t)FIRST_CHUNK << 2 * depth;
    const size_t path = (index >> depth) / FIRST_CHUNK;
    const size_t size = (size_t)FIRST_CHUNK << depth;

    for (size_t level = 0; level <= depth; level++) {
        const size_t link = level == 0 ? chain->arity : 1 + (path >> (depth - level) & 1);
        if (level == 0)
            _PL_get_arg(link, chain->head, chunk);
        else if (!PL_get_arg(link, chunk, chunk))
            return (place){0};
    }
    if (extend && !PL_unify_functor(chunk, chunks[depth]))
        return (place){0};
    return (place){chunk, CHUNK_LINKS + 1 + index - path * size, CHUNK_LINKS + size};
}

static bool is_bound(place at, term_t cell)
{
    return at.holder != 0 && PL_get_arg(at.argument, at.holder, cell) && !PL_is_variable(cell);
}

bool pd_chain_get(const pd_chain *chain, size_t index, term_t cell)
{
    return is_bound(find_place(chain, index, false, cell + 1), cell);
}

bool pd_chain_append(const pd_chain *chain, uint32_t *length, term_t item, term_t cell)
{
    const term_t chunk = cell + 1;
    place at = {0};
    for (; *length > 0; --*length) {
        at = find_place(chain, *length - 1, false, chunk);
        if (is_bound(at, cell))
            break;
    }
    do {
        if (*length > 0 && at.argument < at.last)
            at.argument++;
        else if ((at = find_place(chain, *length, true, chunk)).holder == 0)
            return false;
        ++*length;
        _PL_get_arg(at.argument, at.holder, cell);
    } while (!PL_is_variable(cell));
    return PL_unify(cell, item);
}
