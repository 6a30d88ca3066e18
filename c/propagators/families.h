/* The tables of all built-in primitives. */
#ifndef PD_PROPAGATORS_FAMILIES_H
#define PD_PROPAGATORS_FAMILIES_H

#include "kernel/primitive.h"

/* One line a family: its file defines pd_<name>_primitives. */
// clang-format off
#define PD_FAMILIES(FAMILY) \
    FAMILY(all_different) \
    FAMILY(all_different_bounds) \
    FAMILY(all_distinct) \
    FAMILY(automaton) \
    FAMILY(bit_count) \
    FAMILY(bitwise) \
    FAMILY(boolean) \
    FAMILY(cardinality) \
    FAMILY(choice) \
    FAMILY(circuit) \
    FAMILY(distance) \
    FAMILY(domain) \
    FAMILY(element) \
    FAMILY(extremum) \
    FAMILY(inverse) \
    FAMILY(lex) \
    FAMILY(linear) \
    FAMILY(linear_domain) \
    FAMILY(magnitude) \
    FAMILY(membership) \
    FAMILY(nvalue) \
    FAMILY(power) \
    FAMILY(quotient) \
    FAMILY(reified_table) \
    FAMILY(remainder) \
    FAMILY(scheduling) \
    FAMILY(shift) \
    FAMILY(subcircuit) \
    FAMILY(table) \
    FAMILY(tabulated) \
    FAMILY(times) \
    /* end */
// clang-format on

#define PD_DECLARE_FAMILY(name) extern const pd_primitive pd_##name##_primitives[];
PD_FAMILIES(PD_DECLARE_FAMILY)

#endif
