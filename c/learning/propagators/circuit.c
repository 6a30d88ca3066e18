/* Two propagators. One keeps each path of chosen arcs from closing before it has all nodes. The
 * other looks for a set of nodes that no arc leaves or none enters. */
#include "learning/propagators/propagators.h"
#include "learning/variables.h"

typedef struct {
    lcg_propagator base;
    lcg_backoff backoff;
    uint32_t count;
    const lcg_view *successors;
    const lcg_literal *arcs; /* from * count + to */
    uint8_t *marks;
    uint32_t *nodes;
} circuit;

static lcg_literal arc(const circuit *p, uint32_t from, uint32_t to)
{
    return p->arcs[(size_t)from * p->count + to];
}

static uint32_t successor(const lcg_solver *l, const circuit *p, uint32_t node)
{
    return (uint32_t)lcg_min(l, p->successors[node]);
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
    while (lcg_is_fixed(l, p->successors[last]) &&
           (p->marks[successor(l, p, last)] & IS_REACHED) == 0) {
        last = successor(l, p, last);
        p->marks[last] |= IS_REACHED;
        length++;
    }
    return length == p->count ||
           lcg_infer(l, &p->base, lcg_not(arc(p, last, first)), (int32_t)(first * p->count + last));
}

static bool prevent_subtours(lcg_solver *l, lcg_propagator *base)
{
    const circuit *const p = (const circuit *)base;
    const uint32_t events = l->trail.count;
    memset(p->marks, 0, p->count);
    for (uint32_t node = 0; node < p->count; node++)
        if (lcg_is_fixed(l, p->successors[node]))
            p->marks[successor(l, p, node)] = HAS_PREDECESSOR;
    l->statistics.ticks += 3 * p->count;
    for (uint32_t node = 0; node < p->count; node++)
        if (p->marks[node] == 0 && !keep_open(l, p, node))
            return false;
    for (uint32_t node = 0; node < p->count && l->trail.count == events; node++)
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
    const uint32_t last = (uint32_t)hint % p->count;
    for (uint32_t node = (uint32_t)hint / p->count; node != last; node = successor(l, p, node)) {
        const lcg_literal chosen = arc(p, node, successor(l, p, node));
        if (lcg_was_true(l, chosen, position)) {
            lcg_because(l, chosen);
        } else {
            lcg_because_min(l, p->successors[node]);
            lcg_because_max(l, p->successors[node]);
        }
    }
}

static lcg_literal directed_arc(const circuit *p, uint32_t inside, uint32_t outside, bool leaving)
{
    return leaving ? arc(p, inside, outside) : arc(p, outside, inside);
}

/* The nodes that are reached stand first in `nodes`. */
static bool reaches_all(lcg_solver *l, const circuit *p, bool forwards)
{
    uint32_t *const nodes = p->nodes;
    uint32_t reached = 1;
    for (uint32_t done = 0; done < reached && reached < p->count; done++) {
        l->statistics.ticks += p->count - reached;
        for (uint32_t i = reached; i < p->count; i++) {
            const uint32_t node = nodes[i];
            if (!lcg_is_false(l, directed_arc(p, nodes[done], node, forwards))) {
                nodes[i] = nodes[reached];
                nodes[reached++] = node;
            }
        }
    }
    if (reached == p->count)
        return true;
    for (uint32_t inside = 0; inside < reached; inside++)
        for (uint32_t outside = reached; outside < p->count; outside++)
            lcg_because(l, lcg_not(directed_arc(p, nodes[inside], nodes[outside], forwards)));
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
        node = lcg_value_in(values, p->successors[node]);
    while (++length < p->count && node != 0);
    return node == 0 && length == p->count;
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

static void add_part(lcg_solver *l, const lcg_propagator_type *type, const circuit *shared)
{
    circuit *const p = LCG_NEW_PROPAGATOR(l, circuit, type, 0);
    const lcg_propagator base = p->base;
    *p = *shared;
    p->base = base;
    for (uint32_t node = 0; node < p->count; node++)
        lcg_wake_on_bounds(l, &p->base, p->successors[node]);
}

void lcg_add_circuit(lcg_solver *l, const lcg_view *successors, uint32_t count)
{
    lcg_literal *const arcs = lcg_alloc(l, (size_t)count * count, sizeof *arcs);
    const circuit shared = {.count = count,
                            .successors = lcg_copy(l, successors, count, sizeof *successors),
                            .arcs = arcs,
                            .marks = lcg_alloc(l, count, sizeof(uint8_t)),
                            .nodes = lcg_alloc(l, count, sizeof(uint32_t))};
    for (uint32_t from = 0; from < count; from++) {
        shared.nodes[from] = from;
        for (uint32_t to = 0; to < count; to++)
            arcs[(size_t)from * count + to] = lcg_equals(l, successors[from], to);
    }
    add_part(l, &subtour_type, &shared);
    add_part(l, &connected_type, &shared);
}
