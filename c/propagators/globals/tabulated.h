/* A variable that is a function of another, given by a list. */
#ifndef PD_PROPAGATORS_GLOBALS_TABULATED_H
#define PD_PROPAGATORS_GLOBALS_TABULATED_H

#include "kernel/propagator.h"
#include "propagators/support/numbering.h"

/* y is images[i] where x has the index i. The numbering is a lasting one, and x takes only values
 * at which its parts start. Domain consistent. Keeps no fixed variable. */
pd_status pd_post_tabulated(pd_store *s, const pd_numbering *arguments, pd_var *x,
                            const pd_int *images, pd_var *y);

#endif
