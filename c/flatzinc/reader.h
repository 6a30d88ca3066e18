/* Reads FlatZinc one item at a time, in time linear in the size of the file.
 *
 * The reader resolves identifiers and checks types, so whoever takes its items meets no
 * undeclared name and no ill-typed argument. An item's expressions come as nodes in postfix
 * order: a node takes its `operands` values from a stack and leaves one. */
#ifndef PD_FLATZINC_READER_H
#define PD_FLATZINC_READER_H

#include "flatzinc/lexer.h"
#include "flatzinc/types.h"

enum {
    FZN_MAX_ARITY = 8,    /* of a predicate */
    FZN_MAX_NESTING = 200 /* of annotations */
};

typedef enum {
    FZN_NODE_INTEGER,   /* `integer`; false is 0 and true is 1 */
    FZN_NODE_INFINITY,  /* a bound of a range, with the sign of `integer` */
    FZN_NODE_FLOAT,     /* its text is at `integer` in the item's texts */
    FZN_NODE_STRING,    /* likewise */
    FZN_NODE_VARIABLE,  /* a new variable */
    FZN_NODE_VARIABLES, /* an array of `integer` new variables */
    FZN_NODE_VALUE,     /* what `symbol` was declared as */
    FZN_NODE_ELEMENT,   /* element number `integer`, from 1, of the array `symbol` */
    FZN_NODE_RANGE,     /* of two bounds */
    FZN_NODE_SET,       /* the union of integers, ranges and sets */
    FZN_NODE_ARRAY,
    FZN_NODE_CALL /* of the predicate or annotation `symbol`, perhaps without operands */
} fzn_node_kind;

typedef struct {
    fzn_node_kind kind;
    uint32_t symbol;
    size_t operands;
    int64_t integer;
} fzn_node;

/* With the values that the nodes of such an item leave on the stack. Annotations are an array. */
typedef enum {
    FZN_DECLARATION, /* domain (of each element of an array), annotations, value */
    FZN_CONSTRAINT,  /* call, annotations */
    FZN_SOLVE        /* annotations, the call `satisfy`, `minimize(X)` or `maximize(X)` */
} fzn_item_kind;

typedef struct {
    fzn_item_kind kind;
    int64_t line;
    uint32_t symbol; /* what a declaration declares, and its type */
    fzn_type type;
    fzn_node *nodes;
    size_t node_count;
    char *texts; /* each ends in a zero byte */
} fzn_item;

typedef struct fzn_reader fzn_reader;

/* Returns NULL without memory. */
fzn_reader *fzn_reader_new(fzn_source source, void *context);
void fzn_reader_free(fzn_reader *reader);

/* Lets constraints call this predicate. Returns false after an error. */
bool fzn_allow_predicate(fzn_reader *reader, const char *name, size_t arity,
                         const fzn_type *parameters);

/* The next item, valid until the next call, or NULL after an error. The solve item is the last. */
const fzn_item *fzn_read_item(fzn_reader *reader);

const fzn_error *fzn_reader_error(const fzn_reader *reader);
const char *fzn_name(const fzn_reader *reader, uint32_t symbol);

#endif
