#include "engine/analysis.h"

#include "engine/groups.h"
#include "engine/shapes.h"

static bool splits_by(const pd_node *node, pd_attribute attribute)
{
    return node->kind == PD_EACH && node->attribute == attribute;
}

static bool holds_below(const pd_node *node, bool (*property)(const pd_node *))
{
    for (size_t i = 0; i < node->item_count; i++)
        if (property(&node->items[i]) || holds_below(&node->items[i], property))
            return true;
    return false;
}

static bool is_routed(const pd_node *node)
{
    return node->is_routed;
}

/* Routes */

static void find_routes(pd_node *node, pd_effort effort)
{
    const pd_node *first = NULL;
    bool shares_route = true;
    for (const pd_node *above = node->parent; above != NULL && above->is_routed;
         above = above->parent) {
        first = above;
        shares_route = shares_route && pd_determines(node->attribute, above->attribute);
    }
    node->is_routed = node->kind == PD_EACH && (pd_is_dynamic(node->attribute) || !shares_route);
    node->route = node->is_routed ? NULL : first;
    node->is_bucket = effort == PD_OPTIMISED && splits_by(node, PD_PROP_PRIO_DYN) && first == NULL;
    for (size_t i = 0; i < node->item_count; i++)
        find_routes(&node->items[i], effort);
}

/* Keys */

static size_t count_aggregates(const pd_key *key, pd_aggregate aggregate)
{
    size_t count = 0;
    for (size_t i = 0; i < key->aggregate_count; i++)
        count += key->aggregates[i] == aggregate;
    return count;
}

static pd_key_kind simplest_key(const pd_node *node, pd_effort effort)
{
    const pd_key *const key = &node->key;
    if (key->kind == PD_NO_KEY)
        return node->kind == PD_EACH && node->parent->collection == PD_LIST ? PD_KEY_OWN_VALUE
                                                                            : PD_NO_KEY;
    if (key->kind == PD_KEY_SIZE || count_aggregates(key, PD_SUM) != 0)
        return key->kind;
    if (splits_by(node, key->attribute))
        return PD_KEY_OWN_VALUE;
    if (effort != PD_OPTIMISED || node->is_routed || holds_below(node, is_routed))
        return key->kind;
    const bool is_uniform = node->kind == PD_EACH && pd_determines(node->attribute, key->attribute);
    return is_uniform || count_aggregates(key, PD_ANY) == key->aggregate_count ? PD_KEY_FIRST_ARC
                                                                               : key->kind;
}

static bool has_dynamic_key(const pd_node *node)
{
    const pd_key *const key = &node->key;
    if (key->kind == PD_NO_KEY || key->kind == PD_KEY_OWN_VALUE)
        return false;
    return (key->kind != PD_KEY_SIZE && pd_is_dynamic(key->attribute)) || node->is_routed ||
           holds_below(node, is_routed);
}

static void analyse_keys(pd_node *node, pd_effort effort)
{
    bool all_have_keys = true;
    for (size_t i = 0; i < node->item_count; i++) {
        pd_node *const item = &node->items[i];
        item->key.kind = simplest_key(item, effort);
        item->has_moving_key = node->collection == PD_HEAP && has_dynamic_key(item);
        item->has_moving_keys = item->has_moving_key || node->has_moving_keys;
        all_have_keys = all_have_keys && item->key.kind != PD_NO_KEY;
        analyse_keys(item, effort);
    }
    for (size_t i = 0; i < node->item_count; i++)
        node->items[i].section = all_have_keys ? 0 : i;
}

/* Layouts */

/* Waking such arcs costs as much as looking through all their bits does. */
static bool is_local(const pd_node *node)
{
    for (; node != NULL; node = node->parent)
        if (splits_by(node, PD_VAR) || splits_by(node, PD_PROP) || splits_by(node, PD_CSTR))
            return true;
    return false;
}

static bool has_known_order(const pd_node *list)
{
    const pd_node *const first = list->items;
    if (list->is_reversed || list->is_routed || list->item_count == 0)
        return false;
    if (first->kind == PD_EACH)
        return first->key.kind == PD_KEY_OWN_VALUE &&
               (first->is_bucket || first->attribute == PD_PROP_PRIORITY);
    if (first->kind == PD_ARCS)
        return first->key.kind == PD_NO_KEY && is_local(list);
    for (size_t i = 0; i < list->item_count; i++)
        if (list->items[i].kind != PD_WHOLE || list->items[i].key.kind != PD_NO_KEY)
            return false;
    return true;
}

/* Fusion */

static bool may_leave_items(const pd_node *node)
{
    if (node->kind == PD_ARCS || node->repeats)
        return false;
    return !node->sweeps || may_leave_items(node->items);
}

/* Whether no key of the node or above it can tell how many arcs a propagator has, or which. */
static bool keys_see_only_propagators(const pd_node *node)
{
    for (; node != NULL; node = node->parent) {
        const pd_key *const key = &node->key;
        if (key->kind != PD_NO_KEY && key->kind != PD_KEY_OWN_VALUE &&
            (key->kind == PD_KEY_SIZE || !pd_determines(PD_PROP, key->attribute) ||
             count_aggregates(key, PD_SUM) != 0))
            return false;
    }
    return true;
}

/* In the turn of a propagator's container, the first arc runs the propagator and the others find
 * it asleep. So if a turn always empties the container, one leaf can do for all of it. */
static bool can_fuse(const pd_description *description, const pd_node *node)
{
    return splits_by(node, PD_PROP) && !node->is_routed && !description->has_dynamic_groups &&
           !may_leave_items(node) && !holds_below(node, has_dynamic_key) &&
           keys_see_only_propagators(node);
}

static void choose_forms(const pd_description *description, pd_node *node, pd_effort effort)
{
    const bool optimises = effort == PD_OPTIMISED;
    if (node->collection == PD_QUEUE)
        node->layout = PD_CHAINED;
    else if (node->collection == PD_LIST && optimises && has_known_order(node))
        node->layout = PD_SLOTTED;
    else
        node->layout = PD_RANKED;
    node->is_fused = optimises && can_fuse(description, node);
    node->may_be_arc = effort != PD_AS_WRITTEN && !holds_below(node, is_routed) &&
                       !holds_below(node, has_dynamic_key);
    for (size_t i = 0; i < node->item_count; i++)
        choose_forms(description, &node->items[i], effort);
}

void pd_analyse_description(pd_description *description, pd_effort effort)
{
    for (size_t i = 0; i < description->group_count; i++)
        description->has_dynamic_groups |= pd_test_is_dynamic(&description->groups[i].test);
    find_routes(&description->top, effort);
    analyse_keys(&description->top, effort);
    choose_forms(description, &description->top, effort);
    description->waking = description->top.repeats ? PD_WAKE_ARCS : PD_WAKE_AND_NOTE_FIXED;
    if (effort == PD_OPTIMISED && description->top.repeats)
        pd_recognise_shapes(description);
}
