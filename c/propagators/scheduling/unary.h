/* Reasoning on tasks that run one at a time: overload, edge finding, detectable precedences and
 * not-last, each in n log n time (Vilim, Global Constraints in Scheduling, 2007).
 *
 * The rules only move earliest starts forwards, or (not-last) latest ends backwards. The caller
 * gets their mirror images from a second resource, in which time runs the other way. */
#ifndef PD_SCHEDULING_UNARY_H
#define PD_SCHEDULING_UNARY_H

#include "propagators/scheduling/order.h"
#include "propagators/scheduling/theta_tree.h"

#include <stdbool.h>

typedef struct {
    /* Given. A task that is not present is ignored. */
    int64_t earliest_start, latest_end, length;
    bool present;
    /* Found: bounds that follow from the other tasks alone, or -/+ PD_THETA_LIMIT. They also hold
     * for a task that takes longer than `length`. */
    int64_t starts_from, ends_by;
    uint32_t leaf;
} pd_unary_task;

typedef struct {
    uint32_t count;
    pd_unary_task *tasks;
    pd_moment *by_earliest_start, *by_latest_start, *by_earliest_end, *by_latest_end;
    pd_theta_tree tree;
} pd_unary;

/* The bytes that pd_unary_init needs: a multiple of 8. */
size_t pd_unary_size(uint32_t count);
void pd_unary_init(pd_unary *resource, uint32_t count, void *memory);

/* Applies every rule once. Returns false if the tasks cannot fit. */
bool pd_unary_filter(const pd_unary *resource);

#endif
