/* A node is visited if it is not its own successor. One propagator keeps each path of chosen arcs
 * from closing while a visited node is off it. The other leaves out the nodes that a visited one
 * cannot reach, or be reached from. */
#include "learning/propagators/propagators.h"
#include "learning/propagators/successor_graph.h"

#define NO_NODE UINT32_MAX

typedef struct {
    lcg_propagator base;
    lcg_backoff backoff;
    lcg_successor_graph graph;

    /* Working space. A run may be asked for a reason, so that has its own. */
    uint32_t *next, *paths; /* the chosen successor; the first node of the node's path */
    bool *is_entered;
    uint32_t *order, *order_for_reasons;
} subcircuit;

static lcg_literal is_visited(const subcircuit *p, uint32_t node)
{
    return lcg_not(lcg_arc(&p->graph, node, node));
}

static void because_path(lcg_solver *l, const subcircuit *p, uint32_t first, uint32_t last)
{
    for (uint32_t node = first; node != last; node = p->next[node])
        lcg_because(l, lcg_arc(&p->graph, node, p->next[node]));
}

/* Follows the chosen arcs from a node, to where they end or come back. */
static bool keep_open(lcg_solver *l, const subcircuit *p, uint32_t first)
{
    uint32_t last = first;
    p->paths[first] = first;
    while (p->next[last] != NO_NODE && p->paths[p->next[last]] == NO_NODE) {
        last = p->next[last];
        p->paths[last] = first;
    }
    const lcg_literal closing = lcg_arc(&p->graph, last, first);
    if (last == first || lcg_is_false(l, closing))
        return true;
    l->statistics.ticks += p->graph.count;
    for (uint32_t other = 0; other < p->graph.count; other++) {
        const lcg_literal is_on_tour = is_visited(p, other);
        if (p->paths[other] == first || lcg_is_false(l, is_on_tour))
            continue;
        if (lcg_is_true(l, is_on_tour)) {
            because_path(l, p, first, last);
            lcg_because(l, is_on_tour);
            return lcg_conclude(l, &p->base, lcg_not(closing));
        }
        if (lcg_is_true(l, closing)) {
            because_path(l, p, first, last);
            lcg_because(l, closing);
            if (!lcg_conclude(l, &p->base, lcg_not(is_on_tour)))
                return false;
        }
    }
    return true;
}

static bool prevent_subtours(lcg_solver *l, lcg_propagator *base)
{
    const subcircuit *const p = (const subcircuit *)base;
    memset(p->is_entered, 0, p->graph.count * sizeof *p->is_entered);
    for (uint32_t node = 0; node < p->graph.count; node++) {
        const uint32_t least = (uint32_t)lcg_min(l, p->graph.successors[node]);
        const bool is_chosen = least != node && lcg_is_true(l, lcg_arc(&p->graph, node, least));
        p->next[node] = is_chosen ? least : NO_NODE;
        p->paths[node] = NO_NODE;
        p->is_entered[least] |= is_chosen;
    }
    l->statistics.ticks += 3 * (uint64_t)p->graph.count;
    for (uint32_t node = 0; node < p->graph.count; node++)
        if (p->next[node] != NO_NODE && !p->is_entered[node] && !keep_open(l, p, node))
            return false;
    for (uint32_t node = 0; node < p->graph.count; node++)
        if (p->next[node] != NO_NODE && p->paths[node] == NO_NODE && !keep_open(l, p, node))
            return false;
    return true;
}

/* A search is 2 * root + 1 forwards, and 2 * root backwards. It is also the hint. */
static uint32_t reach(lcg_solver *l, const subcircuit *p, uint32_t search, uint32_t position,
                      uint32_t *order)
{
    for (uint32_t node = 0; node < p->graph.count; node++)
        order[node] = node;
    order[search / 2] = 0;
    order[0] = search / 2;
    return lcg_reach(l, &p->graph, search % 2 != 0, position, order);
}

static void explain_cut(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                        uint32_t position)
{
    (void)needed;
    const subcircuit *const p = (const subcircuit *)base;
    const uint32_t search = (uint32_t)hint;
    const uint32_t reached = reach(l, p, search, position, p->order_for_reasons);
    lcg_because(l, is_visited(p, search / 2));
    lcg_because_cut(l, &p->graph, search % 2 != 0, p->order_for_reasons, reached);
}

static bool leave_out_unreached(lcg_solver *l, const subcircuit *p, uint32_t search)
{
    for (uint32_t i = reach(l, p, search, l->trail.count, p->order); i < p->graph.count; i++)
        if (!lcg_infer(l, &p->base, lcg_not(is_visited(p, p->order[i])), (int32_t)search))
            return false;
    return true;
}

static bool keep_connected(lcg_solver *l, lcg_propagator *base)
{
    subcircuit *const p = (subcircuit *)base;
    uint32_t root = 0;
    if (lcg_skips_run(&p->backoff))
        return true;
    while (root < p->graph.count && !lcg_is_true(l, is_visited(p, root)))
        root++;
    const uint32_t events = l->trail.count;
    const bool is_possible = root == p->graph.count || (leave_out_unreached(l, p, 2 * root + 1) &&
                                                        leave_out_unreached(l, p, 2 * root));
    lcg_note_run(&p->backoff, !is_possible || l->trail.count != events);
    return is_possible;
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const subcircuit *const p = (const subcircuit *)base;
    uint32_t visited = 0, root = 0, length = 0;
    for (uint32_t node = 0; node < p->graph.count; node++) {
        if (lcg_value_in(values, p->graph.successors[node]) != node) {
            visited++;
            root = node;
        }
    }
    int64_t node = root;
    do
        node = lcg_value_in(values, p->graph.successors[node]);
    while (++length < visited && node != root);
    return visited == 0 || (node == root && length == visited);
}

static const lcg_propagator_type subtour_type = {.name = "one_tour",
                                                 .priority = LCG_MODERATE,
                                                 .propagate = prevent_subtours,
                                                 .holds = holds,
                                                 .names_equalities = true};

static const lcg_propagator_type connected_type = {.name = "connected_tour",
                                                   .priority = LCG_DEAR,
                                                   .propagate = keep_connected,
                                                   .explain = explain_cut,
                                                   .holds = holds,
                                                   .names_equalities = true};

static subcircuit *add_part(lcg_solver *l, const lcg_propagator_type *type,
                            lcg_successor_graph graph)
{
    subcircuit *const p = LCG_NEW_PROPAGATOR(l, subcircuit, type, 0);
    p->graph = graph;
    lcg_wake_on_successors(l, &p->base, &graph);
    for (uint32_t node = 0; node < graph.count; node++)
        if (lcg_is_open(l, is_visited(p, node)))
            lcg_wake_when(l, &p->base, is_visited(p, node), 0);
    return p;
}

void lcg_add_subcircuit(lcg_solver *l, const lcg_view *successors, uint32_t count)
{
    const lcg_successor_graph graph = lcg_new_successor_graph(l, successors, count);
    subcircuit *const subtours = add_part(l, &subtour_type, graph);
    subtours->next = lcg_alloc(l, count, sizeof(uint32_t));
    subtours->paths = lcg_alloc(l, count, sizeof(uint32_t));
    subtours->is_entered = lcg_alloc(l, count, sizeof(bool));
    subcircuit *const connected = add_part(l, &connected_type, graph);
    connected->order = lcg_alloc(l, count, sizeof(uint32_t));
    connected->order_for_reasons = lcg_alloc(l, count, sizeof(uint32_t));
}
