/* Strongly connected components of directed graphs. */
#ifndef PD_PROPAGATORS_SUPPORT_COMPONENTS_H
#define PD_PROPAGATORS_SUPPORT_COMPONENTS_H

#include "propagators/support/numbering.h"
#include "propagators/support/short_set.h"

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
    pd_short_copy(words, unvisited, nodes);
    for (;;) {
        if (top != path && pd_short_meets(words, next, earlier)) {
            top -= 2 * words;
            pd_short_unite(words, members, top);
            pd_short_unite(words, next, top + words);
            pd_short_subtract(words, earlier, members);
            continue;
        }
        size_t node = 0;
        if (pd_short_meets(words, next, unvisited)) {
            pd_short_copy(words, top, members);
            pd_short_copy(words, top + words, next);
            top += 2 * words;
            pd_short_unite(words, earlier, members);
            node = pd_short_first_common(words, next, unvisited);
        } else {
            if (pd_short_includes(words, members, nodes))
                return true;
            PD_EACH_MEMBER(member, words, members)
                pd_short_copy(words, components + member * words, members);
            if (top != path) {
                top -= 2 * words;
                pd_short_copy(words, members, top);
                pd_short_copy(words, next, top + words);
                pd_short_subtract(words, earlier, members);
                continue;
            }
            if (!pd_short_meets(words, unvisited, nodes))
                return false;
            node = pd_short_first_common(words, unvisited, nodes);
        }
        pd_short_clear(words, members);
        pd_short_toggle(words, members, node);
        pd_short_toggle(words, unvisited, node);
        pd_short_copy(words, next, successors + node * words);
    }
}

/* For a graph on 0..count - 1: gives the nodes of each component one number. The time depends on
 * the number of spans, and hardly on their length. */
pd_status pd_components(pd_store *s, const pd_spans *successors, size_t count, uint32_t *component);

#endif
