/* Strongly connected components of directed graphs. */
#ifndef PD_PROPAGATORS_SUPPORT_COMPONENTS_H
#define PD_PROPAGATORS_SUPPORT_COMPONENTS_H

#include "propagators/support/numbering.h"

/* For a graph on the members of `nodes`, with a set of successors for each: gives each node the set
 * of its component, unless the graph is strongly connected, which is the result. This is the
 * path-based algorithm. It treats all edges of a group of nodes at once, and so takes time linear
 * in the nodes. */
PD_INLINE bool pd_short_components(size_t words, const uint64_t *nodes, const uint64_t *successors,
                                   uint64_t *components)
{
    /* The members and the successors of each group on the path, but for the last. */
    uint64_t path[2 * PD_SHORT_MEMBERS * PD_SHORT_WORDS], *top = path;
    uint64_t members[PD_SHORT_WORDS] = {0}, next[PD_SHORT_WORDS] = {0};
    uint64_t earlier[PD_SHORT_WORDS] = {0}, unvisited[PD_SHORT_WORDS];
    pd_copy_members(words, unvisited, nodes);
    for (;;) {
        if (top != path && pd_share_a_member(words, next, earlier)) {
            top -= 2 * words;
            pd_unite_members(words, members, top);
            pd_unite_members(words, next, top + words);
            pd_subtract_members(words, earlier, members);
            continue;
        }
        size_t node = 0;
        if (pd_share_a_member(words, next, unvisited)) {
            pd_copy_members(words, top, members);
            pd_copy_members(words, top + words, next);
            top += 2 * words;
            pd_unite_members(words, earlier, members);
            node = pd_first_shared_member(words, next, unvisited);
        } else {
            if (pd_includes_members(words, members, nodes))
                return true;
            PD_EACH_MEMBER(member, words, members)
                pd_copy_members(words, components + member * words, members);
            if (top != path) {
                top -= 2 * words;
                pd_copy_members(words, members, top);
                pd_copy_members(words, next, top + words);
                pd_subtract_members(words, earlier, members);
                continue;
            }
            if (!pd_share_a_member(words, unvisited, nodes))
                return false;
            node = pd_first_shared_member(words, unvisited, nodes);
        }
        pd_clear_members(words, members);
        pd_add_member(members, pd_within(words, node));
        pd_drop_member(unvisited, pd_within(words, node));
        pd_copy_members(words, next, successors + node * words);
    }
}

/* For a graph on 0..count - 1: gives the nodes of each component one number. The time depends on
 * the number of spans, and hardly on their length. */
pd_status pd_components(pd_store *s, const pd_spans *successors, size_t count, uint32_t *component);

#endif
