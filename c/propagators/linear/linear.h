/* Linear constraints, for the table of primitives and for propagators that rewrite themselves. */
#ifndef PD_PROPAGATORS_LINEAR_LINEAR_H
#define PD_PROPAGATORS_LINEAR_LINEAR_H

#include "kernel/propagator.h"

typedef enum {
    PD_EQ,
    PD_NE,
    PD_LE
} pd_relation;

/* The sum of the terms stands in the relation to the constant. */
typedef struct {
    pd_term *terms;
    size_t count;
    pd_relation relation;
    pd_int constant;
} pd_linear;

/* Posts the cheapest propagator that serves, in the lane that the bounds allow. Changes the
 * terms, and keeps no fixed variable. Any variables may be fixed, repeated or unbounded. */
PD_API pd_status pd_post_linear(pd_store *s, pd_linear linear);

/* a * x + b * y stands in the relation to the constant, for small a and b. */
PD_API pd_status pd_post_binary(pd_store *s, int64_t a, pd_var *x, int64_t b, pd_var *y,
                                pd_relation relation, pd_int constant);

/* x = y, domain consistent. The host may unify the two. */
PD_API pd_status pd_post_equal(pd_store *s, pd_var *x, pd_var *y);

#endif
