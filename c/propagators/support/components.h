/* Strongly connected components of directed graphs. */
#ifndef PD_PROPAGATORS_SUPPORT_COMPONENTS_H
#define PD_PROPAGATORS_SUPPORT_COMPONENTS_H

#include "propagators/support/numbering.h"

/* For a graph on the members of `nodes`: sets component[node] to the nodes of its component, unless
 * the graph is strongly connected, which is the result. This is the path-based algorithm. It treats
 * all edges of a group of nodes at once, and so takes time linear in the nodes. */
static inline bool pd_word_components(uint64_t nodes, const uint64_t *successors,
                                      uint64_t *component)
{
    struct {
        uint64_t members, successors;
    } path[64];
    size_t depth = 0;
    uint64_t unvisited = nodes, earlier = 0, members = 0, next = 0;
    for (;;) {
        if (depth != 0 && (next & earlier) != 0) {
            depth--;
            members |= path[depth].members;
            next |= path[depth].successors;
            earlier &= ~members;
            continue;
        }
        uint64_t fresh = next & unvisited;
        if (fresh != 0) {
            path[depth].members = members;
            path[depth++].successors = next;
            earlier |= members;
        } else {
            if (members == nodes)
                return true;
            PD_EACH_BIT(node, members)
                component[node] = members;
            if (depth != 0) {
                members = path[--depth].members;
                next = path[depth].successors;
                earlier &= ~members;
                continue;
            }
            if (unvisited == 0)
                return false;
            fresh = unvisited;
        }
        members = fresh & -fresh;
        next = successors[pd_lowest_bit(fresh)];
        unvisited ^= members;
    }
}

/* For a graph on 0..count - 1: gives the nodes of each component one number. The time depends on
 * the number of spans, and hardly on their length. */
pd_status pd_components(pd_store *s, const pd_spans *successors, size_t count, uint32_t *component);

#endif
