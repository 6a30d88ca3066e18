/* The scheduling propagators. Each takes arrays that it copies, and works for any domains. */
#ifndef PD_SCHEDULING_SCHEDULING_H
#define PD_SCHEDULING_SCHEDULING_H

#include "kernel/propagator.h"
#include "propagators/scheduling/theta_tree.h"

/* An interval on one axis. */
typedef struct {
    pd_var *start, *length;
} pd_segment;

/* `end` is NULL, or a variable that other propagators keep equal to start + length. */
typedef struct {
    pd_var *start, *length, *end, *use;
} pd_task;

/* Whether an interval of length 0 must stay out of the others, or may lie anywhere. */
typedef enum {
    PD_EMPTY_IS_FREE,
    PD_EMPTY_IS_STRICT
} pd_emptiness;

/* Whether x may take part in the small lane of a propagator on so many tasks. */
static inline bool pd_is_schedulable(const pd_var *x, uint32_t count)
{
    return pd_is_within(x, PD_THETA_LIMIT / ((int64_t)count + 4));
}

/* Of each two boxes, one ends by the other's start on some axis. Box i has the segments from
 * i * axes on. This is also the wide lane of pd_post_disjunctive. */
pd_status pd_post_boxes(pd_store *s, const pd_segment *segments, uint32_t count, uint32_t axes,
                        pd_emptiness emptiness);

/* The same for one axis and lengths that are not negative, with edge finding. */
pd_status pd_post_disjunctive(pd_store *s, const pd_segment *segments, uint32_t count,
                              pd_emptiness emptiness);
bool pd_disjunctive_is_small(const pd_segment *segments, uint32_t count);

/* At no time do the running tasks use more than the capacity. There is at least one task, and
 * lengths, uses and the capacity are not negative. */
pd_status pd_post_cumulative(pd_store *s, const pd_task *tasks, uint32_t count, pd_var *capacity);

/* Its wide lane: one round of the same time-table rules. */
pd_status pd_filter_wide_cumulative(pd_store *s, const pd_task *tasks, uint32_t count,
                                    pd_var *capacity);

/* What it implies for tasks with ends: all their work fits between the first start and the last
 * end. */
pd_status pd_post_total_work(pd_store *s, const pd_task *tasks, uint32_t count, pd_var *capacity);

/* Subscribes p to the bounds of the tasks and to the greatest capacity. */
void pd_subscribe_tasks(pd_store *s, pd_prop *p, const pd_task *tasks, uint32_t count,
                        pd_var *capacity);

#endif
