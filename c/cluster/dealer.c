/* The dealer's time is what limits a large run, so it tries to deal few and large subproblems: it
 * asks the worker that is nearest to the root. It deals to the worker that has been idle for the
 * shortest time, whose naps are the shortest. */
#include "cluster/dealer.h"

#include <stdint.h>
#include <stdlib.h>

#define IDLE UINT32_MAX
#define ASKED (UINT32_MAX - 1)

struct pd_dealer {
    pd_parcel *stock;
    size_t *idle;
    size_t worker_count, stock_count, idle_count, asked_count;
    uint32_t depths[]; /* of each worker's last subproblem or gift; or IDLE, or ASKED */
};

static void set_depth(pd_dealer *d, size_t worker, uint32_t depth)
{
    d->asked_count += depth == ASKED;
    d->asked_count -= d->depths[worker] == ASKED;
    d->depths[worker] = depth;
}

static void note_busy(pd_dealer *d, size_t worker, pd_parcel parcel)
{
    set_depth(d, worker, parcel.depth < ASKED ? (uint32_t)parcel.depth : ASKED - 1);
}

pd_dealer *pd_dealer_create(size_t workers, void *whole_problem)
{
    pd_dealer *const d = calloc(1, sizeof *d + workers * sizeof *d->depths);
    if (d == NULL)
        return NULL;
    d->stock = calloc(workers, sizeof *d->stock);
    d->idle = calloc(workers, sizeof *d->idle);
    if (d->stock == NULL || d->idle == NULL) {
        pd_dealer_destroy(d, free);
        return NULL;
    }
    d->worker_count = workers;
    while (workers-- > 0)
        pd_note_done(d, workers);
    d->stock[d->stock_count++] = (pd_parcel){whole_problem, 0};
    return d;
}

void pd_dealer_destroy(pd_dealer *d, void (*release)(void *subproblem))
{
    while (d->stock_count > 0)
        release(d->stock[--d->stock_count].subproblem);
    free(d->stock);
    free(d->idle);
    free(d);
}

void pd_note_gift(pd_dealer *d, size_t worker, pd_parcel gift)
{
    d->stock[d->stock_count++] = gift;
    note_busy(d, worker, gift);
}

void pd_note_done(pd_dealer *d, size_t worker)
{
    d->idle[d->idle_count++] = worker;
    set_depth(d, worker, IDLE);
}

static size_t nearest_to_root(const pd_dealer *d)
{
    uint32_t least = IDLE;
    size_t worker = 0;
    for (size_t i = 0; i < d->worker_count; i++)
        least = d->depths[i] < least ? d->depths[i] : least;
    while (d->depths[worker] != least)
        worker++;
    return worker;
}

bool pd_next_order(pd_dealer *d, pd_order *order)
{
    if (d->stock_count != 0 && d->idle_count != 0) {
        const pd_parcel parcel = d->stock[--d->stock_count];
        *order = (pd_order){d->idle[--d->idle_count], parcel.subproblem};
        note_busy(d, order->worker, parcel);
        return true;
    }
    if (d->asked_count >= d->idle_count || d->asked_count + d->idle_count == d->worker_count)
        return false;
    *order = (pd_order){nearest_to_root(d), NULL};
    set_depth(d, order->worker, ASKED);
    return true;
}

bool pd_is_dealt_out(const pd_dealer *d)
{
    return d->stock_count == 0 && d->idle_count == d->worker_count;
}
