#include "swipl/cells.h"

enum {
    LEAF_BITS = 8,
    BRANCH_BITS = 10,
    FIRST_CHUNK = 6,
    CHUNK_KINDS = 48
};

static functor_t leaf, branch;
static functor_t chunks[CHUNK_KINDS];
static size_t chunk_sizes[CHUNK_KINDS];

void pd_install_cells(void)
{
    const atom_t name = PL_new_atom("cells");
    leaf = PL_new_functor(name, 1 << LEAF_BITS);
    branch = PL_new_functor(name, 1 << BRANCH_BITS);
    size_t size = FIRST_CHUNK;
    for (size_t kind = 0; kind < CHUNK_KINDS; kind++) {
        chunk_sizes[kind] = size;
        chunks[kind] = PL_new_functor(name, size + 1);
        size = size < 1 << 24 ? 2 * size : size;
    }
}

static size_t top_argument(size_t index)
{
    return (index >> (LEAF_BITS + BRANCH_BITS)) + 1;
}

static size_t middle_argument(size_t index)
{
    return (index >> LEAF_BITS) % (1 << BRANCH_BITS) + 1;
}

static size_t leaf_argument(size_t index)
{
    return index % (1 << LEAF_BITS) + 1;
}

/* The first branch is made at once, so that backtracking never takes it away. */
bool pd_put_array(term_t array)
{
    const term_t cell = PL_new_term_ref();
    return cell != 0 && PL_put_functor(array, branch) && pd_array_reach(array, 0, cell);
}

static bool find_cell(term_t array, size_t index, term_t cell)
{
    return PL_get_arg(top_argument(index), array, cell) &&
           PL_get_arg(middle_argument(index), cell, cell) &&
           PL_get_arg(leaf_argument(index), cell, cell);
}

bool pd_array_get(term_t array, size_t index, term_t cell)
{
    return find_cell(array, index, cell) && !PL_is_variable(cell);
}

bool pd_array_reach(term_t array, size_t index, term_t cell)
{
    if (index >= PD_ARRAY_CELLS)
        return PL_resource_error("memory");
    return find_cell(array, index, cell) ||
           (PL_get_arg(top_argument(index), array, cell) && PL_unify_functor(cell, branch) &&
            PL_get_arg(middle_argument(index), cell, cell) && PL_unify_functor(cell, leaf) &&
            PL_get_arg(leaf_argument(index), cell, cell));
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
