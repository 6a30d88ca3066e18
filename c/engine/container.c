#include "engine/container.h"

#include "engine/schedule.h"
#include "engine/serve.h"

/* A container that stood for one arc may be opened again after backtracking. */
pd_status pd_open_container(pd_store *s, pd_container *c)
{
    const pd_node *const node = c->item.node;
    *c = (pd_container){.item = c->item,
                        .layout = node->layout,
                        .serve = pd_server_for(node),
                        .value = c->value,
                        .next_in_table = c->next_in_table};
    switch (node->layout) {
    case PD_CHAINED:
        c->chain.last = &c->chain.first;
        return PD_OK;
    case PD_THREADED:
        pd_queue_init(&c->propagators);
        return PD_OK;
    case PD_SLOTTED:
        return pd_reserve_waiting_bit(s, &c->bits, 0);
    default:
        c->ranking.is_reversed = node->is_reversed;
        return PD_OK;
    }
}

/* In a heap, and among the containers of a route, the first to come wins a tie. In other lists
 * the tie is the item's age. */
void pd_push_ranked(pd_tree *tree, pd_container *c, pd_item *item)
{
    const pd_node *const node = c->item.node;
    pd_place *const place = &item->rank->place;
    if (node->collection == PD_HEAP)
        place->tie = node->is_reversed ? -++tree->clock : ++tree->clock;
    else if (item->node->is_routed && item->state == PD_IDLE)
        place->tie = ++tree->clock;
    place->key = pd_key_of(item);
    place->round = c->round;
    if (c->cursor != NULL && !pd_comes_before(&c->ranking, c->cursor, place))
        place->round++;
    pd_ranking_insert(&c->ranking, item->rank);
}

void pd_update_keys(pd_item *item)
{
    for (; item->state == PD_WAITING && item->node->has_moving_keys; item = &item->parent->item) {
        if (!item->node->has_moving_key)
            continue;
        const pd_value key = pd_key_of(item);
        if (pd_compare_values(key, item->rank->place.key) != 0) {
            pd_ranking_remove(&item->parent->ranking, item->rank);
            item->rank->place.key = key;
            pd_ranking_insert(&item->parent->ranking, item->rank);
        }
    }
}

PD_INLINE void drop(pd_tree *tree, pd_item *item)
{
    if (item->prop != NULL) {
        item->state = PD_IDLE;
        pd_put_to_sleep(item->prop);
    } else {
        pd_clear_container(tree, (pd_container *)item);
        pd_rest(tree, (pd_container *)item);
    }
}

void pd_clear_container(pd_tree *tree, pd_container *c)
{
    if (c->layout == PD_THREADED) {
        pd_queue_clear(&c->propagators);
    } else if (c->layout == PD_SLOTTED && c->item.node->content == PD_ARC_BITS) {
        PD_SWEEP(index, c->bits.word_count, c->bits.words)
            pd_put_to_sleep(c->item.seat->var->arcs[index].prop);
    } else if (c->layout == PD_SLOTTED) {
        PD_SWEEP(slot, c->bits.word_count, c->bits.words)
            drop(tree, c->slots[slot]);
    } else if (c->layout == PD_CHAINED) {
        for (pd_item *item = c->chain.first; item != NULL; item = item->next)
            drop(tree, item);
        c->chain.first = NULL;
        c->chain.last = &c->chain.first;
    } else {
        while (!pd_is_empty(c, PD_RANKED))
            drop(tree, pd_pop(c, PD_RANKED));
    }
}
