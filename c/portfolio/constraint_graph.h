/* Which variables of a learner share a constraint of the model. */
#ifndef PD_PORTFOLIO_CONSTRAINT_GRAPH_H
#define PD_PORTFOLIO_CONSTRAINT_GRAPH_H

#include "learning/solver.h"

/* The nodes are the learner's variables, and then the constraints. */
typedef struct {
    uint32_t var_count;
    lcg_indexes starts, neighbours; /* the neighbours of each node, one run after the other */
    lcg_indexes stamps, frontier;
    uint32_t stamp;
} pd_constraint_graph;

void pd_make_constraint_graph(lcg_solver *l, pd_constraint_graph *g);

/* Calls `visit` for variables, from this one outwards in a random order, until it gives false.
 * Constraints on few variables are followed sooner than those on many. */
void pd_spread_from(lcg_solver *l, pd_constraint_graph *g, uint32_t var,
                    bool (*visit)(void *context, uint32_t var), void *context);

#endif
