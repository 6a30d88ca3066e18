/* The tables of all built-in primitives. */
#ifndef PD_PROPAGATORS_FAMILIES_H
#define PD_PROPAGATORS_FAMILIES_H

#include "kernel/primitive.h"

/* One line a family: its file defines pd_<name>_primitives. */
// clang-format off
#define PD_FAMILIES(FAMILY) \
    FAMILY(boolean) \
    FAMILY(domain) \
    FAMILY(linear) \
    FAMILY(times) \
    FAMILY(magnitude) \
    FAMILY(quotient) \
    FAMILY(remainder) \
    FAMILY(power) \
    FAMILY(shift) \
    FAMILY(extremum) \
    FAMILY(distance) \
    FAMILY(bitwise) \
    FAMILY(bit_count) \
    FAMILY(choice) \
    FAMILY(membership) \
    /* end */
// clang-format on

#define PD_DECLARE_FAMILY(name) extern const pd_primitive pd_##name##_primitives[];
PD_FAMILIES(PD_DECLARE_FAMILY)

#endif
