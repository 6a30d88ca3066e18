/* Solving. Each rank runs some crews of one large portfolio on threads, while its main thread keeps
 * the board in step with its neighbours'. The ranks form a tree with rank 0 at its root, so none
 * has many neighbours. A link carries one message at a time: a slow rank gets fewer and newer. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "cluster/rank/caller.h"
#include "cluster/rank/network.h"
#include "cluster/rank/work.h"
#include "cluster/relay.h"
#include "portfolio/crew.h"

enum {
    CHILDREN = 8,
    EXCHANGE_INTERVAL = 20000, /* microseconds between messages without a solution or a bound */
    CLAUSES_IN_EXCHANGE = 128  /* so that what a rank imports does not grow with their number */
};

/* How a rank and those below it are doing. It has a fault only if none of them can go on. */
typedef struct {
    lcg_statistics statistics;
    lcg_fault fault;
} summary;

typedef struct {
    size_t rank;
    pd_relay relay;
    summary below; /* if it is a child */
    uint64_t next_exchange;
} neighbour;

typedef struct {
    const pd_commission *commission;
    pd_portfolio *portfolio;
    neighbour neighbours[CHILDREN + 1]; /* the children, and then the parent */
    size_t child_count, neighbour_count;
    uint64_t next_report;
} solver;

static void add_neighbour(solver *s, size_t rank)
{
    s->neighbours[s->neighbour_count++] =
        (neighbour){.rank = rank, .relay = pd_new_relay(pd_portfolio_board(s->portfolio))};
}

static void start(solver *s)
{
    const pd_commission *const c = s->commission;
    const size_t rank = pd_own_rank(), ranks = pd_rank_count();
    const pd_portfolio_options options = {
        .strategy = c->strategy,
        .threads = c->threads,
        .part = rank,
        .parts = ranks,
        .settings = {.seed = c->seed, .byte_limit = c->byte_limit}};
    s->portfolio = pd_portfolio_create(c->model, &c->goal, &options);
    pd_need_memory(s->portfolio != NULL);
    for (size_t child = CHILDREN * rank + 1; child <= CHILDREN * (rank + 1) && child < ranks;
         child++)
        add_neighbour(s, child);
    s->child_count = s->neighbour_count;
    if (rank != 0)
        add_neighbour(s, (rank - 1) / CHILDREN);
}

static summary summarise(const solver *s)
{
    const pd_standing *const own = pd_portfolio_standing(s->portfolio);
    summary all = {own->statistics, own->fault};
    for (size_t i = 0; i < s->child_count; i++) {
        const summary *const below = &s->neighbours[i].below;
        pd_add_statistics(&all.statistics, &below->statistics, &(lcg_statistics){0});
        if (all.fault != LCG_CHECK_FAILED &&
            (below->fault == LCG_NO_FAULT || below->fault == LCG_CHECK_FAILED))
            all.fault = below->fault;
    }
    return all;
}

static void take_message(neighbour *from, const pd_message *m)
{
    pd_reading r = pd_reading_of(m);
    size_t count = 0;
    const summary *const below = pd_take_block(&r, sizeof *below, &count);
    pd_take_news(&from->relay, &r);
    if (!pd_expect(&r, count == 1))
        pd_abort_ranks("a message is damaged");
    from->below = *below;
}

static void receive_news(solver *s)
{
    pd_message m = {0};
    size_t rank = 0;
    for (size_t taken = 0; taken <= s->neighbour_count && pd_receive(&rank, &m); taken++)
        for (size_t i = 0; i < s->neighbour_count; i++)
            if (s->neighbours[i].rank == rank)
                take_message(&s->neighbours[i], &m);
    free(m.words);
}

static void send_news(solver *s, const summary *all)
{
    const uint64_t now = pd_microseconds();
    for (neighbour *to = s->neighbours; to != s->neighbours + s->neighbour_count; to++) {
        if (pd_is_sending_to(to->rank) || (now < to->next_exchange && !pd_has_news(&to->relay)))
            continue;
        pd_message m = {0};
        pd_put_block(&m, all, sizeof *all);
        pd_put_news(&to->relay, CLAUSES_IN_EXCHANGE, &m);
        pd_send(to->rank, m);
        to->next_exchange = now + EXCHANGE_INTERVAL;
    }
}

/* standing(Event, Bound, Counts, Values), as a portfolio in the caller's process would give them */
static void report(const solver *s, pd_event event, const summary *all)
{
    const pd_standing *const standing = pd_portfolio_standing(s->portfolio);
    const lcg_statistics *const n = &all->statistics;
    pd_begin_report();
    printf("standing(%s,%" PRId64 ",counts(%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64
           ",%" PRIu64 ",%" PRIu64 "),[",
           pd_event_name(event, all->fault), standing->bound,
           n->conflicts + n->ticks / LCG_TICKS_IN_WORK, n->propagations, n->decisions, n->conflicts,
           n->restarts, n->peak_depth, n->clauses);
    for (size_t i = 0; event == PD_IMPROVED && i < s->commission->shown_count; i++)
        printf("%s%" PRId64, i == 0 ? "" : ",", standing->solution[s->commission->shown[i]]);
    printf("])");
    pd_end_report();
}

/* Whether that was the last report. */
static bool report_if_due(solver *s, pd_event event, const summary *all)
{
    if (event != PD_IMPROVED && (event != PD_FINISHED || all->fault == LCG_CHECK_FAILED))
        event = all->fault == LCG_NO_FAULT ? PD_SUSPENDED : PD_FAULTED;
    if (event == PD_SUSPENDED && pd_microseconds() < s->next_report)
        return false;
    if (event == PD_SUSPENDED)
        s->next_report = pd_microseconds() + PD_REPORT_INTERVAL;
    report(s, event, all);
    return event == PD_FINISHED || event == PD_FAULTED;
}

void pd_solve_on_ranks(const pd_commission *c)
{
    solver s = {.commission = c};
    for (start(&s); !pd_must_leave(); pd_nap(PD_CALM_NAP)) {
        receive_news(&s);
        const pd_event event = pd_portfolio_run(s.portfolio, 0);
        const summary all = summarise(&s);
        if (pd_own_rank() == 0 && report_if_due(&s, event, &all))
            break;
        send_news(&s, &all);
    }
    pd_portfolio_destroy(s.portfolio);
}
