/* Tarjan's algorithm on spans of edges. A bitset finds the unvisited nodes of a span, and a tree of
 * minima its least link. */
#include "propagators/support/components.h"

#define NO_LINK UINT32_MAX

typedef struct {
    uint32_t node;
    uint32_t place; /* on the stack of unfinished nodes, and the node's first link */
    size_t span;    /* the first that may still hold unvisited nodes */
} visit;

typedef struct {
    const pd_spans *successors;
    size_t count;
    uint64_t *unvisited;
    uint32_t *links; /* node i at count + i; entry k is the lesser of 2k and 2k + 1 */
    uint32_t *stack;
    visit *path;
    size_t height, depth;
} search;

static uint32_t lesser(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static void set_link(search *g, size_t node, uint32_t link)
{
    for (size_t k = g->count + node; k != 0 && g->links[k] != link; k /= 2) {
        g->links[k] = link;
        link = lesser(link, g->links[k ^ 1]);
    }
}

static uint32_t least_link(const search *g, pd_span span)
{
    uint32_t least = NO_LINK;
    for (size_t lo = g->count + span.first, end = g->count + span.last + 1; lo < end;
         lo = (lo + 1) / 2, end /= 2)
        least = lesser(least, lesser(g->links[lo], g->links[end - 1]));
    return least;
}

static void enter(search *g, size_t node)
{
    pd_drop_member(g->unvisited, node);
    set_link(g, node, (uint32_t)g->height);
    g->path[g->depth++] = (visit){(uint32_t)node, (uint32_t)g->height, 0};
    g->stack[g->height++] = (uint32_t)node;
}

static bool descend(search *g)
{
    visit *const top = &g->path[g->depth - 1];
    for (const pd_spans list = g->successors[top->node]; top->span < list.count; top->span++) {
        const pd_span span = list.spans[top->span];
        const size_t next = pd_next_member(g->unvisited, span.first, span.last);
        if (next <= span.last) {
            enter(g, next);
            return true;
        }
    }
    return false;
}

static void leave(search *g, uint32_t *component)
{
    const visit top = g->path[--g->depth];
    uint32_t link = top.place;
    PD_EACH_SPAN(span, g->successors[top.node])
        link = lesser(link, least_link(g, *span));
    if (link < top.place) {
        set_link(g, top.node, link);
        return;
    }
    while (g->height > top.place) {
        const uint32_t member = g->stack[--g->height];
        set_link(g, member, NO_LINK);
        component[member] = top.node;
    }
}

pd_status pd_components(pd_store *s, const pd_spans *successors, size_t count, uint32_t *component)
{
    search g = {.successors = successors,
                .count = count,
                .unvisited = pd_scratch(s, pd_words_for(count), sizeof *g.unvisited),
                .links = pd_scratch(s, 2 * count, sizeof *g.links),
                .stack = pd_scratch(s, count, sizeof *g.stack),
                .path = pd_scratch(s, count, sizeof *g.path)};
    if (g.unvisited == NULL || g.links == NULL || g.stack == NULL || g.path == NULL)
        return PD_ERROR;
    pd_fill_members(g.unvisited, count);
    for (uint32_t node = 0; node < count; node++) {
        if (successors[node].count == 0) {
            pd_drop_member(g.unvisited, node);
            component[node] = node;
        }
    }
    memset(g.links, 0xFF, 2 * count * sizeof *g.links);
    for (size_t root = 0; root < count; root++) {
        if (pd_has_member(g.unvisited, root))
            enter(&g, root);
        while (g.depth != 0) {
            if (descend(&g))
                continue;
            PD_TRY(pd_poll(s, 1 + successors[g.path[g.depth - 1].node].count));
            leave(&g, component);
        }
    }
    return PD_OK;
}
