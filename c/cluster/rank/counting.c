/* Counting. Each rank has one worker, which looks for messages as it searches. Rank 0 is also the
 * dealer. It reports a count only when every subproblem that it has handed out has come back. */
#include <inttypes.h>
#include <stdlib.h>

#include "cluster/counter.h"
#include "cluster/dealer.h"
#include "cluster/rank/caller.h"
#include "cluster/rank/network.h"
#include "cluster/rank/work.h"

/* The first word of a message. */
typedef enum {
    SEARCH, /* to a worker, with a subproblem */
    SPLIT,  /* to a worker */
    GIFT,   /* to the dealer, with a subproblem */
    EFFORT, /* to the dealer, with statistics */
    DONE,   /* to the dealer, with a count and statistics */
    FAULT,  /* to the dealer, with a pd_fault */
    KINDS
} kind;

typedef struct {
    pd_job job;
    pd_worker *worker;
    pd_subproblem subproblem;
    bool has_subproblem, is_asked, is_over;
    uint64_t start, next_look, next_gift, next_effort, next_report;

    /* On rank 0. The dealer's subproblems are SEARCH messages. */
    pd_dealer *dealer;
    mpz_t total;
    pd_statistics statistics;
} counter;

/* In milliseconds from 1. The ranks have started together, so they about agree on it. */
static uint32_t age_of(const counter *c)
{
    return (uint32_t)(1 + (pd_microseconds() - c->start) / 1000);
}

static pd_message new_message(kind k)
{
    pd_message m = {0};
    pd_put_word(&m, k);
    return m;
}

static pd_message subproblem_message(kind k, const pd_subproblem *subproblem)
{
    pd_message m = new_message(k);
    pd_put_word(&m, (int64_t)subproblem->random);
    pd_put_block(&m, subproblem->route.steps, subproblem->route.count * sizeof(pd_step));
    return m;
}

/* The dealer */

static pd_message *keep_for_search(pd_message *m)
{
    pd_message *const kept = malloc(sizeof *kept);
    pd_need_memory(kept != NULL && !m->lacks_memory);
    *kept = *m;
    *m = (pd_message){0};
    kept->words[0] = SEARCH;
    return kept;
}

static void release_kept(void *kept)
{
    free(((pd_message *)kept)->words);
    free(kept);
}

static void take_gift(const counter *c, size_t rank, pd_message *m, pd_reading *r)
{
    size_t depth = 0;
    pd_take_word(r);
    pd_take_block(r, sizeof(pd_step), &depth);
    pd_note_gift(c->dealer, rank, (pd_parcel){keep_for_search(m), depth});
}

static void take_effort(counter *c, pd_reading *r)
{
    size_t count = 0;
    const pd_statistics *const sent = pd_take_block(r, sizeof *sent, &count);
    if (pd_expect(r, count == 1)) {
        pd_statistics more = *sent;
        pd_move_statistics(&more, &c->statistics);
    }
}

static void take_count(counter *c, pd_reading *r)
{
    size_t size = 0;
    mpz_t count;
    const mp_limb_t *const limbs = pd_take_block(r, sizeof *limbs, &size);
    if (size != 0)
        mpz_add(c->total, c->total, mpz_roinit_n(count, limbs, (mp_size_t)size));
}

static void report_effort(counter *c)
{
    pd_report("effort(%" PRIu64 ",%" PRIu64 ")", c->statistics.nodes, c->statistics.failures);
    c->next_report = pd_microseconds() + PD_REPORT_INTERVAL;
}

static void deal(counter *c)
{
    for (pd_order order; pd_next_order(c->dealer, &order); free(order.subproblem))
        pd_send(order.worker,
                order.subproblem == NULL ? new_message(SPLIT) : *(pd_message *)order.subproblem);
    c->is_over = pd_is_dealt_out(c->dealer);
    if (c->is_over || pd_microseconds() >= c->next_report)
        report_effort(c);
    if (c->is_over)
        pd_report("counted(%Zd)", c->total);
}

/* Messages */

static void take_subproblem(counter *c, pd_reading *r)
{
    size_t count = 0;
    c->subproblem.random = (uint64_t)pd_take_word(r);
    const pd_step *const steps = pd_take_block(r, sizeof *steps, &count);
    pd_need_memory(pd_copy_steps(&c->subproblem.route, steps, count));
    c->subproblem.now = age_of(c);
    c->has_subproblem = true;
    c->is_asked = false;
}

