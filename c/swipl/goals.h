/* The goals that an attribute records: a chain (cells.h) of these entries.
 *
 *   Goal                          a primitive, shown(Term, Goal), or a list of goals
 *   cancellable(Goal, Cancelled)  one with auxiliary variables; it is void once Cancelled is bound
 *   fd(...)                       the attribute of a variable that was unified with this one
 *
 * The variables of a goal share one entry. */
#ifndef PD_SWIPL_GOALS_H
#define PD_SWIPL_GOALS_H

#include "swipl/arguments.h"

/* Posts the primitives of a goal. The caller propagates. */
pd_status pd_post_goal(pd_reader *reader, term_t goal);

/* Puts cancellable/2 round a goal. */
pd_status pd_make_cancellable(term_t *goal);

/* Appends an entry to the attribute of x. False on an exception. */
bool pd_record(pd_call *call, const pd_var *x, term_t entry);

/* A trial tells whether the goals that are posted during it are entailed. */
typedef struct {
    const pd_prop *newest;
    uint64_t changes;
} pd_trial;

static inline pd_trial pd_start_trial(const pd_store *s)
{
    return (pd_trial){s->newest, s->narrowings + s->fusions};
}

/* Propagates. PD_FAILED if the goals have narrowed a domain or left a propagator. */
pd_status pd_finish_trial(pd_store *s, pd_trial trial);

/* A visitor ends a walk early with any status but PD_OK, which the walk then returns. The term
 * references that it makes are given back. */
typedef pd_status (*pd_visitor)(void *context, term_t term);
typedef pd_status (*pd_primitive_visitor)(void *context, const pd_primitive *primitive,
                                          term_t term);

/* Visits the entries of an attribute, and of those in it, that are goals and not cancelled. */
pd_status pd_each_entry(const pd_call *call, term_t attribute, pd_visitor visit, void *context);

/* These take a goal or its entry. An operand is a variable, or an integer in the place of one.
 * @error existence_error(primitive, Term) */
pd_status pd_each_primitive(term_t goal, pd_primitive_visitor visit, void *context);
pd_status pd_each_operand(term_t goal, pd_visitor visit, void *context);

#endif
