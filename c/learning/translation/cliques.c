/* Programs often state all_different pair by pair. Where such a clique has no more values than
 * variables, each value must be taken, and learning could find that only in exponential time. */
#include "learning/translation/translator.h"

enum {
    LEAST_CLIQUE = 4,
    MOST_VALUES = 256,
    EFFORT_FOR_EACH_EDGE = 32
};

/* `from` and `to` are variables that differ. */
typedef struct {
    uint32_t from, to;
    bool is_covered;
} edge;

typedef struct {
    LCG_ARRAY(edge) edges; /* both ways round, sorted */
    lcg_indexes members, candidates;
    lcg_views views;
    int64_t effort;
} graph;

static int compare_edges(const void *a, const void *b)
{
    const edge *const e = a, *const f = b;
    return e->from != f->from ? LCG_ORDER(e->from, f->from) : LCG_ORDER(e->to, f->to);
}

static edge *edge_between(graph *g, uint32_t from, uint32_t to)
{
    g->effort--;
    return bsearch(&(edge){from, to, false}, g->edges.items, g->edges.count, sizeof(edge),
                   compare_edges);
}

static void read_edge(lcg_solver *l, graph *g, size_t index)
{
    pd_constraint constraint;
    lcg_linear_primitive read;
    const lcg_translator *const row = lcg_read_constraint(l, index, &constraint);
    if (row == NULL || constraint.condition.word != pd_constant_operand(1).word ||
        !lcg_read_linear(row, constraint.args, &read) || read.relation != LCG_UNEQUAL ||
        read.reification != LCG_POSTED || read.count != 2 || read.constant != 0 ||
        read.coefficients[0] != -read.coefficients[1] || read.coefficients[0] == 0)
        return;
    const pd_operand x = {read.operands[0]}, y = {read.operands[1]};
    if (!pd_operand_is_var(x) || !pd_operand_is_var(y) || x.word == y.word)
        return;
    const uint32_t from = (uint32_t)pd_operand_number(x), to = (uint32_t)pd_operand_number(y);
    LCG_PUSH(l, g->edges, (edge){from, to, false});
    LCG_PUSH(l, g->edges, (edge){to, from, false});
}

/* Greedily, from one edge. `first` is the first edge of its variable. */
static void grow_clique(lcg_solver *l, graph *g, const edge *first, const edge *seed)
{
    g->members.count = g->candidates.count = 0;
    LCG_PUSH(l, g->members, seed->from);
    for (const edge *e = first; e != g->edges.items + g->edges.count && e->from == seed->from; e++)
        LCG_PUSH(l, g->candidates, e->to);
    for (uint32_t next = seed->to;; next = g->candidates.items[0]) {
        uint32_t kept = 0;
        LCG_PUSH(l, g->members, next);
        LCG_EACH(candidate, g->candidates)
            if (edge_between(g, next, *candidate) != NULL)
                g->candidates.items[kept++] = *candidate;
        lcg_spend(l, 8 * (size_t)g->candidates.count);
        if ((g->candidates.count = kept) == 0)
            break;
    }
    LCG_EACH(from, g->members)
        LCG_EACH(to, g->members)
            if (from != to)
                edge_between(g, *from, *to)->is_covered = true;
}

static void use_clique(lcg_solver *l, graph *g)
{
    int64_t lo = INT64_MAX, hi = INT64_MIN;
    g->views.count = 0;
    LCG_EACH(var, g->members) {
        const lcg_view x = lcg_var_view(l, *var);
        LCG_PUSH(l, g->views, x);
        lo = pd_lesser64(lo, lcg_min(l, x));
        hi = pd_greater64(hi, lcg_max(l, x));
    }
    if (hi - lo < MOST_VALUES && hi - lo < 2 * (int64_t)g->views.count)
        lcg_require_needed_values(l, g->views.items, g->views.count);
}

void lcg_find_cliques(lcg_solver *l)
{
    graph g = {0};
    for (size_t i = 0; i < l->model->constraint_count; i++)
        read_edge(l, &g, i);
    LCG_SORT(g.edges, compare_edges);
    g.effort = (int64_t)EFFORT_FOR_EACH_EDGE * pd_lesser64(g.edges.count, 1 << 16);
    const edge *first = g.edges.items;
    LCG_EACH(e, g.edges) {
        first = first->from == e->from ? first : e;
        if (e->is_covered || g.effort < 0)
            continue;
        grow_clique(l, &g, first, e);
        if (g.members.count >= LEAST_CLIQUE)
            use_clique(l, &g);
    }
    LCG_FREE(l, g.edges);
}
