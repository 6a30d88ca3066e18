/* Domains need no propagator. */
#include "propagators/families.h"

static pd_status domain(pd_store *s, const pd_arg *args)
{
    return pd_restrict(s, args[0].var, args[1].set);
}

const pd_primitive pd_domain_primitives[] = {{"domain", "xs", domain}, {0}};