static void take_message(counter *c, size_t rank, pd_message *m)
{
    pd_reading r = pd_reading_of(m);
    switch ((kind)pd_take_below(&r, KINDS)) {
    case SEARCH:
        take_subproblem(c, &r);
        break;
    case SPLIT:
        c->is_asked = true;
        break;
    case GIFT:
        take_gift(c, rank, m, &r);
        break;
    case DONE:
        take_count(c, &r);
        take_effort(c, &r);
        pd_note_done(c->dealer, rank);
        break;
    case EFFORT:
        take_effort(c, &r);
        break;
    default:
        pd_report("refused(%s)", pd_take_word(&r) == PD_TOO_LARGE ? "too_large" : "memory");
        c->is_over = true;
    }
    if (r.is_damaged)
        pd_abort_ranks("a message is damaged");
}

/* Whether the run is over. It is also called from within the worker, so it must not touch that. */
static bool look(counter *c)
{
    pd_message m = {0};
    for (size_t rank = 0; !c->is_over;) {
        if (c->dealer != NULL)
            deal(c);
        if (c->is_over || !pd_receive(&rank, &m))
            break;
        take_message(c, rank, &m);
    }
    free(m.words);
    c->next_look = pd_microseconds() + PD_LOOK_INTERVAL;
    return c->is_over |= pd_must_leave();
}

static bool look_if_due(void *host)
{
    counter *const c = host;
    return pd_microseconds() >= c->next_look ? look(c) : c->is_over;
}

/* The worker */

static void send_with_effort(counter *c, pd_message m)
{
    pd_statistics effort = {0};
    pd_worker_report(c->worker, &effort);
    pd_put_block(&m, &effort, sizeof effort);
    pd_send(0, m);
    c->next_effort = pd_microseconds() + PD_REPORT_INTERVAL * pd_rank_count();
}

static void send_count(counter *c)
{
    pd_message m = new_message(DONE);
    const mpz_srcptr count = pd_worker_count(c->worker);
    pd_put_block(&m, count == NULL ? NULL : mpz_limbs_read(count),
                 count == NULL ? 0 : mpz_size(count) * sizeof(mp_limb_t));
    send_with_effort(c, m);
}

static pd_status give_away(counter *c)
{
    pd_route frontier = {0};
    pd_subproblem gift = {0};
    const pd_status status = pd_worker_split(c->worker, false, age_of(c), &frontier);
    if (status == PD_OK && pd_has_subproblem(&frontier)) {
        pd_need_memory(pd_take_subproblem(&c->job, &frontier, &gift));
        pd_send(0, subproblem_message(GIFT, &gift));
        c->is_asked = false;
        c->next_gift = pd_microseconds() + PD_GIFT_INTERVAL;
    }
    free(frontier.steps);
    free(gift.route.steps);
    return status;
}

static pd_status search(counter *c)
{
    c->has_subproblem = false;
    PD_TRY(pd_worker_start(c->worker, &c->subproblem));
    c->next_gift = pd_microseconds() + PD_FIRST_GIFT_DELAY;
    for (bool is_done = false; !look_if_due(c);) {
        PD_TRY(pd_worker_run(c->worker, NULL, &is_done));
        if (is_done) {
            send_count(c);
            break;
        }
        if (c->is_asked && pd_microseconds() >= c->next_gift)
            PD_TRY(give_away(c));
        if (c->next_look > c->next_effort)
            send_with_effort(c, new_message(EFFORT));
    }
    return PD_OK;
}

static void send_fault(const counter *c)
{
    pd_message m = new_message(FAULT);
    pd_put_word(&m, pd_worker_fault(c->worker));
    pd_send(0, m);
}

void pd_count_on_ranks(const pd_commission *commission)
{
    counter c = {.job = pd_job_of(commission), .start = pd_microseconds()};
    mpz_init(c.total);
    c.worker = pd_worker_create(&c.job, look_if_due, &c);
    pd_need_memory(c.worker != NULL);
    if (pd_own_rank() == 0) {
        pd_message whole = subproblem_message(SEARCH, &(pd_subproblem){.random = c.job.random});
        c.dealer = pd_dealer_create(pd_rank_count(), keep_for_search(&whole));
        pd_need_memory(c.dealer != NULL);
    }
    while (!look(&c)) {
        if (!c.has_subproblem)
            pd_nap(PD_LONGEST_NAP);
        else if (search(&c) == PD_ERROR && !c.is_over)
            send_fault(&c);
    }
    if (c.dealer != NULL)
        pd_dealer_destroy(c.dealer, release_kept);
    pd_worker_destroy(c.worker);
    free(c.subproblem.route.steps);
    mpz_clear(c.total);
}
