/* An engine description in C, with all that can be decided about it before any arc is
 * known. The host fills in the described fields, and pd_description_finish derives the others. */
#ifndef PD_ENGINE_DESCRIPTION_H
#define PD_ENGINE_DESCRIPTION_H

#include <stdatomic.h>

#include "engine/arc_attribute.h"

/* Bounds the nesting of nodes and of tests, and so all recursion over a description or a tree. */
enum {
    PD_DESCRIPTION_DEPTH = 256
};

typedef enum {
    PD_TEST_TRUE,
    PD_TEST_NOT,
    PD_TEST_AND,
    PD_TEST_OR,
    PD_TEST_IN,
    PD_TEST_COMPARE
} pd_test_kind;

enum {
    PD_IF_LESS = 1,
    PD_IF_EQUAL = 2,
    PD_IF_GREATER = 4
};

typedef struct pd_test {
    pd_test_kind kind;
    struct pd_test *parts;
    size_t part_count;
    pd_attribute attribute;
    unsigned holds_if; /* how the attribute may compare with the value */
    pd_value value;
} pd_test;

typedef enum {
    PD_ANY,
    PD_MIN,
    PD_MAX,
    PD_SUM
} pd_aggregate;

typedef enum {
    PD_NO_KEY,
    PD_KEY_SIZE,      /* aggregates sizes */
    PD_KEY_ATTRIBUTE, /* aggregates the attribute, with an aggregate for each level */
    PD_KEY_FIRST_ARC, /* derived: any one arc has the aggregated attribute */
    PD_KEY_OWN_VALUE  /* derived: the value for which `each` made the container */
} pd_key_kind;

typedef struct {
    pd_key_kind kind;
    pd_attribute attribute;
    pd_aggregate *aggregates;
    size_t aggregate_count;
} pd_key;

typedef enum {
    PD_WHOLE, /* one container */
    PD_EACH,  /* a container for each value of the attribute; the only item of its parent */
    PD_ARCS   /* the arcs of a group */
} pd_node_kind;

typedef enum {
    PD_QUEUE,
    PD_LIST,
    PD_HEAP
} pd_collection;

/* How a container keeps its waiting items. */
typedef enum {
    PD_CHAINED,  /* a queue */
    PD_THREADED, /* a queue of whole propagators, which are their own links and need no leaves */
    PD_SLOTTED,  /* a list whose order is known as it is built: a bit for each item */
    PD_RANKED    /* any other list, or a heap: a priority queue */
} pd_layout;

/* What a change makes wait. The later ways know more of the tree's shape, and so test less. */
typedef enum {
    PD_WAKE_ARCS,
    PD_WAKE_AND_NOTE_FIXED, /* arcs, under a top iterator that stops early */
    PD_WAKE_VARIABLES,      /* each variable has one list, with a bit and no leaf for each arc */
    PD_WAKE_PROPAGATORS,    /* each propagator has one leaf for all its arcs */
    PD_WAKE_INTO_QUEUES,    /* all propagators wait in threaded queues */
    PD_WAKE_INTO_BUCKETS    /* those are a slotted list's queues for the dynamic priorities */
} pd_waking;

/* What all the items of a container are, where a loop of its own serves it. */
typedef enum {
    PD_ANY_ITEMS,
    PD_SHORT_QUEUES, /* at most 64 threaded `queue(one)`, in a slotted list */
    PD_BUCKETS,      /* the same for PD_WAKE_INTO_BUCKETS */
    PD_ARC_BITS,     /* none: it is a list of PD_WAKE_VARIABLES */
    PD_VARIABLES     /* those lists */
} pd_content;

typedef struct pd_node pd_node;

struct pd_node {
    pd_node_kind kind;
    pd_attribute attribute;
    pd_collection collection;
    bool is_reversed;
    bool sweeps;  /* `for` or `wfor` */
    bool repeats; /* `wone` or `wfor` */
    pd_key key;   /* orders this node's items within their parent */
    pd_node *items;
    size_t item_count;
    size_t group; /* of PD_ARCS */

    /* Derived. */
    const pd_node *parent;
    size_t id; /* in preorder */
    pd_layout layout;
    pd_content content;
    size_t section; /* in a list, items of a lower section come first whatever their keys */

    /* From a dynamic `each` down, containers are routed: they are looked up whenever an item is
     * scheduled. That ends at the arcs, or at a container whose arcs all take the same route.
     * These items float: their parent is chosen anew each time. */
    bool is_routed;
    const pd_node *route; /* of floating items: the first routed node */
    bool is_bucket;       /* routed, but all seven containers are made in advance */

    bool is_fused;        /* the container behaves just as one arc of its propagator would */
    bool may_be_arc;      /* while the container would hold one arc, that arc stands in for it */
    bool is_queued;       /* it lies in one queue for good, and no key above it moves */
    bool has_moving_key;  /* it lies in a heap, and its key can change while it waits */
    bool has_moving_keys; /* that holds for this node or one above it */

    uint64_t most_arcs; /* the most that a PD_WHOLE has held at once, counted up to 2 */
};

typedef struct {
    pd_test test;

    /* Derived. */
    const pd_node **path; /* from a top node to the group's PD_ARCS */
    bool has_one_home; /* its propagators have no leaves, and all wait in or under one container */
    bool has_had_arcs;
} pd_group;

/* Every effort gives the same order of revisions. */
typedef enum {
    PD_AS_WRITTEN,
    PD_SIMPLIFIED, /* no container of one arc */
    PD_OPTIMISED
} pd_effort;

typedef struct pd_census pd_census;

typedef struct {
    pd_node top;
    pd_group *groups; /* with room for one more, the catch-all */
    size_t group_count;

    /* Derived. */
    pd_node catch_all, catch_all_arcs;
    size_t node_count;
    bool has_dynamic_groups;
    pd_waking waking;

    pd_census *census; /* NULL unless arcs are to be counted */
    pd_arena memory;
    atomic_size_t holders; /* a store may be freed in any thread */
} pd_description;

/* An empty description with one holder, or NULL. */
pd_description *pd_description_create(void);
void pd_description_hold(pd_description *description);
void pd_description_release(pd_description *description);

/* Zeroed memory that lasts as long as the description, or NULL. */
void *pd_description_take(pd_description *description, size_t count, size_t size);

/* Each group must be in one PD_ARCS. False if there is no memory. */
bool pd_description_finish(pd_description *description, pd_effort effort);

static inline bool pd_has_leaf_per_propagator(const pd_description *description)
{
    return description->waking >= PD_WAKE_PROPAGATORS;
}

/* Whether the node's containers have only the items that are routed to them at the moment. */
static inline bool pd_gathers(const pd_node *node)
{
    return node->is_routed || (node->item_count == 1 && node->items->is_routed);
}

#endif
