/* Primitives: the constraints that the host can post by name. */
#ifndef PD_KERNEL_PRIMITIVE_H
#define PD_KERNEL_PRIMITIVE_H

#include "kernel/propagator.h"

/* An argument, by its letter in the signature. Arrays, sets and large integers are in scratch
 * memory, and may be changed: a propagator keeps copies.
 *
 *   v  a variable, or an integer as a fixed variable        var
 *   x  the same, but a fixed one must not be kept           var
 *   i  an integer                                           value
 *   V  a list of v      X  a list of x                      vars, count
 *   I  a list of i                                          values, count
 *   s  a list of rising ranges Lo-Hi, with inf and sup      set
 *   S  a list of s                                          sets, count */
typedef union {
    pd_var *var;
    pd_int value;
    pd_set set;
    struct {
        size_t count;
        union {
            pd_var **vars;
            pd_int *values;
            pd_set *sets;
        };
    };
} pd_arg;

enum {
    PD_MAX_ARGS = 32
};

/* `post` narrows domains and posts propagators; the caller propagates. One variable may come
 * several times, and domains may be infinite. Arguments that do not fit together, such as lists
 * of unequal length, give PD_FAILED. A family's table ends with a row of zeros. */
typedef struct {
    const char *name;
    const char *signature;
    pd_status (*post)(pd_store *s, const pd_arg *args);
} pd_primitive;

#endif
