#include "engine/serve.h"

#include "engine/schedule.h"

/* Gives its turn to an item that was just taken from c. */
PD_ALWAYS_INLINE pd_status give_turn(pd_tree *tree, pd_store *s, pd_container *c, pd_layout layout,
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

PD_ALWAYS_INLINE pd_status serve_one(pd_tree *tree, pd_store *s, pd_container *c, pd_layout layout)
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
        PD_SWEEP(slot, &c->bits)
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

pd_server *pd_server_for(const pd_node *node)
{
    if (node->layout == PD_CHAINED)
        return one_chained;
    if (node->layout == PD_SLOTTED)
        return node->sweeps ? for_slotted : one_slotted;
    return node->sweeps ? for_ranked : one_ranked;
}
