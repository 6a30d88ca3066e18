/* The types of FlatZinc expressions. */
#ifndef PD_FLATZINC_TYPES_H
#define PD_FLATZINC_TYPES_H

#include <stdbool.h>

/* A set of flags. An array has those of all its elements, so `[]` is just FZN_TYPE_ARRAY. */
typedef unsigned fzn_type;

enum {
    FZN_TYPE_INT = 1 << 0,
    FZN_TYPE_BOOL = 1 << 1,
    FZN_TYPE_SET = 1 << 2,
    FZN_TYPE_FLOAT = 1 << 3,
    FZN_TYPE_OTHER = 1 << 4, /* what only an annotation may hold */
    FZN_TYPE_VAR = 1 << 5,
    FZN_TYPE_ARRAY = 1 << 6
};

/* Whether an expression of type `actual` may stand where `expected` is asked for. */
static inline bool fzn_conforms(fzn_type actual, fzn_type expected)
{
    return (actual & ~expected) == 0 && (actual & FZN_TYPE_ARRAY) == (expected & FZN_TYPE_ARRAY);
}

/* The name of a declared type, without `var` and `array of`. */
static inline const char *fzn_base_name(fzn_type type)
{
    if (type & FZN_TYPE_INT)
        return "int";
    if (type & FZN_TYPE_BOOL)
        return "bool";
    return type & FZN_TYPE_SET ? "set" : "float";
}

#endif
