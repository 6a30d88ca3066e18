/* The graph in which each node chooses one successor, for circuit and subcircuit. */
#ifndef PD_LEARNING_PROPAGATORS_SUCCESSOR_GRAPH_H
#define PD_LEARNING_PROPAGATORS_SUCCESSOR_GRAPH_H

#include "learning/propagator.h"

typedef struct {
    uint32_t count;
    const lcg_view *successors;
    const lcg_literal *arcs; /* from * count + to */
} lcg_successor_graph;

/* At level 0. The successors count from 0. */
lcg_successor_graph lcg_new_successor_graph(lcg_solver *l, const lcg_view *successors,
                                            uint32_t count);
void lcg_wake_on_successors(lcg_solver *l, lcg_propagator *p, const lcg_successor_graph *graph);

static inline lcg_literal lcg_arc(const lcg_successor_graph *graph, uint32_t from, uint32_t to)
{
    return graph->arcs[(size_t)from * graph->count + to];
}

/* `order` has all nodes. Moves to its front those that its first one could reach, or be reached
 * from, before the event at `position`, and counts them. */
uint32_t lcg_reach(lcg_solver *l, const lcg_successor_graph *graph, bool forwards,
                   uint32_t position, uint32_t *order);

/* States that the arcs which would have taken that search further are gone. */
void lcg_because_cut(lcg_solver *l, const lcg_successor_graph *graph, bool forwards,
                     const uint32_t *order, uint32_t reached);

#endif
