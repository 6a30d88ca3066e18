/* Giving a store its engine, and looking into it.
 *
 * The origin in a handle names the engine: `default`, native(Name), or described(Compiled, _, _).
 */
#ifndef PD_SWIPL_ENGINES_H
#define PD_SWIPL_ENGINES_H

#include "swipl/bridge.h"

/* Gives an empty store the engine that the handle names. False after an exception. */
bool pd_attach_engine(pd_store *s, term_t handle);

void pd_install_engines(void);

#endif
