/* circuit(Successors, First): the successors of the nodes First, First + 1... form one cycle.
 * Three propagators share the work: all_distinct, one that keeps a path of fixed successors from
 * closing too early, and one that checks that the graph is strongly connected. */
#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/components.h"

/* A subtour has at least two paths, since none may close on itself, and so has the rest. */
enum {
    MOST_PATHS_WITHOUT_CHECK = 3
};

/* Every node starts as a path of its own. */
typedef struct {
    size_t start; /* if the node ends a path: the first node */
    size_t end;   /* if the node starts a path: the last node */
} path_ends;

typedef struct {
    pd_prop base;
    pd_numbering nodes;
    pd_var **successors;
    path_ends *paths;
    size_t open; /* the nodes before it end a path */
    uint32_t ends[];
} no_subtour;

/* Joins the path that ends at `node` to the path that its successor starts. If that starts none,
 * all_distinct fails. */
static pd_status join(pd_store *s, no_subtour *p, size_t node)
{
    const size_t next = pd_index_of(&p->nodes, pd_wide_min(p->successors[node]));
    const size_t start = p->paths[node].start, end = p->paths[next].end;
    if (next == start)
        return PD_FAILED;
    PD_ASSIGN(s, p->paths[start].end, end);
    PD_ASSIGN(s, p->paths[end].start, start);
    if (p->open == 1)
        return pd_wide_fix(s, p->successors[end], pd_part_start(&p->nodes, start));
    return pd_remove_index_word(s, &p->nodes, p->successors[end], start / 64, pd_bit(start));
}

/* Wakes when a successor is fixed. Entailed once there is one path. */
static pd_status prevent_subtours(pd_store *s, pd_prop *prop)
{
    no_subtour *const p = (no_subtour *)prop;
    pd_spend(s, p->open);
    for (size_t k = p->open; k-- > 0 && p->open > 1;) {
        const uint32_t node = p->ends[k];
        if (!pd_is_fixed(p->successors[node]))
            continue;
        PD_ASSIGN(s, p->open, p->open - 1);
        p->ends[k] = p->ends[p->open];
        p->ends[p->open] = node;
        PD_TRY(join(s, p, node));
    }
    return p->open == 1 ? PD_ENTAILED : PD_OK;
}

/* Wakes on any change, and prunes nothing. It takes each path as one node, which has the name of
 * the path's start and the successors of its end. */
typedef struct {
    pd_prop base;
    const no_subtour *graph;
} connected;

/* With check_long_graph alone, the benchmark `hamilton` takes 45% more instructions. */
PD_INLINE pd_status check_short_graph(size_t words, pd_store *s, const no_subtour *g)
{
    uint64_t starts[PD_SHORT_WORDS] = {0};
    uint64_t successors[PD_SHORT_MEMBERS * PD_SHORT_WORDS];
    uint64_t components[PD_SHORT_MEMBERS * PD_SHORT_WORDS];
    for (size_t k = 0; k < g->open; k++) {
        const size_t end = g->ends[k], start = g->paths[end].start;
        pd_add_member(starts, pd_within(words, start));
        pd_domain_words(g->successors[end], g->nodes.base, words, successors + start * words);
    }
    pd_spend(s, g->open);
    return pd_short_components(words, starts, successors, components) ? PD_FIXPOINT : PD_FAILED;
}

static pd_status check_long_graph(pd_store *s, const no_subtour *g)
{
    pd_spans *const successors = pd_scratch_zeros(s, g->nodes.count, sizeof *successors);
    uint32_t *const component = pd_scratch(s, g->nodes.count, sizeof *component);
    if (successors == NULL || component == NULL)
        return PD_ERROR;
    for (size_t k = 0; k < g->open; k++) {
        const size_t end = g->ends[k];
        PD_TRY(pd_index_spans(s, &g->nodes, g->successors[end], &successors[g->paths[end].start]));
    }
    PD_TRY(pd_components(s, successors, g->nodes.count, component));
    for (size_t k = 1; k < g->open; k++)
        if (component[g->paths[g->ends[k]].start] != component[g->paths[g->ends[0]].start])
            return PD_FAILED;
    return PD_FIXPOINT;
}

static pd_status check_connected(pd_store *s, pd_prop *prop)
{
    const no_subtour *const g = ((connected *)prop)->graph;
    if (g->open <= MOST_PATHS_WITHOUT_CHECK)
        return PD_ENTAILED;
    if (g->nodes.starts != NULL || g->nodes.count > PD_SHORT_MEMBERS)
        return check_long_graph(s, g);
    return g->nodes.count <= 64 ? check_short_graph(1, s, g)
                                : check_short_graph(PD_SHORT_WORDS, s, g);
}

static const pd_prop_type no_subtour_type = {
    .name = "circuit", .priority = PD_LINEAR, .propagate = prevent_subtours};
static const pd_prop_type connected_type = {
    .name = "connected", .priority = PD_VERY_SLOW, .propagate = check_connected};

static pd_status post_connected(pd_store *s, const no_subtour *graph)
{
    connected *const p = PD_NEW_PROP(s, connected, &connected_type, 0);
    if (p == NULL)
        return PD_ERROR;
    p->graph = graph;
    pd_subscribe_all(s, &p->base, graph->successors, graph->nodes.count, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
}

static pd_status post_one_cycle(pd_store *s, pd_numbering nodes, pd_var **successors)
{
    path_ends *const paths = pd_alloc(s, nodes.count, sizeof *paths);
    no_subtour *const p =
        PD_NEW_PROP(s, no_subtour, &no_subtour_type, nodes.count * sizeof(uint32_t));
    if (paths == NULL || p == NULL)
        return PD_ERROR;
    p->nodes = nodes;
    p->successors = successors;
    p->paths = paths;
    p->open = nodes.count;
    for (uint32_t node = 0; node < nodes.count; node++) {
        paths[node] = (path_ends){node, node};
        p->ends[node] = node;
    }
    pd_subscribe_all(s, &p->base, successors, nodes.count, PD_ON_FIX);
    PD_TRY(pd_post(s, &p->base));
    return post_connected(s, p);
}

static pd_status post_circuit(pd_store *s, const pd_arg *args)
{
    const size_t count = args[0].count;
    if (count <= 1)
        return count == 0 ? PD_OK : pd_wide_fix(s, args[0].vars[0], args[1].value);
    pd_numbering nodes;
    PD_TRY(pd_number_range(s, args[1].value, count, &nodes));
    pd_var **const successors = pd_keep_vars(s, args[0].vars, count);
    if (successors == NULL)
        return PD_ERROR;
    for (size_t node = 0; node < count; node++) {
        PD_TRY(pd_confine(s, &nodes, successors[node]));
        PD_TRY(pd_remove_indexes(s, &nodes, successors[node], node, node));
    }
    PD_TRY(pd_post_all_distinct(s, args[0].vars, count));
    return post_one_cycle(s, nodes, successors);
}

const pd_primitive pd_circuit_primitives[] = {{"circuit", "Vi", post_circuit}, {0}};
