/* The kernel as generated propagators see it. Generated C includes only this header. */
#ifndef PD_INDEXICALS_KERNEL_H
#define PD_INDEXICALS_KERNEL_H

#include <ctype.h>

#include "kernel/primitive.h"
#include "kernel/reason.h"

typedef pd_store ix_solver;
typedef pd_var *ix_var;
typedef pd_range ix_range;
typedef pd_set ix_set;
typedef pd_status ix_status;

#define IX_ERROR PD_ERROR
#define IX_FAILED PD_FAILED
#define IX_OK PD_OK
#define IX_FIXPOINT PD_FIXPOINT
#define IX_ENTAILED PD_ENTAILED

/* For a function in a header that is not worth inlining, and for the wide lane. */
#define IX_SLOW static __attribute__((noinline, unused))
#define IX_WIDE static __attribute__((cold))

#include "indexicals/frame.h"

/* The arguments of the primitive for a generated constraint: the index of a propagator, a level,
 * the lengths of the parameters, their variables, integers and sets, and a list that holds the
 * truth value if the constraint is reified. Posting makes one propagator, and narrows nothing. */
#define IX_SIGNATURE "iiIVISV"
PD_API pd_status ix_post(pd_store *s, const ix_constraint *constraint, const pd_arg *args);

/* For a definition of dsl/indexicals/solver/builtins.idx. */
PD_API ix_status ix_post_builtin(ix_frame *f, const char *name, ix_array first, ix_array second);

static inline pd_int ix_wide(ix_int a)
{
    return (pd_int){a};
}

static inline int ix_compare(ix_int a, ix_int b)
{
    return pd_compare(ix_wide(a), ix_wide(b));
}

static inline ix_int ix_plus(ix_frame *f, ix_int a, ix_int b)
{
    return pd_add(f->solver, ix_wide(a), ix_wide(b)).word;
}

static inline ix_int ix_multiply(ix_frame *f, ix_int a, ix_int b)
{
    return pd_mul(f->solver, ix_wide(a), ix_wide(b)).word;
}

static inline ix_int ix_quotient(ix_frame *f, ix_int a, ix_int b)
{
    return pd_divide(f->solver, ix_wide(a), ix_wide(b), PD_TRUNCATE).word;
}

static inline ix_int ix_modulo(ix_frame *f, ix_int a, ix_int b)
{
    return pd_mod(f->solver, ix_wide(a), ix_wide(b)).word;
}

static inline void *ix_scratch(ix_frame *f, size_t count, size_t size)
{
    return pd_scratch(f->solver, count, size);
}

static inline void ix_remember(ix_frame *f, int slot, ix_int value)
{
    PD_ASSIGN(f->solver, f->memory[slot], value);
}

/* Whether each run is undone at once. Then memory is of no use, and entailment of little. */
static inline bool ix_is_transient(const ix_frame *f)
{
    return f->solver->is_mirror;
}

/* False once the work is to stop. */
static inline bool ix_poll(ix_frame *f)
{
    return pd_poll(f->solver, 4) == PD_OK;
}

static inline ix_range ix_range_of(ix_int lo, ix_int hi)
{
    return (pd_range){ix_wide(lo), ix_wide(hi)};
}

static inline ix_int ix_low(ix_set set, size_t range)
{
    return set.ranges[range].lo.word;
}

static inline ix_int ix_high(ix_set set, size_t range)
{
    return set.ranges[range].hi.word;
}

static inline bool ix_set_contains(ix_set set, ix_int value)
{
    return pd_set_contains(set, ix_wide(value));
}

static inline ix_set ix_set_of_ranges(ix_frame *f, ix_range *ranges, size_t count)
{
    return pd_set_of_ranges(f->solver, ranges, count);
}

static inline ix_set ix_intersection(ix_frame *f, ix_set a, ix_set b)
{
    return pd_set_intersection(f->solver, a, b);
}

static inline ix_set ix_complement(ix_frame *f, ix_set set)
{
    return pd_set_complement(f->solver, set);
}

#define ix_min pd_min
#define ix_max pd_max
#define ix_is_fixed pd_is_fixed
#define ix_is_interval pd_is_interval
#define ix_next pd_next
#define ix_word pd_word

/* As pd_contains, without a branch on the value: loops count with this. */
static inline bool ix_contains(ix_var x, ix_int value)
{
    if (PD_UNLIKELY(x->bits == 0))
        return pd_contains(x, value);
    const uint64_t bit = (uint64_t)(value - x->base);
    return (x->bits >> (bit & 63) & (bit < 64)) != 0;
}

static inline ix_int ix_size(ix_var x)
{
    return (ix_int)pd_size(x);
}

static inline bool ix_wide_contains(ix_var x, ix_int value)
{
    return ix_is_finite(value) && pd_wide_contains(x, ix_wide(value));
}

/* Whether the domain of x lies within the 64 small values from ix_base(x) up. */
static inline bool ix_is_short(ix_var x)
{
    return pd_is_within(x, PD_LIMIT - 64) && x->max - x->min < 64;
}

static inline ix_int ix_base(ix_var x)
{
    return x->min;
}

static inline ix_set ix_domain(ix_frame *f, ix_var x)
{
    return pd_domain(f->solver, x);
}

static inline uint64_t ix_narrowings(const ix_frame *f)
{
    return f->solver->narrowings;
}

#define ix_set_min(f, x, min) pd_set_min((f)->solver, x, min)
#define ix_set_max(f, x, max) pd_set_max((f)->solver, x, max)
#define ix_set_bounds(f, x, min, max) pd_set_bounds((f)->solver, x, min, max)
#define ix_fix(f, x, value) pd_fix((f)->solver, x, value)
#define ix_remove(f, x, value) pd_remove((f)->solver, x, value)
#define ix_keep_word(f, x, base, word) pd_keep_word((f)->solver, x, base, word)
#define ix_restrict(f, x, set) pd_restrict((f)->solver, x, set)

#define ix_wide_set_min(f, x, min) pd_wide_set_min((f)->solver, x, ix_wide(min))
#define ix_wide_set_max(f, x, max) pd_wide_set_max((f)->solver, x, ix_wide(max))
#define ix_wide_set_bounds(f, x, min, max)                                                         \
    pd_wide_set_bounds((f)->solver, x, ix_wide(min), ix_wide(max))
#define ix_wide_fix(f, x, value) pd_wide_fix((f)->solver, x, ix_wide(value))

static inline ix_status ix_wide_remove(ix_frame *f, ix_var x, ix_int value)
{
    return ix_is_finite(value) ? pd_wide_remove(f->solver, x, ix_wide(value)) : PD_OK;
}

#include "indexicals/run.h"

#include "indexicals/explain.h"

static inline bool ix_overlap(ix_frame *f, ix_var x, ix_var y)
{
    if (x->bits == 0 || y->bits == 0)
        return ix_domains_overlap(f, x, y);
    return (x->bits & pd_shift_bits(y->bits, y->base - x->base)) != 0;
}

#endif
