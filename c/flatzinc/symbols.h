/* The identifiers of a FlatZinc file, numbered from 0 in the order in which they are met. */
#ifndef PD_FLATZINC_SYMBOLS_H
#define PD_FLATZINC_SYMBOLS_H

#include "flatzinc/types.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t name; /* where its name starts in the table's names */
    uint32_t hash;
    fzn_type type;      /* 0 until it is declared */
    uint32_t length;    /* of a declared array */
    uint32_t signature; /* 1 + the index of the last predicate of this name, or 0 */
} fzn_symbol;

/* A zeroed table is empty. */
typedef struct {
    fzn_symbol *symbols;
    size_t count, capacity;
    char *names;
    size_t names_length, names_capacity;
    uint32_t *slots; /* an open hash table of 1 + a symbol's number */
    size_t slot_count;
} fzn_symbols;

/* Finds or adds the name, which ends in a zero byte at `length`. Returns false without memory. */
bool fzn_intern(fzn_symbols *table, const char *name, size_t length, uint32_t *symbol);
void fzn_symbols_release(fzn_symbols *table);

/* Valid until the next fzn_intern. */
static inline const char *fzn_symbol_name(const fzn_symbols *table, uint32_t symbol)
{
    return table->names + table->symbols[symbol].name;
}

#endif
