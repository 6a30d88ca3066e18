#include "engine/serve.h"

#include "engine/waking.h"

/* Gives its turn to an item that was just taken from c. */
PD_INLINE pd_status give_turn(pd_tree *tree, pd_store *s, pd_container *c, pd_layout layout,
                              pd_item *item)
{
    if (item->prop != NULL) {
        item->state = PD_IDLE;
        return pd_revise(&tree->base, s, item->prop, tree->base.type.take_changes);
    }
    pd_container *const inner = (pd_container *)item;
    item->state = PD_IN_TURN;
    const pd_status status = inner->serve(tree, s, inner);
    if (pd_is_empty(inner, inner->layout))
        pd_rest(tree, inner);
    else
        pd_push(tree, c, layout, item);
    return status;
}

PD_INLINE pd_status serve_one(pd_tree *tree, pd_store *s, pd_container *c, pd_layout layout)
{
    const bool repeats = c->item.node->repeats;
    do
        PD_TRY(give_turn(tree, s, c, layout, pd_pop(c, layout)));
    while (repeats && !pd_is_empty(c, layout));
    return PD_OK;
}

static pd_status one_chained(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_one(tree, s, c, PD_CHAINED);
}

static pd_status one_slotted(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_one(tree, s, c, PD_SLOTTED);
}

static pd_status one_ranked(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_one(tree, s, c, PD_RANKED);
}

static pd_status for_slotted(pd_tree *tree, pd_store *s, pd_container *c)
{
    do {
        PD_SWEEP(slot, c->bits.word_count, c->bits.words)
            PD_TRY(give_turn(tree, s, c, PD_SLOTTED, c->slots[slot]));
    } while (c->item.node->repeats && !pd_is_empty(c, PD_SLOTTED));
    return PD_OK;
}

/* An item that comes behind the cursor is ranked in the next round. */
static pd_status for_ranked(pd_tree *tree, pd_store *s, pd_container *c)
{
    pd_place cursor;
    pd_status status = PD_OK;
    c->cursor = &cursor;
    while (status == PD_OK && !pd_is_empty(c, PD_RANKED)) {
        cursor = c->ranking.first->place;
        if (cursor.round != c->round && !c->item.node->repeats)
            break;
        c->round = cursor.round;
        status = give_turn(tree, s, c, PD_RANKED, pd_pop(c, PD_RANKED));
    }
    c->cursor = NULL;
    c->round++;
    return status;
}

/* The loops below know what their items are, and give them their turns without
 * a call. */

PD_INLINE pd_status serve_threaded(pd_tree *tree, pd_store *s, pd_container *c,
                                   pd_change_taker *take_changes)
{
    const bool repeats = c->item.node->repeats;
    do
        PD_TRY(pd_run_out(&tree->base, s, pd_queue_take(&c->propagators), take_changes));
    while (repeats && !pd_is_empty(c, PD_THREADED));
    return PD_OK;
}

static pd_status threaded_queue(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_threaded(tree, s, c, pd_take_into_queues);
}

static pd_status threaded_bucket(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_threaded(tree, s, c, pd_take_into_buckets);
}

/* A queue has the same place in the list whenever it comes, so it need not leave for its turn. */
PD_INLINE pd_status serve_first_queue(pd_tree *tree, pd_store *s, pd_container *c,
                                      pd_change_taker *take_changes)
{
    uint64_t *const waiting = c->bits.words;
    do {
        pd_container *const queue = (pd_container *)c->slots[pd_lowest_bit(*waiting)];
        pd_prop *const p = pd_queue_take(&queue->propagators);
        if (pd_is_empty(queue, PD_THREADED)) {
            queue->item.state = PD_IDLE;
            *waiting &= *waiting - 1;
        }
        PD_TRY(pd_run_out(&tree->base, s, p, take_changes));
    } while (*waiting != 0);
    return PD_OK;
}

static pd_status list_of_queues(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_first_queue(tree, s, c, pd_take_into_queues);
}

static pd_status list_of_buckets(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_first_queue(tree, s, c, pd_take_into_buckets);
}

PD_INLINE pd_status sweep_arcs(pd_tree *tree, pd_store *s, const pd_container *list)
{
    const pd_var *const x = list->item.seat->var;
    PD_SWEEP(index, list->bits.word_count, list->bits.words)
        PD_TRY(pd_revise(&tree->base, s, x->arcs[index].prop, pd_take_variables));
    return PD_OK;
}

static pd_status list_of_bits(pd_tree *tree, pd_store *s, pd_container *c)
{
    return sweep_arcs(tree, s, c);
}

PD_INLINE pd_status serve_variables(pd_tree *tree, pd_store *s, pd_container *c, pd_layout layout)
{
    do {
        pd_container *const list = (pd_container *)pd_pop(c, layout);
        list->item.state = PD_IN_TURN;
        const pd_status status = sweep_arcs(tree, s, list);
        if (pd_is_empty(list, PD_SLOTTED))
            list->item.state = PD_IDLE;
        else
            pd_push(tree, c, layout, &list->item);
        PD_TRY(status);
    } while (!pd_is_empty(c, layout));
    return PD_OK;
}

static pd_status chained_variables(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_variables(tree, s, c, PD_CHAINED);
}

static pd_status ranked_variables(pd_tree *tree, pd_store *s, pd_container *c)
{
    return serve_variables(tree, s, c, PD_RANKED);
}

static pd_server *general_server(const pd_node *node)
{
    if (node->layout == PD_CHAINED)
        return one_chained;
    if (node->layout == PD_THREADED)
        return node->is_bucket ? threaded_bucket : threaded_queue;
    if (node->layout == PD_SLOTTED)
        return node->sweeps ? for_slotted : one_slotted;
    return node->sweeps ? for_ranked : one_ranked;
}

pd_server *pd_server_for(const pd_node *node)
{
    switch (node->content) {
    case PD_SHORT_QUEUES:
        return list_of_queues;
    case PD_BUCKETS:
        return list_of_buckets;
    case PD_ARC_BITS:
        return list_of_bits;
    case PD_VARIABLES:
        return node->layout == PD_CHAINED ? chained_variables : ranked_variables;
    default:
        return general_server(node);
    }
}
