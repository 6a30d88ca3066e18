/* circuit(Successors, First): the successors of the nodes First, First + 1... form one cycle.
 * Three propagators share the work: all_distinct, one that keeps a path of fixed successors from
 * closing too early, and one that checks that the graph is strongly connected. */
#include "kernel/primitive.h"
#include "propagators/distinct.h"
#include "propagators/support/components.h"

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

typedef struct {
    pd_prop base;
    pd_numbering nodes;
    pd_var **successors;
} connected;

/* The two forms below wake on any change, and prune nothing. */
static pd_status check_connected_in_word(pd_store *s, pd_prop *prop)
{
    const connected *const p = (connected *)prop;
    const size_t count = p->nodes.count;
    uint64_t successors[64], component[64];
    bool all_fixed = true;
    for (size_t node = 0; node < count; node++) {
        successors[node] = pd_index_word(&p->nodes, p->successors[node], 0);
        all_fixed &= pd_is_fixed(p->successors[node]);
    }
    pd_spend(s, count);
    uint64_t nodes = 0;
    pd_fill_members(&nodes, count);
    if (!pd_word_components(nodes, successors, component))
        return PD_FAILED;
    return all_fixed ? PD_ENTAILED : PD_FIXPOINT;
}

static pd_status check_connected_anywhere(pd_store *s, pd_prop *prop)
{
    const connected *const p = (connected *)prop;
    const size_t count = p->nodes.count;
    pd_spans *const successors = pd_scratch(s, count, sizeof *successors);
    uint32_t *const component = pd_scratch(s, count, sizeof *component);
    if (successors == NULL || component == NULL)
        return PD_ERROR;
    for (size_t node = 0; node < count; node++)
        PD_TRY(pd_index_spans(s, &p->nodes, p->successors[node], &successors[node]));
    PD_TRY(pd_components(s, successors, count, component));
    bool all_fixed = true;
    for (size_t node = 0; node < count; node++) {
        if (component[node] != component[0])
            return PD_FAILED;
        all_fixed &= pd_is_fixed(p->successors[node]);
    }
    return all_fixed ? PD_ENTAILED : PD_FIXPOINT;
}

static const pd_prop_type no_subtour_type = {
    .name = "circuit", .priority = PD_LINEAR, .propagate = prevent_subtours};
static const pd_prop_type connected_in_word_type = {
    .name = "connected", .priority = PD_CUBIC, .propagate = check_connected_in_word};
static const pd_prop_type connected_anywhere_type = {
    .name = "connected", .priority = PD_VERY_SLOW, .propagate = check_connected_anywhere};

static pd_status post_no_subtour(pd_store *s, pd_numbering nodes, pd_var **successors)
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
    return pd_post(s, &p->base);
}

static pd_status post_connected(pd_store *s, pd_numbering nodes, pd_var **successors)
{
    connected *const p = PD_NEW_PROP(
        s, connected, nodes.count <= 64 ? &connected_in_word_type : &connected_anywhere_type, 0);
    if (p == NULL)
        return PD_ERROR;
    p->nodes = nodes;
    p->successors = successors;
    pd_subscribe_all(s, &p->base, successors, nodes.count, PD_ON_DOMAIN);
    return pd_post(s, &p->base);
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
    PD_TRY(post_no_subtour(s, nodes, successors));
    return post_connected(s, nodes, successors);
}

const pd_primitive pd_circuit_primitives[] = {{"circuit", "Vi", post_circuit}, {0}};
