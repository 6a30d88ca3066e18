/* Reasoning on tasks that share a capacity: the time table of their compulsory parts, and the
 * check that no window of time holds more work than it has room for. */
#ifndef PD_SCHEDULING_TIME_TABLE_H
#define PD_SCHEDULING_TIME_TABLE_H

#include "propagators/scheduling/order.h"
#include "propagators/scheduling/theta_tree.h"

#include <stdbool.h>

/* Times, and the sum of all uses, must be smaller than PD_THETA_LIMIT in magnitude. */
typedef struct {
    int64_t earliest_start, latest_start, earliest_end, latest_end;
    int64_t length, use; /* the least that they can be, and not negative */
} pd_shared_task;

/* From `start` to `end` the compulsory parts use `height`, which is positive. */
typedef struct {
    int64_t start, end, height;
} pd_step;

typedef struct {
    uint32_t count, step_count;
    pd_shared_task *tasks;
    pd_step *steps;
    pd_moment *by_latest_start, *by_earliest_end, *by_earliest_start, *by_latest_end;
    uint32_t *leaves;
    pd_theta_tree tree;
} pd_time_table;

/* The bytes that pd_time_table_init needs. */
size_t pd_time_table_size(uint32_t count);
void pd_time_table_init(pd_time_table *table, uint32_t count, void *memory);

/* Builds the steps from the tasks, and returns the height of the highest, or 0. */
int64_t pd_time_table_build(pd_time_table *table);

/* Moves the task's window off the steps that leave it no room. Its use must be at most the
 * capacity. If its length may be 0, only latest_end moves, and binds only when the length is not 0.
 * Returns the most that the others use during its compulsory part. */
int64_t pd_time_table_narrow(const pd_time_table *table, int64_t capacity, pd_shared_task *task);

/* Whether some window is overloaded. Work that is too large for 64 bits goes unchecked. */
bool pd_time_table_overloaded(const pd_time_table *table, int64_t capacity);

#endif
