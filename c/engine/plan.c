#include "engine/plan.h"

#include <stdlib.h>

#include "engine/analysis.h"

pd_plan *pd_plan_create(void)
{
    pd_plan *const plan = calloc(1, sizeof *plan);
    if (plan != NULL)
        atomic_init(&plan->holders, 1);
    return plan;
}

void pd_plan_hold(pd_plan *plan)
{
    atomic_fetch_add(&plan->holders, 1);
}

void pd_plan_release(pd_plan *plan)
{
    if (atomic_fetch_sub(&plan->holders, 1) == 1) {
        pd_arena_destroy(&plan->memory);
        free(plan);
    }
}

void *pd_plan_take(pd_plan *plan, size_t count, size_t size)
{
    void *const block = count < UINT32_MAX ? pd_arena_take(&plan->memory, count * size) : NULL;
    return block == NULL ? NULL : memset(block, 0, count * size);
}

/* Numbers the nodes, links them to their parents, and gives each group its path. */
static bool link_nodes(pd_plan *plan, pd_node *node, size_t depth)
{
    node->id = plan->node_count++;
    for (size_t i = 0; i < node->item_count; i++) {
        node->items[i].parent = node;
        if (!link_nodes(plan, &node->items[i], depth + 1))
            return false;
    }
    if (node->kind != PD_ARCS)
        return true;
    const pd_node **const path = pd_plan_take(plan, depth + 1, sizeof(pd_node *));
    plan->groups[node->group].path = path;
    for (const pd_node *above = node; path != NULL && above != NULL; above = above->parent)
        path[depth--] = above;
    return path != NULL;
}

bool pd_plan_finish(pd_plan *plan, pd_effort effort)
{
    plan->catch_all_arcs = (pd_node){.kind = PD_ARCS, .group = plan->group_count};
    plan->catch_all = (pd_node){
        .kind = PD_WHOLE, .collection = PD_QUEUE, .items = &plan->catch_all_arcs, .item_count = 1};
    plan->groups[plan->group_count].test.kind = PD_TEST_TRUE;
    if (!link_nodes(plan, &plan->top, 0) || !link_nodes(plan, &plan->catch_all, 0))
        return false;
    pd_analyse_plan(plan, effort);
    return true;
}
