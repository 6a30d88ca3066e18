#include "swipl/cells.h"

enum {
    LEAF_CELLS = 512,
    BRANCH_LEAVES = 512,
    BRANCHES = 512,
    FIRST_CHUNK = 6,
    CHUNK_KINDS = 48
};

static functor_t root, branch, leaf;
static functor_t chunks[CHUNK_KINDS];
static size_t chunk_sizes[CHUNK_KINDS];

void pd_install_cells(void)
{
    const atom_t name = PL_new_atom("cells");
    root = PL_new_functor(name, LEAF_CELLS + BRANCH_LEAVES + BRANCHES);
    branch = PL_new_functor(name, BRANCH_LEAVES);
    leaf = PL_new_functor(name, LEAF_CELLS);
    size_t size = FIRST_CHUNK;
    for (size_t kind = 0; kind < CHUNK_KINDS; kind++) {
        chunk_sizes[kind] = size;
        chunks[kind] = PL_new_functor(name, size + 1);
        size = size < 1 << 24 ? 2 * size : size;
    }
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

bool pd_array_is_bound(term_t array, size_t index, term_t cell)
{
    return find_cell(array, index, false, cell) && !PL_is_variable(cell);
}

bool pd_array_reach(term_t array, size_t index, term_t cell)
{
    if (index >= (size_t)LEAF_CELLS * BRANCH_LEAVES * BRANCHES)
        return PL_resource_error("memory");
    return find_cell(array, index, index % LEAF_CELLS == 0, cell);
}

/* Puts in `chunk` the term that holds cell `index`, and gives the cell's argument number; or 0 if
 * the chain is too short. With `extend` the chain is made long enough, and 0 is an exception. */
static size_t find_chunk(term_t head, size_t first, size_t arity, size_t index, bool extend,
                         term_t chunk)
{
    size_t argument = first + index;
    term_t holder = head;
    if (argument < arity)
        return PL_put_term(chunk, head) ? argument : 0;
    for (size_t kind = 0; argument >= arity; kind++) {
        if (!PL_get_arg(arity, holder, chunk) || (extend && !PL_unify_functor(chunk, chunks[kind])))
            return 0;
        holder = chunk;
        argument -= arity - 1;
        arity = chunk_sizes[kind] + 1;
    }
    return argument;
}

static bool is_bound(term_t chunk, size_t argument, term_t cell)
{
    return argument != 0 && PL_get_arg(argument, chunk, cell) && !PL_is_variable(cell);
}

bool pd_chain_append(term_t head, size_t first, size_t arity, uint32_t *length, term_t item,
                     term_t cell)
{
    const term_t chunk = cell + 1;
    size_t last = 0;
    for (; *length > 0; --*length) {
        last = find_chunk(head, first, arity, *length - 1, false, chunk);
        if (is_bound(chunk, last, cell))
            break;
    }
    /* The next cell is in the same chunk, unless it would be the link. */
    const bool is_adjacent = *length > 0 && PL_get_arg(last + 2, chunk, cell);
    const size_t next =
        is_adjacent ? last + 1 : find_chunk(head, first, arity, *length, true, chunk);
    ++*length;
    return next != 0 && PL_unify_arg(next, chunk, item);
}
