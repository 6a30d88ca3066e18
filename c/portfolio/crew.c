#include "portfolio/crew.h"

#include <math.h>

enum {
    SLICE = 250000, /* ticks, about a millisecond */
    SOON = 4 * SLICE,
    LATER = 40 * SLICE,
    OLD_AGE = 1600 * SLICE
};

#define MOST_BOOST 4.0
#define IDLE_SHARE                                                                                 \
    0.3 /* of its weight, for a member that neither leads nor has the best solution */
#define WORTH_OF_GAP 8.0 /* closing it from below counts as so many solutions */
#define EVEN_PAYOFF 2.0
#define LEAST_FOLLOWING 0.05
#define MOST_FOLLOWING 20.0

typedef struct {
    pd_role roles[PD_MOST_IN_CREW];
} cast;

static cast cast_for_optimum(size_t thread, size_t threads)
{
    if (threads == 1)
        return (cast){{{&pd_learning_member, 6, 0},
                       {&pd_neighbourhood_member, 1.5, SOON},
                       {&pd_core_member, 1.5, 2 * SOON},
                       {&pd_depth_first_member, 0.4, LATER},
                       {&pd_relaxation_member, 0.5, 2 * LATER}}};
    if (thread == 1 && threads == 2)
        return (cast){{{&pd_learning_member, 4, 0},
                       {&pd_neighbourhood_member, 4, 0},
                       {&pd_core_member, 4, 0},
                       {&pd_depth_first_member, 1, LATER},
                       {&pd_relaxation_member, 1, 2 * LATER}}};
    if (thread == 2)
        return (cast){{{&pd_core_member, 3, 0},
                       {&pd_depth_first_member, 1, SOON},
                       {&pd_relaxation_member, 1, 2 * LATER}}};
    if (thread % 2 == 1)
        return (cast){{{&pd_neighbourhood_member, 100, 0}, {&pd_learning_member, 1, 0}}};
    return (cast){{{&pd_learning_member, 1, 0}}};
}

/* A strategy that is chosen alone still needs a first solution, and an end. */
static cast cast_for(pd_strategy strategy, bool optimises, size_t thread, size_t threads)
{
    if (strategy == PD_DEPTH_FIRST)
        return (cast){{{thread == 0 ? &pd_depth_first_member : NULL, 1, 0}}};
    if (strategy == PD_GIVEN_SEARCH && thread == 0)
        return (cast){{{&pd_following_member, 1, 0}, {&pd_depth_first_member, 1, 0}}};
    if (strategy == PD_CORES && optimises)
        return (cast){{{&pd_core_member, 1, 0}}};
    if (strategy == PD_NEIGHBOURHOODS && optimises)
        return (cast){{{&pd_learning_member, 1, 0}, {&pd_neighbourhood_member, 16, 0}}};
    if (strategy != PD_LEARNING && optimises)
        return cast_for_optimum(thread, threads);
    if (strategy == PD_ALL_STRATEGIES && thread == (threads > 1))
        return (cast){{{&pd_learning_member, 6, 0}, {&pd_depth_first_member, 0.6, LATER}}};
    return (cast){{{&pd_learning_member, 1, 0}}};
}

bool pd_hire_crew(pd_crew *crew, pd_board *board, const pd_portfolio_options *options,
                  size_t thread)
{
    const size_t threads = options->threads == 0 ? 1 : options->threads;
    const cast own = cast_for(options->strategy, board->goal->sense != PD_SATISFY, thread, threads);
    size_t count = 0;
    while (count < PD_MOST_IN_CREW && own.roles[count].type != NULL)
        count++;
    *crew = (pd_crew){.board = board};
    for (size_t i = 0; i < count; i++) {
        const pd_role role = own.roles[i];
        pd_member *const m = calloc(1, role.type->size);
        if (m == NULL)
            return false;
        *m = (pd_member){.type = role.type, .board = board, .settings = options->settings};
        m->settings.seed += thread * PD_MOST_IN_CREW + i;
        m->settings.is_variant = thread != 0;
        m->settings.byte_limit = (m->settings.byte_limit + threads * count - 1) / (threads * count);
        crew->seats[crew->count++] = (pd_seat){.role = role, .member = m};
    }
    return true;
}

void pd_dismiss_crew(pd_crew *crew)
{
    for (size_t i = 0; i < crew->count; i++) {
        crew->seats[i].role.type->release(crew->seats[i].member);
        free(crew->seats[i].member);
    }
    crew->count = 0;
}

