/* Two propagators. One keeps each path of chosen arcs from closing before it has all nodes. The
 * other looks for a set of nodes that no arc leaves or none enters. */
#include "learning/propagators/propagators.h"
#include "learning/propagators/successor_graph.h"

typedef struct {
    lcg_propagator base;
    lcg_backoff backoff;
    lcg_successor_graph graph;
    uint8_t *marks;
    uint32_t *nodes;
} circuit;

static uint32_t successor(const lcg_solver *l, const circuit *p, uint32_t node)
{
    return (uint32_t)lcg_min(l, p->graph.successors[node]);
}

enum {
    HAS_PREDECESSOR = 1,
    IS_REACHED = 2
};

/* Follows the chosen arcs from a node, to where they end or come back. The hint of an inference is
 * first * count + last, for the path that may not close. */
static bool keep_open(lcg_solver *l, const circuit *p, uint32_t first)
{
    uint32_t last = first, length = 1;
    p->marks[first] |= IS_REACHED;
    while (lcg_is_fixed(l, p->graph.successors[last]) &&
           (p->marks[successor(l, p, last)] & IS_REACHED) == 0) {
        last = successor(l, p, last);
        p->marks[last] |= IS_REACHED;
        length++;
    }
    return length == p->graph.count ||
           lcg_infer(l, &p->base, lcg_not(lcg_arc(&p->graph, last, first)),
                     (int32_t)(first * p->graph.count + last));
}

static bool prevent_subtours(lcg_solver *l, lcg_propagator *base)
{
    const circuit *const p = (const circuit *)base;
    const uint32_t events = l->trail.count;
    memset(p->marks, 0, p->graph.count);
    for (uint32_t node = 0; node < p->graph.count; node++)
        if (lcg_is_fixed(l, p->graph.successors[node]))
            p->marks[successor(l, p, node)] = HAS_PREDECESSOR;
    l->statistics.ticks += 3 * p->graph.count;
    for (uint32_t node = 0; node < p->graph.count; node++)
        if (p->marks[node] == 0 && !keep_open(l, p, node))
            return false;
    for (uint32_t node = 0; node < p->graph.count && l->trail.count == events; node++)
        if (p->marks[node] == HAS_PREDECESSOR && !keep_open(l, p, node))
            return false;
    return true;
}

/* An arc that an earlier inference of the run has fixed is true only by its bounds as yet. */
static void explain_path(lcg_solver *l, const lcg_propagator *base, int32_t hint,
                         lcg_literal needed, uint32_t position)
{
    (void)needed;
    const circuit *const p = (const circuit *)base;
    const uint32_t last = (uint32_t)hint % p->graph.count;
    for (uint32_t node = (uint32_t)hint / p->graph.count; node != last;
         node = successor(l, p, node)) {
        const lcg_literal chosen = lcg_arc(&p->graph, node, successor(l, p, node));
        if (lcg_was_true(l, chosen, position)) {
            lcg_because(l, chosen);
        } else {
            lcg_because_min(l, p->graph.successors[node]);
            lcg_because_max(l, p->graph.successors[node]);
        }
    }
}

static bool reaches_all(lcg_solver *l, const circuit *p, bool forwards)
{
    const uint32_t reached = lcg_reach(l, &p->graph, forwards, l->trail.count, p->nodes);
    if (reached == p->graph.count)
        return true;
    lcg_because_cut(l, &p->graph, forwards, p->nodes, reached);
    return lcg_conclude(l, &p->base, LCG_FALSE);
}

static bool check_connected(lcg_solver *l, lcg_propagator *base)
{
    circuit *const p = (circuit *)base;
    if (lcg_skips_run(&p->backoff))
        return true;
    const bool is_connected = reaches_all(l, p, true) && reaches_all(l, p, false);
    lcg_note_run(&p->backoff, !is_connected);
    return is_connected;
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    (void)l;
    const circuit *const p = (const circuit *)base;
    uint32_t length = 0;
    int64_t node = 0;
    do
        node = lcg_value_in(values, p->graph.successors[node]);
    while (++length < p->graph.count && node != 0);
    return node == 0 && length == p->graph.count;
}

static const lcg_propagator_type subtour_type = {.name = "no_subtour",
                                                 .priority = LCG_MODERATE,
                                                 .propagate = prevent_subtours,
                                                 .explain = explain_path,
                                                 .holds = holds,
                                                 .names_equalities = true};

static const lcg_propagator_type connected_type = {.name = "connected",
                                                   .priority = LCG_DEAR,
                                                   .propagate = check_connected,
                                                   .holds = holds,
                                                   .names_equalities = true};

void lcg_add_circuit(lcg_solver *l, const lcg_view *successors, uint32_t count)
{
    const lcg_successor_graph graph = lcg_new_successor_graph(l, successors, count);
    circuit *const subtours = LCG_NEW_PROPAGATOR(l, circuit, &subtour_type, 0);
    circuit *const connected = LCG_NEW_PROPAGATOR(l, circuit, &connected_type, 0);
    subtours->graph = connected->graph = graph;
    subtours->marks = lcg_alloc(l, count, sizeof(uint8_t));
    connected->nodes = lcg_alloc(l, count, sizeof(uint32_t));
    for (uint32_t node = 0; node < count; node++)
        connected->nodes[node] = node;
    lcg_wake_on_successors(l, &subtours->base, &graph);
    lcg_wake_on_successors(l, &connected->base, &graph);
}
