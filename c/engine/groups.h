/* The tests that sort arcs into groups. */
#ifndef PD_ENGINE_GROUPS_H
#define PD_ENGINE_GROUPS_H

#include "engine/description.h"

typedef enum {
    PD_NO,
    PD_PERHAPS,
    PD_YES
} pd_answer;

typedef enum {
    PD_EVER, /* dynamic attributes may have any value */
    PD_NOW
} pd_moment;

pd_answer pd_test_arc(const pd_test *test, const pd_prop *p, const pd_var *x, pd_moment moment);

bool pd_test_is_dynamic(const pd_test *test);

/* Whether two arcs of one propagator can get different answers. */
bool pd_test_sees_variables(const pd_test *test);

/* Whether two arcs of one variable can get different answers. */
bool pd_test_sees_propagators(const pd_test *test);

#endif
