#include "learning/propagators/successor_graph.h"

#include "learning/variables.h"

lcg_successor_graph lcg_new_successor_graph(lcg_solver *l, const lcg_view *successors,
                                            uint32_t count)
{
    lcg_literal *const arcs = lcg_alloc(l, (size_t)count * count, sizeof *arcs);
    for (size_t i = 0; i < (size_t)count * count; i++)
        arcs[i] = lcg_equals(l, successors[i / count], (int64_t)(i % count));
    return (lcg_successor_graph){count, lcg_copy(l, successors, count, sizeof *successors), arcs};
}

void lcg_wake_on_successors(lcg_solver *l, lcg_propagator *p, const lcg_successor_graph *graph)
{
    for (uint32_t node = 0; node < graph->count; node++)
        lcg_wake_on_bounds(l, p, graph->successors[node]);
}

static lcg_literal is_blocked(const lcg_successor_graph *graph, bool forwards, uint32_t inside,
                              uint32_t outside)
{
    return lcg_not(forwards ? lcg_arc(graph, inside, outside) : lcg_arc(graph, outside, inside));
}

uint32_t lcg_reach(lcg_solver *l, const lcg_successor_graph *graph, bool forwards,
                   uint32_t position, uint32_t *order)
{
    const bool is_now = position == l->trail.count;
    const uint32_t count = graph->count;
    uint32_t reached = 1;
    for (uint32_t done = 0; done < reached && reached < count; done++) {
        l->statistics.ticks += count - reached;
        for (uint32_t i = reached; i < count; i++) {
            const uint32_t node = order[i];
            const lcg_literal blocked = is_blocked(graph, forwards, order[done], node);
            if (!(is_now ? lcg_is_true(l, blocked) : lcg_was_true(l, blocked, position))) {
                order[i] = order[reached];
                order[reached++] = node;
            }
        }
    }
    return reached;
}

void lcg_because_cut(lcg_solver *l, const lcg_successor_graph *graph, bool forwards,
                     const uint32_t *order, uint32_t reached)
{
    for (uint32_t inside = 0; inside < reached; inside++)
        for (uint32_t outside = reached; outside < graph->count; outside++)
            lcg_because(l, is_blocked(graph, forwards, order[inside], order[outside]));
}
