/* The primitives that Prolog can post, by name and arity. Shared by all threads. */
#ifndef PD_SWIPL_REGISTRY_H
#define PD_SWIPL_REGISTRY_H

#include <stdint.h>

#include "kernel/primitive.h"

/* Adds a table that lasts as long as the process. A row replaces an earlier one of its name and
 * arity. False if there is no memory, or a row has more than PD_MAX_ARGS arguments. */
PD_API bool pd_register_primitives(const pd_primitive *table);

/* The row for a Prolog functor, or NULL. */
const pd_primitive *pd_find_primitive(uintptr_t functor);

#endif
