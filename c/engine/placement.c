#include "engine/placement.h"

#include "engine/groups.h"
#include "engine/schedule.h"

void *pd_reserve_pointers(pd_store *s, void *array, size_t *capacity, size_t index)
{
    if (index < *capacity)
        return array;
    const size_t larger = 2 * index + 2;
    void *const moved = pd_alloc(s, larger, sizeof(void *));
    if (moved == NULL)
        return NULL;
    if (array != NULL)
        memcpy(moved, array, *capacity * sizeof(void *));
    PD_ASSIGN(s, *capacity, larger);
    return moved;
}

static pd_status fill_slot(pd_store *s, pd_container *c, size_t slot, pd_item *item)
{
    pd_item **const slots = pd_reserve_pointers(s, c->slots, &c->slot_capacity, slot);
    if (slots == NULL)
        return PD_ERROR;
    if (slots != c->slots)
        PD_ASSIGN(s, c->slots, slots);
    slots[slot] = item;
    item->slot = (uint32_t)slot;
    return c->layout == PD_SLOTTED ? pd_reserve_waiting_bit(s, &c->bits, slot) : PD_OK;
}

/* An idle leaf, or a container that is not yet open. NULL on error. */
static pd_item *new_item(pd_tree *tree, pd_container *owner, const pd_node *node, pd_seat *seat)
{
    const size_t bytes = node->kind == PD_ARCS ? sizeof(pd_item) : sizeof(pd_container);
    const bool is_ranked = node->parent != NULL && node->parent->layout == PD_RANKED;
    pd_item *const item = pd_alloc(tree->store, 1, bytes + (is_ranked ? sizeof(pd_rank) : 0));
    if (item == NULL)
        return NULL;
    *item = (pd_item){.parent = owner, .node = node, .owner = owner, .seat = seat};
    if (is_ranked) {
        item->rank = (pd_rank *)((char *)item + bytes);
        item->rank->item = item;
        item->rank->place = (pd_place){.section = node->section, .tie = ++tree->clock};
    }
    return item;
}

static pd_status open_with_buckets(pd_tree *tree, pd_container *c)
{
    PD_TRY(pd_open_container(tree->store, c));
    const pd_node *const node = c->item.node;
    if (node->item_count == 0 || !node->items->is_bucket)
        return PD_OK;
    for (size_t priority = PD_PRIORITIES; priority-- > 0;) {
        pd_container *const bucket = (pd_container *)new_item(tree, c, node->items, NULL);
        if (bucket == NULL)
            return PD_ERROR;
        bucket->value.number = (int64_t)priority + 1;
        PD_TRY(pd_open_container(tree->store, bucket));
        PD_TRY(fill_slot(tree->store, c, priority, &bucket->item));
    }
    return PD_OK;
}

static size_t slot_for(const pd_container *c, const pd_item *item)
{
    switch (item->node->kind) {
    case PD_ARCS:
        return c->member_count;
    case PD_EACH:
        return item->seat->prop->priority;
    default:
        return item->node->section;
    }
}

static pd_status add_member(pd_store *s, pd_container *c, pd_item *item)
{
    if (item->node->route != NULL)
        return PD_OK;
    if (c->layout == PD_SLOTTED)
        PD_TRY(fill_slot(s, c, slot_for(c, item), item));
    pd_item **const end = c->member_count == 0 ? &c->first_member : &c->last_member->next_member;
    PD_ASSIGN(s, *end, item);
    PD_ASSIGN(s, c->last_member, item);
    PD_ASSIGN(s, c->member_count, c->member_count + 1);
    return PD_OK;
}

static void leave_directory(pd_store *s, void *container)
{
    pd_directory_remove(&((pd_tree *)s->engine)->directory, container);
}

/* Such a container need not be in the directory. */
static bool is_met_once(const pd_tree *tree, const pd_node *node)
{
    return node->is_fused && pd_has_leaf_per_propagator(tree->description);
}

/* A member of `owner` that is not yet open. NULL on error. */
static pd_container *new_container(pd_tree *tree, pd_container *owner, const pd_node *node,
                                   pd_seat *seat, pd_value value)
{
    pd_store *const s = tree->store;
    pd_container *const c = (pd_container *)new_item(tree, owner, node, seat);
    if (c == NULL)
        return NULL;
    c->value = value;
    if (add_member(s, owner, &c->item) != PD_OK)
        return NULL;
    if (is_met_once(tree, node))
        return c;
    if (pd_directory_add(&tree->directory, s, c) != PD_OK)
        return NULL;
    if (pd_on_undo(s, leave_directory, c) == PD_OK)
        return c;
    leave_directory(s, c);
    return NULL;
}

