/* Tasks sorted by a time. An order is kept from one run of a propagator to the next, so it is
 * nearly sorted already. */
#ifndef PD_SCHEDULING_ORDER_H
#define PD_SCHEDULING_ORDER_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int64_t time;
    uint32_t task;
} pd_moment;

/* Lists the tasks 0..count-1. */
void pd_order_init(pd_moment *order, uint32_t count);

/* Sorts by time: in linear time if little is out of place, and never worse than n log n. */
void pd_order_sort(pd_moment *order, uint32_t count);

#endif