void pd_add_statistics(lcg_statistics *total, const lcg_statistics *more,
                       const lcg_statistics *counted)
{
    total->decisions += more->decisions - counted->decisions;
    total->conflicts += more->conflicts - counted->conflicts;
    total->propagations += more->propagations - counted->propagations;
    total->restarts += more->restarts - counted->restarts;
    total->clauses += more->clauses - counted->clauses;
    total->ticks += more->ticks - counted->ticks;
    if (total->peak_depth < more->peak_depth)
        total->peak_depth = more->peak_depth;
}

static bool has_solution(pd_board *board)
{
    pthread_mutex_lock(&board->lock);
    const bool has = board->solutions != 0;
    pthread_mutex_unlock(&board->lock);
    return has;
}

/* A member that has had to wait does not make up for it. */
static pd_seat *next_seat(pd_crew *crew)
{
    pd_seat *next = NULL, *early = NULL;
    const bool is_solved = has_solution(crew->board);
    for (pd_seat *seat = crew->seats; seat != crew->seats + crew->count; seat++) {
        if (seat->member->is_retired || (seat->role.type->needs_solution && !is_solved))
            continue;
        if (seat->role.delay != 0 &&
            crew->statistics.ticks < seat->role.delay + 2 * crew->load_ticks)
            early = early == NULL ? seat : early;
        else if (next == NULL || seat->due < next->due)
            next = seat;
    }
    for (pd_seat *seat = crew->seats; next != NULL && seat != crew->seats + crew->count; seat++)
        seat->due = fmax(seat->due, next->due);
    return next != NULL ? next : early;
}

/* In the user's own order, learning pays if its clauses serve again in later conflicts, or leave
 * out many of the decisions. The older a search is, the less likely plain search is to end it. */
static double weight_of_following(const pd_crew *crew, const lcg_statistics *own)
{
    const double payoff =
        ((double)own->reuses + (double)own->needless_levels / 4) / ((double)own->conflicts + 1) +
        (double)crew->statistics.ticks / OLD_AGE;
    return fmin(MOST_FOLLOWING, fmax(LEAST_FOLLOWING, pow(payoff / EVEN_PAYOFF, 4)));
}

static double weight_of(const pd_crew *crew, const pd_seat *seat)
{
    if (seat->role.type == &pd_following_member)
        return weight_of_following(crew, &seat->member->statistics);
    if (crew->seats[0].role.type == &pd_following_member)
        return seat->role.weight;
    const double idle = seat == crew->seats || seat == crew->finder ? 1 : IDLE_SHARE;
    return seat->role.weight * (1 + seat->member->favour) *
           (idle + fmin(MOST_BOOST, seat->success));
}

/* A gain counts until the crew has spent a good part of its age again. */
static void note_success(pd_crew *crew, pd_seat *seat, uint64_t ticks, double gains)
{
    const double fading = exp(-(double)ticks / ((double)crew->statistics.ticks / 8 + 4 * SLICE));
    for (size_t i = 0; i < crew->count; i++)
        crew->seats[i].success *= fading;
    seat->success = fmin(2 * MOST_BOOST, seat->success + gains);
}

/* The others can go on without a member that does not suit the model. */
static void note_fault(pd_crew *crew, pd_member *m)
{
    bool others_can_end = false;
    m->type->release(m);
    for (size_t i = 0; i < crew->count; i++)
        others_can_end |=
            !crew->seats[i].member->is_retired && !crew->seats[i].role.type->needs_solution;
    if (m->fault == LCG_INTERRUPTED || m->fault == LCG_CHECK_FAILED || !others_can_end)
        crew->fault = m->fault;
}

bool pd_work_slice(pd_crew *crew, uint64_t conflicts)
{
    pd_seat *const seat = crew->fault == LCG_NO_FAULT ? next_seat(crew) : NULL;
    if (seat == NULL)
        return false;
    pd_member *const m = seat->member;
    const pd_member before = *m;
    m->type->work(m, (pd_slice){SLICE + crew->load_ticks / 8, conflicts});
    const uint64_t ticks = m->statistics.ticks - before.statistics.ticks;
    if (crew->statistics.ticks == 0)
        crew->load_ticks = ticks > SLICE ? ticks - SLICE : 0;
    pd_add_statistics(&crew->statistics, &m->statistics, &before.statistics);
    note_success(crew, seat, ticks,
                 (m->solutions != before.solutions) + WORTH_OF_GAP * (m->closed - before.closed));
    crew->finder = m->solutions != before.solutions ? seat : crew->finder;
    seat->due += (double)(ticks + 1) / weight_of(crew, seat);
    if (m->fault != LCG_NO_FAULT)
        note_fault(crew, m);
    return true;
}
