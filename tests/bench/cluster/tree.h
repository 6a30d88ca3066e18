/* A real search, cut into measured pieces.
 *
 * A worker searches for one interval between looks, and then gives all its open choices away. What
 * it has left is a piece again, and so is each gift. */
#ifndef BENCH_CLUSTER_TREE_H
#define BENCH_CLUSTER_TREE_H

#include "cluster/counter.h"

/* Its children are the gifts, the oldest first, and last what the worker had left. */
typedef struct piece {
    double time; /* in microseconds, as all times here */
    struct piece *children;
    size_t child_count;
    size_t depth; /* the steps of its route */
} piece;

typedef struct {
    piece root;
    double time;  /* of the whole search in one piece, and also the sum over the pieces */
    double setup; /* what it costs, on average, to start a subproblem from its route */
} tree;

/* Exits if the pieces do not have the count of the whole. */
tree measure_tree(const pd_job *job);

/* Exits unless it is true. */
void insist(bool condition, const char *complaint);

#endif
