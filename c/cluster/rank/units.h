/* Loading compiled indexicals into a program that exports the kernel's functions. */
#ifndef PD_CLUSTER_RANK_UNITS_H
#define PD_CLUSTER_RANK_UNITS_H

#include "kernel/primitive.h"

/* The primitives of a shared object. One that does not load has none, and the cause is printed. */
const pd_primitive *pd_load_unit(const char *file);

#endif
