/* The propagator for z = f(x, y), shared by all non-linear functions.
 *
 * A function says how to compute one value, and how to shrink a box of ranges on which it is
 * monotonic. From these two the propagator gets, for integers of any size:
 *
 *   - domain consistency while the operands have at most PD_FEW_PAIRS pairs of values (pairs.c);
 *   - else bounds for each case of signs, and once a variable is fixed, bounds for each unbroken
 *     run of the others (cases.c);
 *   - entailment, once z is fixed and the function has no other value.
 *
 * A function that is common in models adds a small lane, which keeps only bounds during search.
 * A function of one operand has that operand as both x and y. */
#ifndef PD_PROPAGATORS_ARITHMETIC_OPERATION_H
#define PD_PROPAGATORS_ARITHMETIC_OPERATION_H

#include "convergence/differences.h"
#include "kernel/primitive.h"
#include "propagators/arithmetic/ranges.h"

enum {
    PD_FEW_PAIRS = 64
};

typedef struct {
    pd_prop base;
    union {
        struct {
            pd_var *x, *y, *z;
        };
        pd_var *vars[3];
    };
    uint64_t second_pass_is_due; /* backtrackable flag, for cases.c */
} pd_operation;

/* Posts any propagator of three variables. One that is repeated gets a single arc. */
pd_status pd_post_operation(pd_store *s, const pd_prop_type *type, pd_var *x, pd_var *y, pd_var *z,
                            pd_events events);

/* One case of an operation. Split by sign, each range holds the magnitudes of values of one sign.
 * Split by order, the ranges hold the values themselves, and x - y has the sign `order` or is 0. */
typedef struct {
    union {
        struct {
            pd_range x, y, z;
        };
        pd_range ranges[3];
    };
    union {
        struct {
            int x_sign, y_sign, z_sign;
        };
        int signs[3];
    };
    int order;
} pd_case;

/* Turns magnitudes into values, and back. */
static inline void pd_flip_negatives(pd_case *c)
{
    for (size_t i = 0; i < 3; i++)
        c->ranges[i] = pd_oriented(c->ranges[i], c->signs[i]);
}

typedef struct {
    pd_prop_type type;

    /* False where undefined. A result beyond max_bits bits may be an infinity of its sign. */
    bool (*apply)(pd_store *s, pd_int x, pd_int y, uint64_t max_bits, pd_int *z);

    /* Drops values that are in no solution of the case. False if it has none. */
    bool (*shrink)(pd_store *s, pd_case *c);

    /* The rest is optional. */

    /* Deals with special operands, before and after narrowing. PD_OK goes on as usual. */
    pd_status (*simplify)(pd_store *s, const pd_operation *op);

    /* Whether f is defined for all values left. Not needed if posting removes the others. */
    bool (*is_total)(const pd_operation *op);

    bool splits_by_order;

    /* Solutions recur all along the operands, so a gap around 0 would only clutter answers. */
    bool is_periodic;
} pd_function;

/* The functions that others rewrite to. */
extern const pd_function pd_times, pd_square, pd_flooring;

static inline const pd_function *pd_function_of(const pd_operation *op)
{
    return (const pd_function *)op->base.type;
}

pd_status pd_post_function(pd_store *s, const pd_function *f, pd_var *x, pd_var *y, pd_var *z);
pd_status pd_propagate_function(pd_store *s, pd_prop *p);

/* Defines `post`, for the row of a primitive with the signature "vv" or "vvv". */
#define PD_DEFINE_POST(post, function, operands)                                                   \
    static pd_status post(pd_store *s, const pd_arg *args)                                         \
    {                                                                                              \
        return pd_post_function(s, &(function), args[0].var, args[(operands)-1].var,               \
                                args[operands].var);                                               \
    }

/* Posts a function whose second operand is a divisor. It never meets a 0 there. */
static inline pd_status pd_post_division(pd_store *s, const pd_function *f, const pd_arg *args)
{
    PD_TRY(pd_remove(s, args[1].var, 0));
    return pd_post_function(s, f, args[0].var, args[1].var, args[2].var);
}

static inline bool pd_in_small_lane(const pd_store *s, const pd_operation *op)
{
    return s->searching && pd_has_small_bounds(op->x) && pd_has_small_bounds(op->y) &&
           pd_has_small_bounds(op->z) && op->z != op->x && op->z != op->y;
}

static inline bool pd_is_fixed_to(const pd_var *x, int64_t value)
{
    return pd_min(x) == value && pd_max(x) == value;
}

/* The outcome of a propagator whose last act, with this status, says all that it had to say. */
static inline pd_status pd_entailed_by(pd_status status)
{
    return status < PD_OK ? status : PD_ENTAILED;
}

/* Replaces the running propagator by z = sign * x. */
pd_status pd_become_equal(pd_store *s, pd_var *z, int sign, pd_var *x);

/* For `differences`: x - factor * y is in lo..hi. All three numbers are small. */
void pd_add_near_multiple(pd_differences *graph, pd_var *x, int64_t factor, pd_var *y, int64_t lo,
                          int64_t hi);

/* For operation.c. Both give PD_FIXPOINT if a second call would prune nothing. The first gives
 * PD_OK, and prunes nothing, if a value is too large to try. */
pd_status pd_narrow_by_pairs(pd_store *s, const pd_operation *op);
pd_status pd_narrow_by_cases(pd_store *s, pd_operation *op);

bool pd_has_few_pairs(pd_store *s, const pd_operation *op);

/* Whether the fixed z is the only value that the function takes on the operands' bounds. */
bool pd_is_constant(pd_store *s, const pd_operation *op);

#endif
