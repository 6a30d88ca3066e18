/* The dealer hands out the subproblems of a count, and knows when none is left. It only decides:
 * the ranks carry its orders by messages, and `tools/bench cluster` by simulated ones.
 *
 * A busy worker that is asked gives away the second branch of its oldest choice as soon as that is
 * worth it, unless it finishes first. What one worker says must arrive in order. */
#ifndef PD_CLUSTER_DEALER_H
#define PD_CLUSTER_DEALER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct pd_dealer pd_dealer;

/* All workers are idle. NULL if there is no memory. A subproblem is any pointer but NULL. */
pd_dealer *pd_dealer_create(size_t workers, void *whole_problem);

/* `release` is called for each subproblem that it still has. */
void pd_dealer_destroy(pd_dealer *d, void (*release)(void *subproblem));

typedef struct {
    void *subproblem;
    size_t depth; /* the steps of its route */
} pd_parcel;

/* Only a worker that was asked makes a gift. */
void pd_note_gift(pd_dealer *d, size_t worker, pd_parcel gift);
void pd_note_done(pd_dealer *d, size_t worker);

/* The worker is to search the subproblem or, if that is NULL, to give one away. */
typedef struct {
    size_t worker;
    void *subproblem;
} pd_order;

/* False if there is nothing to order until a worker says something. */
bool pd_next_order(pd_dealer *d, pd_order *order);

bool pd_is_dealt_out(const pd_dealer *d);

#endif
