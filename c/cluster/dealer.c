#include "cluster/dealer.h"

#include <stdlib.h>

typedef enum {
    IDLE,
    BUSY,
    ASKED,
    STATES
} state;

/* Each worker is in the ring of its state, the one that has been there longest first. */
typedef struct seat {
    struct seat *previous, *next;
    state state;
} seat;

struct pd_dealer {
    seat rings[STATES];
    size_t counts[STATES];
    void **stock; /* never more than there are workers */
    size_t stock_count, worker_count;
    seat seats[];
};

static void enter(pd_dealer *d, seat *s, state to)
{
    seat *const ring = &d->rings[to];
    *s = (seat){ring->previous, ring, to};
    s->previous->next = ring->previous = s;
    d->counts[to]++;
}

/* Gives the number of the worker. */
static size_t move(pd_dealer *d, seat *s, state to)
{
    s->previous->next = s->next;
    s->next->previous = s->previous;
    d->counts[s->state]--;
    enter(d, s, to);
    return (size_t)(s - d->seats);
}

pd_dealer *pd_dealer_create(size_t workers, void *whole_problem)
{
    pd_dealer *const d = calloc(1, sizeof *d + workers * sizeof(seat));
    void **const stock = calloc(workers, sizeof *stock);
    if (d == NULL || stock == NULL) {
        free(d);
        free((void *)stock);
        return NULL;
    }
    for (size_t i = 0; i < STATES; i++)
        d->rings[i].previous = d->rings[i].next = &d->rings[i];
    for (size_t i = 0; i < workers; i++)
        enter(d, &d->seats[i], IDLE);
    d->worker_count = workers;
    d->stock = stock;
    d->stock[d->stock_count++] = whole_problem;
    return d;
}

void pd_dealer_destroy(pd_dealer *d, void (*release)(void *subproblem))
{
    while (d->stock_count > 0)
        release(d->stock[--d->stock_count]);
    free((void *)d->stock);
    free(d);
}

void pd_note_gift(pd_dealer *d, size_t worker, void *subproblem)
{
    d->stock[d->stock_count++] = subproblem;
    move(d, &d->seats[worker], BUSY);
}

void pd_note_done(pd_dealer *d, size_t worker)
{
    move(d, &d->seats[worker], IDLE);
}

bool pd_next_order(pd_dealer *d, pd_order *order)
{
    if (d->stock_count != 0 && d->counts[IDLE] != 0)
        *order = (pd_order){move(d, d->rings[IDLE].next, BUSY), d->stock[--d->stock_count]};
    else if (d->counts[BUSY] != 0 && d->stock_count + d->counts[ASKED] < d->counts[IDLE])
        *order = (pd_order){move(d, d->rings[BUSY].next, ASKED), NULL};
    else
        return false;
    return true;
}

bool pd_is_dealt_out(const pd_dealer *d)
{
    return d->stock_count == 0 && d->counts[IDLE] == d->worker_count;
}
