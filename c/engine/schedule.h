/* Making arcs wait in the container tree. A lack of memory is left in the store. */
#ifndef PD_ENGINE_SCHEDULE_H
#define PD_ENGINE_SCHEDULE_H

#include "engine/tree.h"

/* Makes an item and the idle containers above it wait, on the route of the seat's arc. Returns the
 * first item that was not idle. */
pd_item *pd_make_wait(pd_tree *tree, pd_item *item, const pd_seat *seat);

/* As pd_make_wait, and reads the moving keys of what was waiting already. */
void pd_schedule_item(pd_tree *tree, pd_item *item, const pd_seat *seat);

/* Schedules the arc whose first seat this is. */
void pd_schedule_arc(pd_tree *tree, pd_seat *seat);

void pd_recycle(pd_tree *tree, pd_container *c);

/* For a container that has become empty and waits no more. */
static inline void pd_rest(pd_tree *tree, pd_container *c)
{
    c->item.state = PD_IDLE;
    if (PD_UNLIKELY(c->item.node->is_routed && !c->item.node->is_bucket))
        pd_recycle(tree, c);
}

#endif
