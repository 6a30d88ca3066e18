/* Variables, and reading their domains.
 *
 * A domain always has exact bounds. Its holes are in `bits` if that is not 0, else in `holes`
 * if that is not NULL. A variable is small when both bounds are small (see integer.h). The
 * functions on int64_t need a small variable unless they say "any variable"; the pd_wide_ ones
 * take any. Two variables are the same exactly when their addresses are. */
#ifndef PD_KERNEL_VARIABLE_H
#define PD_KERNEL_VARIABLE_H

#include "kernel/bits.h"
#include "kernel/set.h"
#include "kernel/store.h"

typedef uint16_t pd_events;

enum {
    PD_ON_MIN = 1,
    PD_ON_MAX = 2,
    PD_ON_HOLE = 4,
    PD_ON_FIX = 8, /* comes with PD_ON_MIN or PD_ON_MAX */
    /* Search has changed the variable, and is about to show the node to its host. A propagator that
     * prunes less while s->searching catches up then. */
    PD_ON_SHOW = 16,
    PD_ON_BOUNDS = PD_ON_MIN | PD_ON_MAX,
    PD_ON_DOMAIN = PD_ON_BOUNDS | PD_ON_HOLE
};

/* The link from a variable to a propagator that some of its events wake. */
typedef struct {
    pd_prop *prop;
    uint32_t tag; /* the propagator's own name for the variable */
    pd_events events;
    bool noticed; /* the propagator's notice function decides whether it wakes */
} pd_arc;

/* For the kernel alone: see holes.h. */
typedef struct {
    struct pd_gap *gaps;
    pd_store *store; /* is charged for walks over the gaps */
    int64_t base;
    size_t word_count; /* 0 if the holes are gaps */
    uint64_t words[];  /* bit i stands for base + i */
} pd_holes;

typedef struct pd_fused pd_fused;

enum {
    PD_INLINE_ARCS = 2
};
#define PD_NO_ID UINT32_MAX

struct pd_var {
    int64_t min, max; /* the words of two pd_ints; equal once the variable is fixed */
    uint64_t bits;    /* bit i stands for base + i */
    int64_t base;
    uint64_t stamp;
    pd_events wanted, pending; /* the events of all arcs; those not yet handed to the engine */
    uint32_t id;               /* the index in the store's vars; PD_NO_ID for a constant */
    pd_arc *arcs;
    size_t arc_count;
    pd_holes *holes;
    pd_fused *fused;
    void *engine_data; /* for any engine but the default */
    uint32_t arc_capacity;
    uint16_t throttle; /* the governor's; zeroed when a wide domain first changes under a stamp */
    bool has_term;     /* the host has a name for it; false for a propagator's private variable */
    /* Backtrackable, as one word. */
    uint32_t drift;      /* the governor's */
    uint32_t host_flags; /* the host's */
    pd_arc first_arcs[PD_INLINE_ARCS];
};

/* A variable with the domain lo..hi, which is not empty. NULL, with the fault set, on error. */
PD_API pd_var *pd_new_var(pd_store *s, pd_int lo, pd_int hi);
PD_API pd_var *pd_constant(pd_store *s, pd_int value);

/* A constant in scratch memory, for code that keeps no fixed variable. */
PD_API pd_var *pd_scratch_constant(pd_store *s, pd_int value);

/* For any variable. A bound that is not small still compares rightly with small numbers. */
static inline int64_t pd_min(const pd_var *x)
{
    return x->min;
}

static inline int64_t pd_max(const pd_var *x)
{
    return x->max;
}

static inline bool pd_is_fixed(const pd_var *x)
{
    return x->min == x->max;
}

static inline bool pd_has_small_bounds(const pd_var *x)
{
    return x->min >= -PD_LIMIT && x->max <= PD_LIMIT;
}

/* Whether all values of any variable are within -limit..limit, for a small limit. */
static inline bool pd_is_within(const pd_var *x, int64_t limit)
{
    return x->min >= -limit && x->max <= limit;
}

static inline pd_int pd_wide_min(const pd_var *x)
{
    return (pd_int){x->min};
}

static inline pd_int pd_wide_max(const pd_var *x)
{
    return (pd_int){x->max};
}

static inline pd_range pd_bounds(const pd_var *x)
{
    return (pd_range){pd_wide_min(x), pd_wide_max(x)};
}

static inline bool pd_is_bounded(const pd_var *x)
{
    return pd_is_finite(pd_wide_min(x)) && pd_is_finite(pd_wide_max(x));
}

/* The least value from `value` up, and the greatest from `value` down; `value` is within bounds. */
PD_API pd_int pd_wide_round_up(const pd_var *x, pd_int value);
PD_API pd_int pd_wide_round_down(const pd_var *x, pd_int value);

/* The end of the unbroken run of values that holds `value`. */
PD_API pd_int pd_wide_run_end(const pd_var *x, pd_int value);

PD_API bool pd_wide_contains(const pd_var *x, pd_int value);
PD_API pd_int pd_wide_size(pd_store *s, const pd_var *x);
PD_API pd_set pd_domain(pd_store *s, const pd_var *x);

/* For any variable, if `value` is small. */
static inline bool pd_contains(const pd_var *x, int64_t value)
{
    if (value < x->min || value > x->max)
        return false;
    if (x->bits != 0)
        return (x->bits >> (value - x->base) & 1) != 0;
    if (x->holes == NULL)
        return true;
    if (x->holes->word_count == 0)
        return pd_wide_contains(x, pd_small(value));
    const uint64_t position = (uint64_t)(value - x->holes->base);
    return (x->holes->words[position / 64] >> position % 64 & 1) != 0;
}

PD_API uint64_t pd_size_with_holes(const pd_var *x);

static inline uint64_t pd_size(const pd_var *x)
{
    if (x->bits != 0)
        return (uint64_t)pd_count_bits(x->bits);
    return x->holes == NULL ? (uint64_t)(x->max - x->min) + 1 : pd_size_with_holes(x);
}

/* Whether any variable has no holes. */
static inline bool pd_is_interval(const pd_var *x)
{
    if (x->bits != 0)
        return (x->bits & (x->bits + (x->bits & -x->bits))) == 0;
    return x->holes == NULL || pd_eq(pd_wide_run_end(x, pd_wide_min(x)), pd_wide_max(x));
}

/* The least value above `value`, or INT64_MAX if there is none. */
static inline int64_t pd_next(const pd_var *x, int64_t value)
{
    if (value >= x->max)
        return INT64_MAX;
    if (value < x->min)
        return x->min;
    if (x->bits != 0)
        return value + 1 + pd_lowest_bit(x->bits >> (value + 1 - x->base));
    return x->holes == NULL ? value + 1 : pd_wide_round_up(x, pd_small(value + 1)).word;
}

/* Visits the values in rising order. The body may narrow x. */
#define PD_EACH_VALUE(value, x)                                                                    \
    for (int64_t value = pd_min(x); (value) != INT64_MAX; (value) = pd_next((x), (value)))

PD_API uint64_t pd_word_of_large_domain(const pd_var *x, int64_t base);

/* The values of any variable among base..base + 63, which are small: bit i for base + i. */
PD_INLINE uint64_t pd_word(const pd_var *x, int64_t base)
{
    return x->bits != 0 ? pd_shift_bits(x->bits, x->base - base) : pd_word_of_large_domain(x, base);
}

#endif
