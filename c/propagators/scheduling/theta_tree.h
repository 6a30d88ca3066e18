/* Vilim's Theta-Lambda tree: the earliest completion of a changing set of tasks, in log n time.
 *
 * The leaves stand for the tasks in order of earliest start. A task is absent, in the set Theta,
 * or grey. The grey values of a node are the largest that adding one grey task can give. */
#ifndef PD_SCHEDULING_THETA_TREE_H
#define PD_SCHEDULING_THETA_TREE_H

#include <stddef.h>
#include <stdint.h>

#include "kernel/integer.h"

/* Times, and the sum of all work, must be smaller than this in magnitude. */
#define PD_THETA_LIMIT (INT64_C(1) << 60)

typedef struct {
    int64_t work, completion, grey_work, grey_completion;
} pd_theta_node;

/* The root is nodes[1], and the leaves start at nodes[first_leaf]. */
typedef struct {
    pd_theta_node *nodes;
    size_t first_leaf;
} pd_theta_tree;

/* A tree needs twice this many nodes. */
static inline size_t pd_theta_first_leaf(uint32_t tasks)
{
    size_t first = 1;
    while (first < tasks)
        first *= 2;
    return first;
}

static inline pd_theta_node pd_theta_absent(void)
{
    return (pd_theta_node){0, -4 * PD_THETA_LIMIT, 0, -4 * PD_THETA_LIMIT};
}

static inline pd_theta_node pd_theta_member(int64_t start, int64_t work)
{
    return (pd_theta_node){work, start + work, work, start + work};
}

static inline pd_theta_node pd_theta_grey(int64_t start, int64_t work)
{
    return (pd_theta_node){0, -4 * PD_THETA_LIMIT, work, start + work};
}

static inline void pd_theta_clear(const pd_theta_tree *tree)
{
    for (size_t i = 1; i < 2 * tree->first_leaf; i++)
        tree->nodes[i] = pd_theta_absent();
}

static inline int64_t pd_theta_completion(const pd_theta_tree *tree)
{
    return tree->nodes[1].completion;
}

/* Changes a leaf, and leaves the grey values above it out of date. */
static inline void pd_theta_set(const pd_theta_tree *tree, size_t leaf, pd_theta_node value)
{
    size_t i = tree->first_leaf + leaf;
    tree->nodes[i] = value;
    for (i /= 2; i > 0; i /= 2) {
        const pd_theta_node *left = &tree->nodes[2 * i];
        const pd_theta_node *right = left + 1;
        tree->nodes[i].work = left->work + right->work;
        tree->nodes[i].completion = pd_greater64(left->completion + right->work, right->completion);
    }
}

/* The earliest completion of Theta without the task at this leaf. */
static inline int64_t pd_theta_completion_without(const pd_theta_tree *tree, size_t leaf)
{
    pd_theta_node below = pd_theta_absent();
    for (size_t i = tree->first_leaf + leaf; i > 1; i /= 2) {
        const pd_theta_node *sibling = &tree->nodes[i ^ 1];
        below.completion =
            i & 1 ? pd_greater64(sibling->completion + below.work, below.completion)
                  : pd_greater64(below.completion + sibling->work, sibling->completion);
        below.work += sibling->work;
    }
    return below.completion;
}

/* Computes all four values of an inner node from its children. */
static inline void pd_theta_combine(const pd_theta_tree *tree, size_t node)
{
    const pd_theta_node *left = &tree->nodes[2 * node];
    const pd_theta_node *right = left + 1;
    tree->nodes[node] = (pd_theta_node){
        left->work + right->work, pd_greater64(left->completion + right->work, right->completion),
        pd_greater64(left->grey_work + right->work, left->work + right->grey_work),
        pd_greater64(right->grey_completion, pd_greater64(left->completion + right->grey_work,
                                                          left->grey_completion + right->work))};
}

/* As pd_theta_set, for a tree with grey tasks. */
static inline void pd_theta_set_with_grey(const pd_theta_tree *tree, size_t leaf,
                                          pd_theta_node value)
{
    tree->nodes[tree->first_leaf + leaf] = value;
    for (size_t i = (tree->first_leaf + leaf) / 2; i > 0; i /= 2)
        pd_theta_combine(tree, i);
}

/* The leaf of the grey task behind the root's grey completion, which must exceed its completion. */
static inline size_t pd_theta_grey_leaf(const pd_theta_tree *tree)
{
    size_t i = 1;
    while (i < tree->first_leaf) {
        const int64_t completion = tree->nodes[i].grey_completion;
        const pd_theta_node *left = &tree->nodes[2 * i];
        const pd_theta_node *right = left + 1;
        i = completion == right->grey_completion ? 2 * i + 1 : 2 * i;
        if (i % 2 == 0 && completion != left->grey_completion + right->work) {
            i++; /* It is the grey work on the right that counts. */
            break;
        }
    }
    while (i < tree->first_leaf) {
        const pd_theta_node *left = &tree->nodes[2 * i];
        i = tree->nodes[i].grey_work == left->grey_work + left[1].work ? 2 * i : 2 * i + 1;
    }
    return i - tree->first_leaf;
}

#endif
