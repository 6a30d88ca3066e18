/* Bellman-Ford on a graph with the nodes x and -x for each variable. An edge of weight w from u to
 * v says v - u <= w. A shortest path with as many edges as there are nodes has a negative cycle. */
#include "kernel/cycles.h"

typedef struct node node;
typedef struct edge edge;

struct edge {
    node *to;
    pd_int weight;
    edge *next;
};

struct node {
    edge *edges;
    pd_int distance;
    size_t path_length;
    node *next_waiting;
    bool is_waiting;
};

struct pd_differences {
    pd_store *store;
    node *nodes;
    size_t sources; /* the nodes with an edge out */
    node *first_waiting, *last_waiting;
};

static node *node_of(const pd_differences *graph, int sign, const pd_var *x)
{
    return &graph->nodes[2 * (size_t)x->id + (sign < 0)];
}

static void enqueue(pd_differences *graph, node *n)
{
    if (n->is_waiting)
        return;
    n->is_waiting = true;
    n->next_waiting = NULL;
    if (graph->first_waiting == NULL)
        graph->first_waiting = n;
    else
        graph->last_waiting->next_waiting = n;
    graph->last_waiting = n;
}

static void add_edge(pd_differences *graph, node *from, node *to, pd_int weight)
{
    edge *const e = pd_scratch(graph->store, 1, sizeof *e);
    if (e == NULL)
        return;
    *e = (edge){to, weight, from->edges};
    graph->sources += from->edges == NULL;
    from->edges = e;
    enqueue(graph, from);
}

void pd_add_difference(pd_differences *graph, int x_sign, const pd_var *x, int y_sign,
                       const pd_var *y, pd_int bound)
{
    if (pd_is_fixed(x) || pd_is_fixed(y) || !pd_is_finite(bound))
        return;
    add_edge(graph, node_of(graph, -y_sign, y), node_of(graph, x_sign, x), bound);
    add_edge(graph, node_of(graph, -x_sign, x), node_of(graph, y_sign, y), bound);
}

static pd_status relax_edges(pd_differences *graph, const node *from, int64_t *budget)
{
    for (const edge *e = from->edges; e != NULL; e = e->next, --*budget) {
        PD_TRY(pd_poll(graph->store, 1));
        const pd_int distance = pd_add(graph->store, from->distance, e->weight);
        if (!pd_lt(distance, e->to->distance))
            continue;
        e->to->distance = distance;
        e->to->path_length = from->path_length + 1;
        if (e->to->path_length > graph->sources)
            return PD_FAILED;
        enqueue(graph, e->to);
    }
    return PD_OK;
}

pd_status pd_refute_by_cycle(pd_store *s, uint64_t budget)
{
    const size_t node_count = 2 * (size_t)s->var_count;
    pd_differences graph = {.store = s, .nodes = pd_scratch(s, node_count, sizeof(node))};
    if (graph.nodes == NULL)
        return PD_ERROR;
    memset(graph.nodes, 0, node_count * sizeof(node));
    for (const pd_prop *p = s->newest; p != NULL; p = p->older) {
        PD_TRY(pd_poll(s, 1));
        if (p->type->differences != NULL && !pd_is_entailed(p))
            p->type->differences(s, p, &graph);
    }
    for (int64_t left = (int64_t)budget; left > 0 && graph.first_waiting != NULL;) {
        node *const from = graph.first_waiting;
        graph.first_waiting = from->next_waiting;
        from->is_waiting = false;
        PD_TRY(relax_edges(&graph, from, &left));
    }
    return PD_OK;
}
