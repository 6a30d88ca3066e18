/* Variables seen apart from their signs. */
#ifndef PD_PROPAGATORS_ARITHMETIC_MAGNITUDE_H
#define PD_PROPAGATORS_ARITHMETIC_MAGNITUDE_H

#include "propagators/arithmetic/operation.h"

/* The bounds of sign * x, for a small variable and a sign of 1 or -1. */
static inline int64_t pd_least(const pd_var *x, int sign)
{
    return sign > 0 ? pd_min(x) : -pd_max(x);
}

static inline int64_t pd_most(const pd_var *x, int sign)
{
    return -pd_least(x, -sign);
}

static inline pd_status pd_set_least(pd_store *s, pd_var *x, int sign, int64_t bound)
{
    return sign > 0 ? pd_set_min(s, x, bound) : pd_set_max(s, x, -bound);
}

static inline pd_status pd_set_most(pd_store *s, pd_var *x, int sign, int64_t bound)
{
    return pd_set_least(s, x, -sign, -bound);
}

/* 1 if no value of any variable is negative, else -1 if none is positive, else 0. */
static inline int pd_weak_sign(const pd_var *x)
{
    return pd_min(x) >= 0 ? 1 : -(pd_max(x) <= 0);
}

/* Bounds on the magnitude of a small variable. */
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
