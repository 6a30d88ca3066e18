#include "engine/shapes.h"

#include "engine/groups.h"

/* The node that has one leaf for all the arcs of each propagator of the group, or NULL. */
static const pd_node *propagator_leaves(const pd_group *group)
{
    for (const pd_node *const *node = group->path; (*node)->kind != PD_ARCS; node++) {
        if ((*node)->is_fused)
            return (*node)->has_moving_keys || pd_test_sees_variables(&group->test) ? NULL : *node;
        if ((*node)->kind == PD_EACH && !pd_determines(PD_PROP, (*node)->attribute))
            break;
    }
    return NULL;
}

static bool reads_members(const pd_node *node)
{
    return node->key.kind == PD_KEY_SIZE || node->key.kind == PD_KEY_ATTRIBUTE;
}

static bool is_arc_list(const pd_node *node)
{
    return node->kind == PD_EACH && node->attribute == PD_VAR && node->layout == PD_SLOTTED &&
           node->sweeps && !node->repeats && node->items->kind == PD_ARCS;
}

static bool keeps_variables_whole(const pd_group *group)
{
    const pd_node *const *node = group->path;
    for (; (*node)->kind != PD_ARCS; node++)
        if (reads_members(*node) ||
            ((*node)->kind == PD_EACH && !pd_determines(PD_VAR, (*node)->attribute)))
            return false;
    return is_arc_list((*node)->parent) && !pd_test_sees_propagators(&group->test);
}

static bool is_queue_of_propagators(const pd_node *node)
{
    return node->collection == PD_QUEUE && node->item_count == 1 && node->items->is_fused &&
           !node->is_fused;
}

/* A threaded queue has no members for a key to read. */
static bool can_be_threaded(const pd_node *queue)
{
    bool can = is_queue_of_propagators(queue);
    for (const pd_node *node = queue; can && node != NULL; node = node->parent)
        can = !reads_members(node);
    return can;
}

static pd_waking waking_for(const pd_group *group)
{
    const pd_node *const leaves = propagator_leaves(group);
    if (leaves == NULL)
        return keeps_variables_whole(group) ? PD_WAKE_VARIABLES : PD_WAKE_ARCS;
    const pd_node *const parent = leaves->parent;
    if (!can_be_threaded(parent))
        return PD_WAKE_PROPAGATORS;
    if (leaves->route == NULL)
        return PD_WAKE_INTO_QUEUES;
    return parent->is_bucket && parent->parent->layout == PD_SLOTTED ? PD_WAKE_INTO_BUCKETS
                                                                     : PD_WAKE_PROPAGATORS;
}

static pd_waking common_waking(pd_waking a, pd_waking b)
{
    if (a == b)
        return a;
    return a >= PD_WAKE_PROPAGATORS && b >= PD_WAKE_PROPAGATORS ? PD_WAKE_PROPAGATORS
                                                                : PD_WAKE_ARCS;
}

/* The catch-all holds single arcs, so it must be out of reach. */
static pd_waking choose_waking(const pd_description *description)
{
    pd_waking common = PD_WAKE_ARCS;
    for (size_t i = 0; i < description->group_count && !description->has_dynamic_groups; i++) {
        const pd_waking own = waking_for(&description->groups[i]);
        common = i == 0 ? own : common_waking(common, own);
        if (description->groups[i].test.kind == PD_TEST_TRUE)
            return common;
    }
    return PD_WAKE_ARCS;
}

static bool has_one_home(const pd_group *group)
{
    for (const pd_node *const *node = group->path; !(*node)->is_fused; node++)
        if ((*node)->kind != PD_WHOLE && !(*node)->is_bucket)
            return false;
    return true;
}

static bool is_list_of_short_queues(const pd_node *node)
{
    if (node->layout != PD_SLOTTED || node->item_count > 64)
        return false;
    for (size_t i = 0; i < node->item_count; i++)
        if (!is_queue_of_propagators(&node->items[i]) || node->items[i].repeats)
            return false;
    return true;
}

static pd_content content_of(const pd_node *node, pd_waking waking)
{
    if (waking == PD_WAKE_VARIABLES && is_arc_list(node))
        return PD_ARC_BITS;
    if (!node->repeats || node->sweeps)
        return PD_ANY_ITEMS;
    if (waking >= PD_WAKE_INTO_QUEUES && is_list_of_short_queues(node))
        return waking == PD_WAKE_INTO_QUEUES ? PD_SHORT_QUEUES : PD_BUCKETS;
    if (waking == PD_WAKE_VARIABLES && node->layout != PD_SLOTTED && node->item_count == 1 &&
        is_arc_list(node->items))
        return PD_VARIABLES;
    return PD_ANY_ITEMS;
}

/* Where arcs do not wake one by one, none can stand in for a container. */
static void choose_contents(pd_node *node, pd_waking waking)
{
    node->content = content_of(node, waking);
    if (waking >= PD_WAKE_INTO_QUEUES && is_queue_of_propagators(node))
        node->layout = PD_THREADED;
    if (waking != PD_WAKE_ARCS)
        node->may_be_arc = false;
    for (size_t i = 0; i < node->item_count; i++) {
        pd_node *const item = &node->items[i];
        item->is_queued =
            node->layout == PD_CHAINED && item->route == NULL && !item->has_moving_keys;
        choose_contents(item, waking);
    }
}

void pd_recognise_shapes(pd_description *description)
{
    description->waking = choose_waking(description);
    choose_contents(&description->top, description->waking);
    for (size_t i = 0; i < description->group_count && description->waking >= PD_WAKE_INTO_QUEUES;
         i++)
        description->groups[i].has_one_home = has_one_home(&description->groups[i]);
}
