/* Making variables, and the Booleans for their single values. All of it happens at level 0. */
#ifndef PD_LEARNING_VARIABLES_H
#define PD_LEARNING_VARIABLES_H

#include "learning/solver.h"

/* For lo <= hi, both within LCG_LIMIT. */
lcg_view lcg_new_var(lcg_solver *l, int64_t lo, int64_t hi);
lcg_literal lcg_new_boolean(lcg_solver *l);

/* A view that is 1 if the literal holds, and else 0. */
lcg_view lcg_truth_of(lcg_solver *l, lcg_literal p);

/* Removes lo..hi for good. */
void lcg_remove_range(lcg_solver *l, lcg_view x, int64_t lo, int64_t hi);

/* The literal for `x = value`, which is made if need be. */
lcg_literal lcg_equals(lcg_solver *l, lcg_view x, int64_t value);

/* States that the literal holds exactly if `x = value`. That spares a Boolean if there is none. */
void lcg_define_equals(lcg_solver *l, lcg_view x, int64_t value, lcg_literal p);

/* Makes the literal of each value. */
void lcg_encode(lcg_solver *l, lcg_view x);

/* The rest works at any level. */

/* Whether `x = value` has a literal yet. It is LCG_FALSE for a value that level 0 excludes. */
bool lcg_find_equals(const lcg_solver *l, lcg_view x, int64_t value, lcg_literal *p);

/* Whether a value within the bounds is known to be in no hole. */
bool lcg_may_equal(const lcg_solver *l, lcg_view x, int64_t value);

/* The least value from this one up that level 0 has not removed from the middle of the domain. */
int64_t lcg_skip_hole(const lcg_solver *l, lcg_view x, int64_t value);

/* Visits the values that level 0 allows, and perhaps some that are false by now. */
#define LCG_EACH_VALUE(value, l, x)                                                                \
    for (int64_t value = lcg_min((l), (x)); (value) <= lcg_max((l), (x));                          \
         (value) = lcg_skip_hole((l), (x), (value) + 1))

int64_t lcg_domain_size(lcg_solver *l, lcg_view x);

/* These change an assignment as little as they can. The second sets the equalities of x too. */
void lcg_satisfy_in(int64_t *values, lcg_literal p);
void lcg_assign_in(const lcg_solver *l, int64_t *values, lcg_view x, int64_t value);

#endif
