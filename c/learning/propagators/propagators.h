/* The learner's propagators. Each is added at level 0, and copies the arrays that it is given. */
#ifndef PD_LEARNING_PROPAGATORS_PROPAGATORS_H
#define PD_LEARNING_PROPAGATORS_PROPAGATORS_H

#include "learning/propagator.h"

void lcg_add_at_most_one(lcg_solver *l, const lcg_literal *literals, uint32_t count);

typedef struct {
    lcg_literal is_possible;
    lcg_view x;
} lcg_option;

/* Some option is possible, and at most the result. With precedences this makes `min`, `max` and
 * `element`. If it `forces_last`, the only option that is left is pruned too. */
void lcg_add_envelope(lcg_solver *l, const lcg_option *options, uint32_t count, lcg_view result,
                      bool forces_last);

/* x * y = z, where none is negative. */
void lcg_add_product(lcg_solver *l, lcg_view x, lcg_view y, lcg_view z);

/* What all_different implies for bounds. It may skip runs, so something else must enforce it. */
void lcg_add_hall_intervals(lcg_solver *l, const lcg_view *xs, uint32_t count);

/* The successors, which count from 0 and are encoded and distinct, form one cycle. */
void lcg_add_circuit(lcg_solver *l, const lcg_view *successors, uint32_t count);

/* The same for the nodes that are not their own successors. */
void lcg_add_subcircuit(lcg_solver *l, const lcg_view *successors, uint32_t count);

typedef struct {
    lcg_view start, length, use;
} lcg_task;

/* At no time do the running tasks use more than the capacity. Nothing but a start is negative. */
void lcg_add_time_table(lcg_solver *l, const lcg_task *tasks, uint32_t count, lcg_view capacity);

/* What that implies for the work in each window of time. It may skip runs. */
void lcg_add_energy(lcg_solver *l, const lcg_task *tasks, uint32_t count, lcg_view capacity);

/* For those two: the plain meaning, and what they wait for. */
bool lcg_tasks_fit(const lcg_task *tasks, uint32_t count, lcg_view capacity, const int64_t *values);
void lcg_wake_on_tasks(lcg_solver *l, lcg_propagator *p, const lcg_task *tasks, uint32_t count,
                       lcg_view capacity);

/* For a dear propagator that only strengthens others: the longer it has pruned nothing, the more of
 * its runs it skips. All zeros is the start. */
typedef struct {
    uint32_t idle_runs, skips;
} lcg_backoff;

static inline bool lcg_skips_run(lcg_backoff *backoff)
{
    if (backoff->skips == 0)
        return false;
    backoff->skips--;
    return true;
}

static inline void lcg_note_run(lcg_backoff *backoff, bool has_pruned)
{
    enum {
        IDLE_RUNS_FOR_EACH_SKIP = 16,
        MOST_IDLE_RUNS = 4096
    };
    backoff->idle_runs = has_pruned ? backoff->idle_runs / 2
                                    : backoff->idle_runs + (backoff->idle_runs < MOST_IDLE_RUNS);
    backoff->skips = backoff->idle_runs / IDLE_RUNS_FOR_EACH_SKIP;
}

/* An index with the key that it is sorted by. */
typedef struct {
    int64_t key;
    uint32_t index;
} lcg_keyed;

/* By insertion, since keys change little from run to run. */
void lcg_sort_keyed(lcg_solver *l, lcg_keyed *items, uint32_t count);

/* The indexes 0..count - 1, in memory that lasts. */
lcg_keyed *lcg_new_keyed(lcg_solver *l, uint32_t count);

#endif
