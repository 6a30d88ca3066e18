/* Magnitudes of variables, and the functions of the magnitude that others rewrite to. */
#ifndef PD_PROPAGATORS_ARITHMETIC_MAGNITUDE_H
#define PD_PROPAGATORS_ARITHMETIC_MAGNITUDE_H

#include "propagators/arithmetic/function.h"

extern const pd_function pd_square;

/* 1 if no value of any variable is negative, else -1 if none is positive, else 0. */
static inline int pd_weak_sign(const pd_var *x)
{
    return pd_min(x) >= 0 ? 1 : -(pd_max(x) <= 0);
}

/* Bounds on the magnitude of a narrow variable. */
static inline int64_t pd_least_magnitude(const pd_var *x)
{
    if (pd_min(x) > 0)
        return pd_min(x);
    return pd_max(x) < 0 ? -pd_max(x) : 0;
}

static inline int64_t pd_most_magnitude(const pd_var *x)
{
    return pd_max(x) > -pd_min(x) ? pd_max(x) : -pd_min(x);
}

#endif
