/* With one thread, the caller runs the only crew. With more, each crew has a thread of its own,
 * and the caller only waits for news at the board. */
#include "portfolio/portfolio.h"

#include "parallel/threads.h"
#include "portfolio/crew.h"

typedef struct {
    pd_portfolio *portfolio;
    pd_crew crew;
    pthread_t thread;
} worker;

struct pd_portfolio {
    pd_board board;
    lcg_settings settings;
    pd_standing standing;
    int64_t *solution;
    uint64_t solutions_seen;
    atomic_bool must_stop;
    size_t started; /* threads */

    /* Under the board's lock. */
    lcg_statistics statistics;
    lcg_fault fault;
    size_t working;

    size_t count;
    worker workers[];
};

bool pd_portfolio_takes(const pd_model *model)
{
    for (uint32_t var = 0; var < model->var_count; var++) {
        const pd_words domain = pd_model_domain(model, var);
        if (domain.count != 0 &&
            (domain.words[0] < -LCG_LIMIT || domain.words[domain.count - 1] > LCG_LIMIT))
            return false;
    }
    return !model->is_relaxation;
}

/* A crew that cannot go on leaves the work to the others, if it is not the last. */
static bool work_and_report(worker *w, uint64_t conflicts)
{
    pd_portfolio *const p = w->portfolio;
    const lcg_statistics counted = w->crew.statistics;
    const bool has_worked = pd_work_slice(&w->crew, conflicts);
    pthread_mutex_lock(&p->board.lock);
    pd_add_statistics(&p->statistics, &w->crew.statistics, &counted);
    if (!has_worked && (--p->working == 0 || w->crew.fault == LCG_CHECK_FAILED) &&
        p->fault == LCG_NO_FAULT) {
        p->fault = w->crew.fault == LCG_NO_FAULT ? LCG_UNSUITED : w->crew.fault;
        pthread_cond_broadcast(&p->board.changed);
    }
    pthread_mutex_unlock(&p->board.lock);
    return has_worked;
}

static bool must_stop(void *portfolio)
{
    pd_portfolio *const p = portfolio;
    return atomic_load(&p->must_stop) || atomic_load(&p->board.is_finished);
}

static void *work(void *argument)
{
    worker *const w = argument;
    while (!must_stop(w->portfolio) && work_and_report(w, UINT64_MAX))
        ;
    pd_dismiss_crew(&w->crew);
    return NULL;
}

static bool hire(pd_portfolio *p, pd_portfolio_options options)
{
    const bool has_threads = p->count > 1 || options.parts != 0;
    if (has_threads) {
        options.settings.interrupted = must_stop;
        options.settings.host = p;
    }
    if (options.parts != 0) {
        options.threads = p->count * options.parts;
        options.settings.byte_limit *= options.parts;
    }
    for (size_t i = 0; i < p->count; i++) {
        p->workers[i].portfolio = p;
        if (!pd_hire_crew(&p->workers[i].crew, &p->board, &options, options.part * p->count + i))
            return false;
    }
    for (; has_threads && p->started < p->count; p->started++)
        if (!pd_start_thread(&p->workers[p->started].thread, work, &p->workers[p->started]))
            return false;
    return true;
}

pd_portfolio *pd_portfolio_create(const pd_model *model, const pd_goal *goal,
                                  const pd_portfolio_options *options)
{
    const size_t count = options->threads == 0 ? 1 : options->threads;
    pd_portfolio *const p = calloc(1, sizeof *p + count * sizeof(worker));
    if (p == NULL)
        return NULL;
    p->count = p->working = count;
    p->settings = options->settings;
    p->solution = calloc((size_t)model->var_count + 1, sizeof *p->solution);
    const bool shares_clauses =
        count > 1 || options->parts > 1 ||
        (options->strategy == PD_ALL_STRATEGIES && goal->sense != PD_SATISFY);
    if (pd_board_init(&p->board, model, goal, shares_clauses) && p->solution != NULL) {
        p->standing.bound = pd_cost_of(goal, p->board.bound);
        if (hire(p, *options))
            return p;
    }
    pd_portfolio_destroy(p);
    return NULL;
}

void pd_portfolio_destroy(pd_portfolio *p)
{
    if (p == NULL)
        return;
    atomic_store(&p->must_stop, true);
    for (size_t i = 0; i < p->started; i++)
        pthread_join(p->workers[i].thread, NULL);
    for (size_t i = 0; i < p->count; i++)
        pd_dismiss_crew(&p->workers[i].crew);
    pd_board_destroy(&p->board);
    free(p->solution);
    free(p);
}

static void wait_for_news(pd_portfolio *p)
{
    pthread_mutex_lock(&p->board.lock);
    if (p->board.solutions == p->solutions_seen && !must_stop(p) && p->fault == LCG_NO_FAULT)
        pd_wait_briefly(&p->board.changed, &p->board.lock);
    pthread_mutex_unlock(&p->board.lock);
}

/* PD_SUSPENDED if there is no news. */
static pd_event read_news(pd_portfolio *p)
{
    pd_board *const board = &p->board;
    pd_event event = PD_SUSPENDED;
    pthread_mutex_lock(&board->lock);
    p->standing.statistics = p->statistics;
    p->standing.work = p->statistics.conflicts + p->statistics.ticks / LCG_TICKS_IN_WORK;
    p->standing.bound = pd_cost_of(board->goal, board->bound);
    p->standing.fault = p->fault;
    if (board->solutions != p->solutions_seen) {
        p->solutions_seen = board->solutions;
        p->standing.solution =
            memcpy(p->solution, board->values, board->model->var_count * sizeof(int64_t));
        event = PD_IMPROVED;
    } else if (atomic_load(&board->is_finished) && p->fault != LCG_CHECK_FAILED) {
        event = PD_FINISHED;
    } else if (p->fault != LCG_NO_FAULT) {
        event = PD_FAULTED;
    }
    pthread_mutex_unlock(&board->lock);
    return event;
}

pd_event pd_portfolio_run(pd_portfolio *p, uint64_t work)
{
    const uint64_t start = p->standing.work;
    pd_event event = read_news(p);
    for (; event == PD_SUSPENDED && p->standing.work - start < work; event = read_news(p)) {
        if (p->started != 0)
            wait_for_news(p);
        else if (!work_and_report(p->workers, work - (p->standing.work - start)) ||
                 p->workers[0].crew.fault != LCG_NO_FAULT)
            continue;
        if (p->settings.interrupted != NULL && p->settings.interrupted(p->settings.host)) {
            pthread_mutex_lock(&p->board.lock);
            p->fault = LCG_INTERRUPTED;
            pthread_mutex_unlock(&p->board.lock);
        }
    }
    return event;
}

const pd_standing *pd_portfolio_standing(const pd_portfolio *p)
{
    return &p->standing;
}

pd_board *pd_portfolio_board(pd_portfolio *p)
{
    return &p->board;
}

const char *pd_event_name(pd_event event, lcg_fault fault)
{
    static const char *const events[] = {
        [PD_IMPROVED] = "improved", [PD_FINISHED] = "finished", [PD_SUSPENDED] = "suspended"};
    static const char *const faults[] = {[LCG_OUT_OF_MEMORY] = "out_of_memory",
                                         [LCG_INTERRUPTED] = "expired",
                                         [LCG_UNSUITED] = "unsuited",
                                         [LCG_CHECK_FAILED] = "check_failed"};
    return event == PD_FAULTED ? faults[fault] : events[event];
}
