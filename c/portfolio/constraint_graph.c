#include "portfolio/constraint_graph.h"

#include "kernel/random.h"
#include "learning/translation/translation.h"

enum {
    WIDEST_FOLLOWED_AT_ONCE = 40, /* variables of a constraint */
    FRONTIER_WINDOW = 8           /* the next node is among the oldest 1/8 of the frontier, or 8 */
};

typedef struct {
    uint32_t var, constraint;
} incidence;

void pd_make_constraint_graph(lcg_solver *l, pd_constraint_graph *g)
{
    LCG_ARRAY(incidence) incidences = {0};
    g->var_count = lcg_var_count(l);
    const size_t node_count = g->var_count + l->model->constraint_count;
    for (uint32_t i = 0; i < l->model->constraint_count; i++) {
        pd_constraint constraint;
        pd_model_constraint(l->model, i, &constraint);
        const uint32_t first = incidences.count;
        PD_EACH_VAR(var, &constraint) {
            const uint32_t own = lcg_var_owner(l, var);
            if (!lcg_is_fixed(l, lcg_view_of(2 * own, 0)) &&
                (incidences.count == first || incidences.items[incidences.count - 1].var != own))
                LCG_PUSH(l, incidences, (incidence){own, g->var_count + i});
        }
        lcg_spend(l, 16);
    }
    LCG_EXTEND(l, g->starts, node_count + 1);
    LCG_EXTEND(l, g->stamps, node_count);
    LCG_EXTEND(l, g->neighbours, 2 * (size_t)incidences.count);
    uint32_t *const starts = g->starts.items;
    LCG_EACH(pair, incidences) {
        starts[pair->var]++;
        starts[pair->constraint]++;
    }
    for (size_t node = 1; node <= node_count; node++)
        starts[node] += starts[node - 1];
    LCG_EACH(pair, incidences) {
        g->neighbours.items[--starts[pair->var]] = pair->constraint;
        g->neighbours.items[--starts[pair->constraint]] = pair->var;
    }
    LCG_FREE(l, incidences);
}

static uint32_t degree_of(const pd_constraint_graph *g, uint32_t node)
{
    return g->starts.items[node + 1] - g->starts.items[node];
}

/* A constraint is taken with a chance that falls with its width. */
static void reach_neighbours(lcg_solver *l, pd_constraint_graph *g, uint32_t node)
{
    const uint32_t *const neighbours = g->neighbours.items + g->starts.items[node];
    const uint32_t degree = degree_of(g, node);
    const uint32_t first = degree == 0 ? 0 : pd_random_index(&l->random, degree);
    for (uint32_t i = 0; i < degree; i++) {
        const uint32_t next = neighbours[first + i < degree ? first + i : first + i - degree];
        const uint32_t width = next < g->var_count ? 0 : degree_of(g, next);
        if (g->stamps.items[next] == g->stamp)
            continue;
        g->stamps.items[next] = g->stamp;
        if (width <= WIDEST_FOLLOWED_AT_ONCE ||
            pd_random_index(&l->random, width) < WIDEST_FOLLOWED_AT_ONCE)
            LCG_PUSH(l, g->frontier, next);
    }
    l->statistics.ticks += 2 * degree + 4;
}

void pd_spread_from(lcg_solver *l, pd_constraint_graph *g, uint32_t var,
                    bool (*visit)(void *context, uint32_t var), void *context)
{
    g->stamps.items[var] = ++g->stamp;
    g->frontier.count = 0;
    LCG_PUSH(l, g->frontier, var);
    for (uint32_t done = 0; done < g->frontier.count; done++) {
        const uint32_t waiting = g->frontier.count - done;
        const uint32_t window = waiting / FRONTIER_WINDOW + FRONTIER_WINDOW;
        uint32_t *const chosen =
            &g->frontier
                 .items[done + pd_random_index(&l->random, window < waiting ? window : waiting)];
        const uint32_t node = *chosen;
        *chosen = g->frontier.items[done];
        if (node < g->var_count && !visit(context, node))
            return;
        reach_neighbours(l, g, node);
    }
}
