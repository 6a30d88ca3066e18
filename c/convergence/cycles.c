/* Bellman-Ford on a graph with a node for each multiple a * x that is mentioned. An edge of weight
 * w from u to v says v - u <= w. A shortest path with as many edges as there are nodes has a
 * negative cycle. */
#include "convergence/cycles.h"

#include "convergence/differences.h"
#include "convergence/residues.h"

typedef struct node node;
typedef struct edge edge;
typedef struct alternatives alternatives;

struct edge {
    node *to;
    pd_int weight;
    edge *next;
};

struct node {
    int64_t coefficient;
    node *next_multiple, *older;
    edge *edges;
    pd_int distance;
    size_t path_length;
    node *next_waiting;
    bool is_waiting;
};

/* One of the two edges of weight 0 holds. */
struct alternatives {
    node *from[2], *to;
    alternatives *next;
};

struct pd_differences {
    pd_store *store;
    node **multiples; /* by the id of the variable */
    node *newest;
    size_t node_count;
    node *first_waiting, *last_waiting;
    int64_t budget;
    alternatives *alternatives;
    pd_congruent_sum *congruences;
};

/* NULL, with the fault set, on error. */
static node *node_of(pd_differences *graph, int64_t coefficient, const pd_var *x)
{
    node **const multiples = &graph->multiples[x->id];
    for (node *n = *multiples; n != NULL; n = n->next_multiple, pd_spend(graph->store, 1))
        if (n->coefficient == coefficient)
            return n;
    node *const n = pd_scratch(graph->store, 1, sizeof *n);
    if (n != NULL) {
        *n = (node){coefficient, .next_multiple = *multiples, .older = graph->newest};
        *multiples = graph->newest = n;
        graph->node_count++;
    }
    return n;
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
    if (e != NULL && from != NULL && to != NULL) {
        *e = (edge){to, weight, from->edges};
        from->edges = e;
    }
}

void pd_add_difference(pd_differences *graph, int64_t a, const pd_var *x, int64_t b,
                       const pd_var *y, pd_int bound)
{
    if (pd_is_fixed(x) || pd_is_fixed(y) || !pd_is_finite(bound))
        return;
    add_edge(graph, node_of(graph, -b, y), node_of(graph, a, x), bound);
    add_edge(graph, node_of(graph, -a, x), node_of(graph, b, y), bound);
}

void pd_add_alternatives(pd_differences *graph, int direction, const pd_var *z, int x_sign,
                         const pd_var *x, int y_sign, const pd_var *y)
{
    alternatives *const either = pd_scratch(graph->store, 1, sizeof *either);
    if (either == NULL || pd_is_fixed(x) || pd_is_fixed(y) || pd_is_fixed(z))
        return;
    *either = (alternatives){{node_of(graph, (int64_t)direction * x_sign, x),
                              node_of(graph, (int64_t)direction * y_sign, y)},
                             node_of(graph, direction, z),
                             graph->alternatives};
    graph->alternatives = either;
}

void pd_add_congruence(pd_differences *graph, const pd_term *terms, size_t count, pd_int constant,
                       pd_int modulus)
{
    pd_list_congruent_sum(graph->store, &graph->congruences, terms, count, constant, modulus);
}

static pd_status relax_edges(pd_differences *graph, const node *from)
{
    for (const edge *e = from->edges; e != NULL; e = e->next, graph->budget--) {
        PD_TRY(pd_poll(graph->store, 1));
        const pd_int distance = pd_add(graph->store, from->distance, e->weight);
        if (!pd_lt(distance, e->to->distance))
            continue;
        e->to->distance = distance;
        e->to->path_length = from->path_length + 1;
        if (e->to->path_length >= graph->node_count)
            return PD_FAILED;
        enqueue(graph, e->to);
    }
    return PD_OK;
}

static pd_status refute_by_cycle(pd_differences *graph)
{
    graph->first_waiting = NULL;
    for (node *n = graph->newest; n != NULL; n = n->older, graph->budget--) {
        n->distance = pd_small(0);
        n->path_length = 0;
        n->is_waiting = false;
        enqueue(graph, n);
    }
    while (graph->budget > 0 && graph->first_waiting != NULL) {
        node *const from = graph->first_waiting;
        graph->first_waiting = from->next_waiting;
        from->is_waiting = false;
        PD_TRY(relax_edges(graph, from));
    }
    return PD_OK;
}

static pd_status refute_with_edge(pd_differences *graph, node *from, node *to)
{
    edge supposed = {to, pd_small(0), from->edges};
    from->edges = &supposed;
    const pd_status status = refute_by_cycle(graph);
    from->edges = supposed.next;
    return status;
}

static pd_status refute_alternatives(pd_differences *graph, const alternatives *either)
{
    const pd_status first = refute_with_edge(graph, either->from[0], either->to);
    return first == PD_FAILED ? refute_with_edge(graph, either->from[1], either->to) : first;
}

pd_status pd_take_shortcut(pd_store *s, uint64_t budget)
{
    pd_differences graph = {s, pd_scratch(s, s->var_count, sizeof(node *)),
                            .budget = (int64_t)budget};
    if (graph.multiples == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < s->var_count; i++)
        graph.multiples[i] = NULL;
    for (const pd_prop *p = s->newest; p != NULL; p = p->older) {
        if (p->type->differences != NULL && !pd_is_entailed(p))
            p->type->differences(s, p, &graph);
        PD_TRY(pd_poll(s, 1));
    }
    PD_TRY(refute_by_cycle(&graph));
    for (const alternatives *a = graph.alternatives; a != NULL && graph.budget > 0; a = a->next)
        PD_TRY(refute_alternatives(&graph, a));
    return pd_narrow_to_residues(s, graph.congruences, budget);
}
