#include "propagators/scheduling/order.h"

#include <stdlib.h>

enum {
    MOVES_PER_TASK = 16
};

void pd_order_init(pd_moment *order, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        order[i] = (pd_moment){.task = i};
}

static int compare_moments(const void *left, const void *right)
{
    const pd_moment *a = left;
    const pd_moment *b = right;
    if (a->time != b->time)
        return a->time < b->time ? -1 : 1;
    return (a->task > b->task) - (a->task < b->task);
}

void pd_order_sort(pd_moment *order, uint32_t count)
{
    int64_t moves_left = (int64_t)count * MOVES_PER_TASK;
    for (uint32_t i = 1; i < count; i++) {
        if (order[i - 1].time <= order[i].time)
            continue;
        const pd_moment moved = order[i];
        uint32_t place = i;
        for (; place > 0 && order[place - 1].time > moved.time; place--)
            order[place] = order[place - 1];
        order[place] = moved;
        moves_left -= i - place;
        if (moves_left < 0) {
            qsort(order, count, sizeof *order, compare_moments);
            return;
        }
    }
}
