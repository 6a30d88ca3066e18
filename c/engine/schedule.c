#include "engine/schedule.h"

#include "engine/groups.h"

typedef struct {
    pd_container container;
    pd_rank rank;
} routed_container;

void pd_recycle(pd_tree *tree, pd_container *c)
{
    pd_directory_remove(&tree->directory, c);
    c->next_in_table = tree->spare;
    tree->spare = c;
}

static pd_container *new_routed(pd_tree *tree, pd_container *parent, const pd_node *node,
                                pd_value value)
{
    routed_container *made = (routed_container *)tree->spare;
    if (made != NULL)
        tree->spare = made->container.next_in_table;
    else
        made = pd_arena_take(&tree->routed_memory, sizeof *made);
    if (made == NULL) {
        pd_raise(tree->store, PD_OUT_OF_MEMORY);
        return NULL;
    }
    pd_container *const c = &made->container;
    *c = (pd_container){
        .item = {.parent = parent, .node = node, .owner = parent, .rank = &made->rank},
        .value = value};
    made->rank = (pd_rank){.item = &c->item};
    const bool is_made = pd_open_container(tree->store, c) == PD_OK &&
                         pd_directory_add(&tree->directory, tree->store, c) == PD_OK;
    return is_made ? c : NULL;
}

/* The parent that a floating item has now, or NULL on error. */
static pd_container *follow_route(pd_tree *tree, const pd_item *item, const pd_seat *seat)
{
    pd_container *c = item->owner;
    for (const pd_node *node = item->node->route; c != NULL && node != item->node;
         node = node->items) {
        if (node->is_bucket) {
            c = (pd_container *)c->slots[pd_dynamic_priority(seat->prop)];
            continue;
        }
        const pd_value value = pd_value_for(node, seat);
        pd_container *const found = pd_directory_find(&tree->directory, c, node, value);
        c = found != NULL ? found : new_routed(tree, c, node, value);
    }
    return c;
}

pd_item *pd_make_wait(pd_tree *tree, pd_item *item, const pd_seat *seat)
{
    for (; item->state == PD_IDLE; item = &item->parent->item) {
        if (item->node->route != NULL) {
            pd_container *const parent = follow_route(tree, item, seat);
            if (parent == NULL)
                break;
            item->parent = parent;
        }
        pd_push(tree, item->parent, item->parent->layout, item);
    }
    return item;
}

void pd_schedule_item(pd_tree *tree, pd_item *item, const pd_seat *seat)
{
    pd_item *const waiting = pd_make_wait(tree, item, seat);
    if (waiting->node->has_moving_keys)
        pd_update_keys(waiting);
}

/* An arc that waits stays in its group. Otherwise it joins the first whose test holds now. */
static pd_seat *choose_seat(pd_seat *first)
{
    for (pd_seat *seat = first; seat != NULL; seat = seat->other)
        if (seat->leaf->state == PD_WAITING)
            return seat;
    pd_seat *seat = first;
    while (seat->other != NULL &&
           pd_test_arc(&seat->group->test, seat->prop, seat->var, PD_NOW) == PD_NO)
        seat = seat->other;
    return seat;
}

void pd_schedule_arc(pd_tree *tree, pd_seat *seat)
{
    if (seat->other != NULL)
        seat = choose_seat(seat);
    seat->group->has_had_arcs = true;
    pd_schedule_item(tree, seat->leaf, seat);
}
