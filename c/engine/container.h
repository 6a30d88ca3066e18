/* The items of the container tree, and how a container keeps those that wait.
 *
 * Which items there are is restored by backtracking. Which of them wait is not: the tree is
 * cleared before every undo. A waiting container is never empty, and its parent is never idle. */
#ifndef PD_ENGINE_CONTAINER_H
#define PD_ENGINE_CONTAINER_H

#include "engine/description.h"
#include "engine/ranking.h"
#include "engine/reviser.h"
#include "engine/waiting_bits.h"

typedef struct pd_tree pd_tree;
typedef struct pd_container pd_container;

/* The place of an arc in one group. With dynamic groups it has one in each that it can join. */
typedef struct pd_seat {
    pd_item *leaf;
    struct pd_seat *other;
    pd_prop *prop;
    const pd_var *var;
    pd_group *group;
} pd_seat;

typedef enum {
    PD_IDLE,
    PD_WAITING,
    PD_IN_TURN /* a container that is being served; it goes back to wait if it is not emptied */
} pd_item_state;

/* A leaf, or the start of a container. */
struct pd_item {
    pd_prop *prop; /* of a leaf; NULL in a container */
    pd_item_state state;
    uint32_t slot; /* in a slotted parent */
    pd_item *next; /* in a chained parent */
    pd_container *parent;
    const pd_node *node;
    pd_container *owner; /* the parent; for a floating item, the container where its route starts */
    pd_seat *seat;       /* the first arc that came here */
    pd_rank *rank;       /* in a ranked parent */
    pd_item *next_member;
};

/* Gives a container that is not empty one turn. */
typedef pd_status pd_server(pd_tree *tree, pd_store *s, pd_container *c);

/* A container whose item has a propagator is fused, or has only one arc so far: it is a leaf. */
struct pd_container {
    pd_item item;
    pd_layout layout;
    pd_server *serve;
    union {
        struct {
            pd_item *first, **last;
        } chain;
        pd_queue propagators;
        pd_waiting_bits bits;
        pd_ranking ranking;
    };
    pd_item **slots; /* the items of a slotted container; the buckets of any */
    size_t slot_capacity;

    pd_item *first_member, *last_member;
    size_t member_count;
    const pd_place *cursor; /* where a `for` over a ranked list has come to, or NULL */
    uint64_t round;

    pd_value value;              /* that all its arcs have for the attribute of its `each` */
    pd_container *next_in_table; /* see directory.h */
};

/* The functions below take c->layout as an argument, for callers that know it to be a constant. */

PD_INLINE bool pd_is_empty(const pd_container *c, pd_layout layout)
{
    if (layout == PD_CHAINED)
        return c->chain.first == NULL;
    if (layout == PD_THREADED)
        return pd_queue_is_empty(&c->propagators);
    return layout == PD_SLOTTED ? pd_has_no_member(c->bits.word_count, c->bits.words)
                                : c->ranking.first == NULL;
}

static inline bool pd_has_waiting(const pd_container *c)
{
    return !pd_is_empty(c, c->layout);
}

void pd_push_ranked(pd_tree *tree, pd_container *c, pd_item *item);

/* Makes an item wait in its parent c. */
PD_INLINE void pd_push(pd_tree *tree, pd_container *c, pd_layout layout, pd_item *item)
{
    if (layout == PD_CHAINED) {
        item->next = NULL;
        *c->chain.last = item;
        c->chain.last = &item->next;
    } else if (layout == PD_SLOTTED) {
        pd_add_member(c->bits.words, item->slot);
    } else {
        pd_push_ranked(tree, c, item);
    }
    item->state = PD_WAITING;
}

/* Takes the first waiting item. The caller gives it a new state. */
PD_INLINE pd_item *pd_pop(pd_container *c, pd_layout layout)
{
    if (layout == PD_SLOTTED)
        return c->slots[pd_take_member(c->bits.words)];
    if (layout == PD_RANKED) {
        pd_rank *const first = c->ranking.first;
        pd_ranking_remove(&c->ranking, first);
        return first->item;
    }
    pd_item *const item = c->chain.first;
    c->chain.first = item->next;
    if (item->next == NULL)
        c->chain.last = &c->chain.first;
    return item;
}

/* Makes c an empty container of its node, with no members. */
pd_status pd_open_container(pd_store *s, pd_container *c);

/* Drops all that waits in c, and puts its propagators to sleep. */
void pd_clear_container(pd_tree *tree, pd_container *c);

/* The key by which an item is ordered in its parent. */
pd_value pd_key_of(const pd_item *item);

/* Reads the moving keys of a waiting item and of those above it again. */
void pd_update_keys(pd_item *item);

#endif
