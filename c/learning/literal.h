/* Literals and views, each in one word.
 *
 * Every variable is an integer, and a Boolean is one in 0..1. Variable x has two *sides*, x and -x,
 * so that an upper bound is a lower bound of the other side. A literal is `side >= value`. It is a
 * value that needs no table: a reason can name any bound, however wide the domain.
 *
 * Variable 0 is the constant 0, which gives every constant a view and both truths a literal. */
#ifndef PD_LEARNING_LITERAL_H
#define PD_LEARNING_LITERAL_H

#include "learning/memory.h"

typedef uint32_t lcg_side; /* 2 * variable for x, and one more for -x */

typedef struct {
    int64_t word;
} lcg_literal;

/* side + offset */
typedef struct {
    int64_t word;
} lcg_view;

typedef LCG_ARRAY(lcg_literal) lcg_literals;
typedef LCG_ARRAY(lcg_view) lcg_views;

enum {
    LCG_SIDE_BITS = 24,
    LCG_SIDES = 1 << LCG_SIDE_BITS
};

#define LCG_TRUE ((lcg_literal){0})
#define LCG_FALSE ((lcg_literal){LCG_SIDES + 1})

/* For a value within 2 * LCG_LIMIT + 1. */
static inline lcg_literal lcg_literal_of(lcg_side side, int64_t value)
{
    return (lcg_literal){value * LCG_SIDES + side};
}

static inline lcg_side lcg_side_of(lcg_literal p)
{
    return (lcg_side)(p.word & (LCG_SIDES - 1));
}

static inline int64_t lcg_value_of(lcg_literal p)
{
    return p.word >> LCG_SIDE_BITS;
}

static inline lcg_literal lcg_not(lcg_literal p)
{
    return lcg_literal_of(lcg_side_of(p) ^ 1, 1 - lcg_value_of(p));
}

static inline lcg_view lcg_view_of(lcg_side side, int64_t offset)
{
    return (lcg_view){offset * LCG_SIDES + side};
}

static inline lcg_view lcg_constant(int64_t value)
{
    return lcg_view_of(0, value);
}

static inline lcg_side lcg_view_side(lcg_view x)
{
    return (lcg_side)(x.word & (LCG_SIDES - 1));
}

static inline int64_t lcg_offset(lcg_view x)
{
    return x.word >> LCG_SIDE_BITS;
}

static inline lcg_view lcg_minus(lcg_view x)
{
    return lcg_view_of(lcg_view_side(x) ^ 1, -lcg_offset(x));
}

static inline lcg_view lcg_plus(lcg_view x, int64_t constant)
{
    return lcg_view_of(lcg_view_side(x), lcg_offset(x) + constant);
}

/* These take any small value. */
static inline lcg_literal lcg_side_at_least(lcg_side side, int64_t value)
{
    return lcg_literal_of(side, pd_greater64(-2 * LCG_LIMIT, pd_lesser64(value, 2 * LCG_LIMIT)));
}

static inline lcg_literal lcg_at_least(lcg_view x, int64_t value)
{
    return lcg_side_at_least(lcg_view_side(x), value - lcg_offset(x));
}

static inline lcg_literal lcg_at_most(lcg_view x, int64_t value)
{
    return lcg_side_at_least(lcg_view_side(x) ^ 1, lcg_offset(x) - value);
}

#endif
