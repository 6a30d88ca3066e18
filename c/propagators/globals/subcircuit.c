/* subcircuit(Successors, First): the nodes that are not their own successors form one cycle, if
 * there are any. Beside all_distinct, one propagator looks at the nodes that must be visited: it
 * leaves out all that they cannot reach and come back from, and keeps a path of fixed successors
 * from closing without them. It wakes on any change, and is not idempotent. */
#include "kernel/primitive.h"
#include "propagators/globals/distinct.h"
#include "propagators/support/components.h"

typedef struct {
    pd_prop base;
    pd_numbering nodes;
    pd_var *successors[];
} subcircuit;

static bool is_visited(const subcircuit *p, size_t node)
{
    return !pd_wide_contains(p->successors[node], pd_part_start(&p->nodes, node));
}

/* The fixed successor of a node, or the node itself if there is none. */
static size_t next_on_path(const subcircuit *p, size_t node)
{
    const pd_var *const x = p->successors[node];
    return pd_is_fixed(x) ? pd_index_of(&p->nodes, pd_wide_min(x)) : node;
}

static pd_status keep_to_component(pd_store *s, const subcircuit *p, size_t root)
{
    const size_t count = p->nodes.count;
    pd_spans *const arcs = pd_scratch(s, count, sizeof *arcs);
    uint32_t *const component = pd_scratch(s, count, sizeof *component);
    if (arcs == NULL || component == NULL)
        return PD_ERROR;
    for (size_t node = 0; node < count; node++)
        PD_TRY(pd_index_spans(s, &p->nodes, p->successors[node], &arcs[node]));
    PD_TRY(pd_components(s, arcs, count, component));
    for (size_t node = 0; node < count; node++)
        if (component[node] != component[root])
            PD_TRY(pd_wide_fix(s, p->successors[node], pd_part_start(&p->nodes, node)));
    return PD_OK;
}

static pd_status keep_paths_open(pd_store *s, const subcircuit *p, size_t visited)
{
    const size_t count = p->nodes.count;
    uint64_t *const entered = pd_scratch_zeros(s, pd_words_for(count), sizeof *entered);
    size_t *const next = pd_scratch(s, count, sizeof *next);
    if (entered == NULL || next == NULL)
        return PD_ERROR;
    for (size_t node = 0; node < count; node++) {
        next[node] = next_on_path(p, node);
        if (next[node] == node)
            continue;
        if (pd_has_member(entered, next[node]))
            return PD_FAILED;
        pd_add_member(entered, next[node]);
    }
    for (size_t start = 0; start < count; start++) {
        if (pd_has_member(entered, start) || next[start] == start)
            continue;
        size_t end = start, length = 1;
        for (; next[end] != end; length++)
            end = next[end];
        if (length < visited)
            PD_TRY(pd_remove_indexes(s, &p->nodes, p->successors[end], start, start));
    }
    return PD_OK;
}

static pd_status propagate(pd_store *s, pd_prop *base)
{
    const subcircuit *const p = (const subcircuit *)base;
    size_t visited = 0, root = 0;
    bool is_ground = true;
    for (size_t node = 0; node < p->nodes.count; node++) {
        is_ground &= pd_is_fixed(p->successors[node]);
        if (is_visited(p, node)) {
            visited++;
            root = node;
        }
    }
    pd_spend(s, p->nodes.count);
    if (visited != 0) {
        PD_TRY(keep_to_component(s, p, root));
        PD_TRY(keep_paths_open(s, p, visited));
    }
    return is_ground ? PD_ENTAILED : PD_OK;
}

static const pd_prop_type subcircuit_type = {
    .name = "subcircuit", .priority = PD_VERY_SLOW, .propagate = propagate};

static pd_status post_subcircuit(pd_store *s, const pd_arg *args)
{
    const size_t count = args[0].count;
    if (count == 0)
        return PD_OK;
    pd_numbering nodes;
    PD_TRY(pd_number_range(s, args[1].value, count, &nodes));
    for (size_t node = 0; node < count; node++)
        PD_TRY(pd_confine(s, &nodes, args[0].vars[node]));
    subcircuit *const p = PD_NEW_PROP(s, subcircuit, &subcircuit_type, count * sizeof(pd_var *));
    if (p == NULL)
        return PD_ERROR;
    p->nodes = nodes;
    memcpy(p->successors, args[0].vars, count * sizeof(pd_var *));
    pd_subscribe_all(s, &p->base, p->successors, count, PD_ON_DOMAIN);
    PD_TRY(pd_post(s, &p->base));
    return pd_post_all_distinct(s, args[0].vars, count);
}

const pd_primitive pd_subcircuit_primitives[] = {{"subcircuit", "Vi", post_subcircuit}, {0}};
