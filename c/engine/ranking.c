#include "engine/ranking.h"

bool pd_comes_before(const pd_ranking *ranking, const pd_place *a, const pd_place *b)
{
    if (a->round != b->round)
        return a->round < b->round;
    if (a->section != b->section)
        return (a->section < b->section) != ranking->is_reversed;
    const int order = pd_compare_values(a->key, b->key);
    if (order != 0)
        return (order < 0) != ranking->is_reversed;
    return ranking->is_reversed ? a->tie > b->tie : a->tie < b->tie;
}

/* Joins two trees. The `sibling` and `before` of the result are for the caller to set. */
static pd_rank *join(const pd_ranking *ranking, pd_rank *a, pd_rank *b)
{
    pd_rank *const top = pd_comes_before(ranking, &b->place, &a->place) ? b : a;
    pd_rank *const under = top == a ? b : a;
    under->before = top;
    under->sibling = top->child;
    if (top->child != NULL)
        top->child->before = under;
    top->child = under;
    return top;
}

static void add_tree(pd_ranking *ranking, pd_rank *tree)
{
    pd_rank *const first = ranking->first == NULL ? tree : join(ranking, ranking->first, tree);
    first->sibling = first->before = NULL;
    ranking->first = first;
}

/* Joins siblings in pairs, and then the pairs from the last to the first. */
static pd_rank *join_siblings(const pd_ranking *ranking, pd_rank *next)
{
    pd_rank *pairs = NULL;
    while (next != NULL) {
        pd_rank *const a = next, *const b = a->sibling;
        next = b == NULL ? NULL : b->sibling;
        pd_rank *const pair = b == NULL ? a : join(ranking, a, b);
        pair->sibling = pairs;
        pairs = pair;
    }
    pd_rank *tree = pairs;
    for (pd_rank *pair = pairs->sibling; pair != NULL; pair = next) {
        next = pair->sibling;
        tree = join(ranking, tree, pair);
    }
    return tree;
}

void pd_ranking_insert(pd_ranking *ranking, pd_rank *rank)
{
    rank->child = NULL;
    add_tree(ranking, rank);
}

void pd_ranking_remove(pd_ranking *ranking, pd_rank *rank)
{
    pd_rank *const before = rank->before;
    if (before == NULL)
        ranking->first = NULL;
    else
        *(before->child == rank ? &before->child : &before->sibling) = rank->sibling;
    if (rank->sibling != NULL)
        rank->sibling->before = before;
    if (rank->child != NULL)
        add_tree(ranking, join_siblings(ranking, rank->child));
}

const pd_rank *pd_ranking_next(const pd_rank *rank)
{
    if (rank->child != NULL)
        return rank->child;
    while (rank->sibling == NULL) {
        while (rank->before != NULL && rank->before->child != rank)
            rank = rank->before;
        if (rank->before == NULL)
            return NULL;
        rank = rank->before;
    }
    return rank->sibling;
}
