/* Engines written by hand. Each runs the very propagators, in the very order, that the description
 * of the same name in dsl/engines/ does. NULL if there is no memory. */
#ifndef PD_ENGINE_NATIVE_H
#define PD_ENGINE_NATIVE_H

#include "engine/reviser.h"

pd_reviser *pd_native_prop_create(void);
pd_reviser *pd_native_var_create(void);
pd_reviser *pd_native_7qd_create(void);

#endif