static pd_status sit(pd_store *s, pd_seat *seat, pd_item *leaf)
{
    leaf->prop = seat->prop;
    PD_ASSIGN(s, seat->leaf, leaf);
    return PD_OK;
}

static pd_status place(pd_tree *tree, pd_seat *seat, pd_container *c, size_t level);

/* An arc has stood in for the container c, which now gets a second one. */
static pd_status unfold(pd_tree *tree, pd_container *c, size_t level)
{
    pd_seat *const seat = c->item.seat;
    PD_ASSIGN(tree->store, c->item.prop, NULL);
    PD_TRY(pd_open_container(tree->store, c));
    PD_TRY(place(tree, seat, c, level));
    if (c->item.state == PD_WAITING)
        pd_make_wait(tree, seat->leaf, seat);
    return PD_OK;
}

/* Finds or makes the leaf of a seat under c, the container at `level` of its path. */
static pd_status place(pd_tree *tree, pd_seat *seat, pd_container *c, size_t level)
{
    pd_store *const s = tree->store;
    const pd_node *node = NULL;
    while ((node = seat->group->path[++level])->kind != PD_ARCS) {
        if (node->is_routed)
            continue;
        if (node->parent->layout == PD_THREADED)
            break;
        const pd_value value = pd_value_for(node, seat);
        pd_container *inner =
            is_met_once(tree, node) ? NULL : pd_directory_find(&tree->directory, c, node, value);
        if (inner == NULL) {
            inner = new_container(tree, c, node, seat, value);
            if (inner == NULL)
                return PD_ERROR;
            if (node->is_fused || node->may_be_arc)
                return sit(s, seat, &inner->item);
            PD_TRY(open_with_buckets(tree, inner));
        } else if (node->is_fused) {
            return sit(s, seat, &inner->item);
        } else if (inner->item.prop != NULL) {
            PD_TRY(unfold(tree, inner, level));
        }
        c = inner;
    }
    if (node->parent->layout == PD_THREADED || c->item.node->content == PD_ARC_BITS) {
        seat->leaf = &c->item;
        return PD_OK;
    }
    pd_item *const leaf = new_item(tree, c, node, seat);
    if (leaf == NULL)
        return PD_ERROR;
    PD_TRY(add_member(s, c, leaf));
    return sit(s, seat, leaf);
}

static pd_container *new_root(pd_tree *tree, const pd_node *node)
{
    pd_container *const root = (pd_container *)new_item(tree, NULL, node, NULL);
    if (root == NULL || open_with_buckets(tree, root) != PD_OK)
        return NULL;
    root->item.state = PD_IN_TURN;
    return root;
}

static pd_status plant(pd_tree *tree, pd_store *s)
{
    tree->arc_counts = pd_alloc(s, tree->description->node_count, sizeof *tree->arc_counts);
    tree->homes = pd_alloc(s, tree->description->group_count + 1, sizeof(pd_item *));
    tree->catch_all = new_root(tree, &tree->description->catch_all);
    pd_container *const top = new_root(tree, &tree->description->top);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    PD_ASSIGN(s, tree->top, top);
    return PD_OK;
}

pd_status pd_seat_arc(pd_tree *tree, pd_prop *p, const pd_var *x, uint64_t count, pd_seat **seats)
{
    pd_description *const description = tree->description;
    if (tree->top == NULL)
        PD_TRY(plant(tree, tree->store));
    pd_answer answer = PD_NO;
    for (pd_group *group = description->groups; answer != PD_YES; group++) {
        answer = pd_test_arc(&group->test, p, x, PD_EVER);
        if (answer == PD_NO)
            continue;
        pd_seat *const seat = *seats = pd_alloc(tree->store, 1, sizeof *seat);
        if (seat == NULL)
            return PD_ERROR;
        *seat = (pd_seat){.prop = p, .var = x, .group = group};
        seats = &seat->other;
        pd_count_arcs(tree, group, count);
        PD_TRY(place(tree, seat, group->path[0] == &description->top ? tree->top : tree->catch_all,
                     0));
    }
    return PD_OK;
}
