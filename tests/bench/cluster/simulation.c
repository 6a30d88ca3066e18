/* bench_cluster NAME LATENCY HANDLING STRETCH... <COMMISSION
 *
 * Measures a count, and replays its pieces on simulated workers under the real dealer. For each
 * STRETCH, a factor on the pieces' times, it prints a row of speed-ups. A message takes LATENCY on
 * its way, and HANDLING of the dealer's time. docs/parallel.md has the other assumptions. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cluster/dealer.h"
#include "tree.h"

enum {
    FEWEST_WORKERS = 16,
    MOST_WORKERS = 1024,
    MOST_EVENTS = 16 * MOST_WORKERS,
    MOST_OPEN = 1 << 12
};

typedef enum {
    SEARCH_ARRIVES,
    SPLIT_ARRIVES,
    GIFT_ARRIVES,
    DONE_ARRIVES,
    PIECE_ENDS,
    WORKER_LOOKS
} happening;

typedef struct {
    double time;
    uint64_t number; /* decides among equal times, so that messages keep their order */
    happening what;
    size_t worker;
    piece *piece;
} event;

typedef struct {
    piece *open[MOST_OPEN]; /* a ring, the oldest first */
    size_t oldest, end;
    bool is_busy, is_asked;
    double since; /* it has been busy, or idle */
    double next_gift;
    double last_news; /* when the dealer's last order reaches it */
} worker;

static double latency, handling, stretch, now, dealer_is_free, dealer_time;
static tree search;
static pd_dealer *dealer;
static worker workers[MOST_WORKERS];
static event events[MOST_EVENTS]; /* a heap */
static size_t event_count;

static bool is_before(const event *a, const event *b)
{
    return a->time < b->time || (a->time == b->time && a->number < b->number);
}

static void plan(double time, happening what, size_t w, piece *p)
{
    static uint64_t number;
    const event e = {time, number++, what, w, p};
    insist(event_count < MOST_EVENTS, "too many events");
    size_t i = event_count++;
    for (; i != 0 && is_before(&e, &events[(i - 1) / 2]); i = (i - 1) / 2)
        events[i] = events[(i - 1) / 2];
    events[i] = e;
}

static event next_event(void)
{
    const event first = events[0], last = events[--event_count];
    size_t i = 0;
    for (size_t child = 1; child < event_count; i = child, child = 2 * i + 1) {
        child += child + 1 < event_count && is_before(&events[child + 1], &events[child]);
        if (!is_before(&events[child], &last))
            break;
        events[i] = events[child];
    }
    events[i] = last;
    return first;
}

/* When a worker, as it is now, first looks for messages at or after this time. */
static double next_look(const worker *w, double time)
{
    if (w->is_busy)
        return w->since + PD_LOOK_INTERVAL * ceil((time - w->since) / PD_LOOK_INTERVAL);
    double look = w->since;
    for (int nap = PD_SHORTEST_NAP; look < time && nap < PD_LONGEST_NAP; nap *= 2)
        look += nap;
    return look >= time ? look : look + PD_LONGEST_NAP * ceil((time - look) / PD_LONGEST_NAP);
}

static void handle_message(void)
{
    if (dealer_is_free < now)
        dealer_is_free = PD_LOOK_INTERVAL * ceil(now / PD_LOOK_INTERVAL);
    dealer_is_free += handling;
    dealer_time += handling;
}

static void deal(void)
{
    for (pd_order order; pd_next_order(dealer, &order);) {
        worker *const w = &workers[order.worker];
        handle_message();
        w->last_news = fmax(w->last_news, next_look(w, dealer_is_free + latency));
        plan(w->last_news, order.subproblem == NULL ? SPLIT_ARRIVES : SEARCH_ARRIVES, order.worker,
             order.subproblem);
    }
}

static void delay_gift(size_t number, double delay)
{
    workers[number].next_gift = now + delay;
    plan(now + delay, WORKER_LOOKS, number, NULL);
}

static void give_if_due(size_t number)
{
    worker *const w = &workers[number];
    if (w->is_asked && w->oldest != w->end && now >= w->next_gift) {
        delay_gift(number, PD_GIFT_INTERVAL);
        w->is_asked = false;
        plan(now + latency, GIFT_ARRIVES, number, w->open[w->oldest++ % MOST_OPEN]);
    }
}

static void end_piece(size_t number, const piece *p)
{
    worker *const w = &workers[number];
    for (size_t i = 0; i < p->child_count; i++)
        w->open[w->end++ % MOST_OPEN] = &p->children[i];
    insist(w->end - w->oldest <= MOST_OPEN, "the tree is too deep");
    if (w->oldest == w->end) {
        w->is_busy = false;
        w->since = now;
        plan(now + latency, DONE_ARRIVES, number, NULL);
        return;
    }
    piece *const next = w->open[--w->end % MOST_OPEN];
    plan(now + stretch * next->time, PIECE_ENDS, number, next);
    give_if_due(number);
}

static void happen(event e)
{
    worker *const w = &workers[e.worker];
    now = e.time;
    switch (e.what) {
    case SEARCH_ARRIVES:
        w->is_busy = true;
        w->is_asked = false;
        w->since = now;
        plan(now + search.setup + stretch * e.piece->time, PIECE_ENDS, e.worker, e.piece);
        delay_gift(e.worker, PD_FIRST_GIFT_DELAY);
        break;
    case SPLIT_ARRIVES:
        w->is_asked = true;
        give_if_due(e.worker);
        break;
    case WORKER_LOOKS:
        give_if_due(e.worker);
        break;
    case PIECE_ENDS:
        end_piece(e.worker, e.piece);
        break;
    case GIFT_ARRIVES:
    case DONE_ARRIVES:
        handle_message();
        if (e.what == GIFT_ARRIVES)
            pd_note_gift(dealer, e.worker, (pd_parcel){e.piece, e.piece->depth});
        else
            pd_note_done(dealer, e.worker);
        deal();
    }
}

/* Prints the speed-up, and the share of the time that the dealer is busy. */
static void simulate(size_t count)
{
    memset(workers, 0, count * sizeof *workers);
    event_count = 0;
    now = dealer_is_free = dealer_time = 0;
    dealer = pd_dealer_create(count, &search.root);
    insist(dealer != NULL, "no memory");
    for (deal(); !pd_is_dealt_out(dealer); happen(next_event()))
        insist(event_count != 0, "the dealer is stuck");
    pd_dealer_destroy(dealer, NULL);
    printf(" %.0f (%.0f%%) |", stretch * search.time / dealer_is_free,
           100 * dealer_time / dealer_is_free);
}

int main(int argc, char **argv)
{
    pd_message m = {0};
    pd_commission c;
    insist(argc > 4, "tools/bench cluster runs this");
    for (int64_t word = 0; fread(&word, sizeof word, 1, stdin) == 1;)
        pd_put_word(&m, word);
    insist(pd_read_commission(&m, NULL, 0, &c) == PD_ACCEPTED && c.purpose == PD_TO_COUNT,
           "the commission is refused");
    const pd_job job = pd_job_of(&c);
    search = measure_tree(&job);
    latency = strtod(argv[2], NULL);
    handling = strtod(argv[3], NULL);
    for (int i = 4; i < argc; i++) {
        stretch = strtod(argv[i], NULL);
        printf("| %s | %g | %.1f |", argv[1], stretch, stretch * search.time / 1e6);
        for (size_t count = FEWEST_WORKERS; count <= MOST_WORKERS; count *= 2)
            simulate(count);
        printf("\n");
    }
    return EXIT_SUCCESS;
}
