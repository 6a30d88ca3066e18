#include "kernel/gaps.h"

/* Higher ranks are nearer the root. A hash of the address is as good as a random number. */
static uint64_t rank_of(const pd_gap *gap)
{
    uint64_t hash = (uintptr_t)gap * UINT64_C(0x9E3779B97F4A7C15);
    hash ^= hash >> 32;
    return hash * UINT64_C(0xD6E8FEB86659FD93);
}

static pd_gap **towards(pd_gap *gap, pd_int below)
{
    return pd_lt(below, gap->below) ? &gap->left : &gap->right;
}

const pd_gap *pd_gap_from(const pd_gap *root, pd_int value)
{
    const pd_gap *found = NULL;
    for (const pd_gap *gap = root; gap != NULL;) {
        if (pd_lt(value, gap->above)) {
            found = gap;
            gap = gap->left;
        } else {
            gap = gap->right;
        }
    }
    return found;
}

/* Puts the merger of the gap's two subtrees in its place. */
static void remove_gap(pd_store *s, pd_gap **link, const pd_gap *gap)
{
    while (*link != gap)
        link = towards(*link, gap->below);
    pd_gap *left = gap->left;
    pd_gap *right = gap->right;
    while (left != NULL && right != NULL) {
        if (rank_of(left) > rank_of(right)) {
            PD_ASSIGN(s, *link, left);
            link = &left->right;
            left = *link;
        } else {
            PD_ASSIGN(s, *link, right);
            link = &right->left;
            right = *link;
        }
    }
    PD_ASSIGN(s, *link, left != NULL ? left : right);
}

/* Descends to the gap's rank, and splits the subtree there between its two sides. */
static void insert_gap(pd_store *s, pd_gap **link, pd_gap *gap)
{
    while (*link != NULL && rank_of(*link) > rank_of(gap))
        link = towards(*link, gap->below);
    pd_gap *rest = *link;
    PD_ASSIGN(s, *link, gap);
    pd_gap **left = &gap->left;
    pd_gap **right = &gap->right;
    while (rest != NULL) {
        const bool is_lower = pd_lt(rest->below, gap->below);
        pd_gap ***const side = is_lower ? &left : &right;
        PD_ASSIGN(s, **side, rest);
        *side = is_lower ? &rest->right : &rest->left;
        rest = **side;
    }
    if (*left != NULL)
        PD_ASSIGN(s, *left, NULL);
    if (*right != NULL)
        PD_ASSIGN(s, *right, NULL);
}

pd_status pd_add_gap(pd_store *s, pd_gap **root, pd_int below, pd_int above)
{
    pd_gap *const gap = pd_alloc(s, 1, sizeof *gap);
    if (gap == NULL)
        return PD_ERROR;
    gap->below = pd_keep(s, below);
    gap->above = pd_keep(s, above);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    for (const pd_gap *covered = pd_gap_from(*root, below);
         covered != NULL && pd_lt(covered->below, above); covered = pd_gap_from(*root, below))
        remove_gap(s, root, covered);
    insert_gap(s, root, gap);
    return PD_OK;
}
