#include "engine/description.h"

#include <stdlib.h>

#include "engine/analysis.h"

pd_description *pd_description_create(void)
{
    pd_description *const description = calloc(1, sizeof *description);
    if (description != NULL)
        atomic_init(&description->holders, 1);
    return description;
}

void pd_description_hold(pd_description *description)
{
    atomic_fetch_add(&description->holders, 1);
}

void pd_description_release(pd_description *description)
{
    if (atomic_fetch_sub(&description->holders, 1) == 1) {
        pd_arena_destroy(&description->memory);
        free(description);
    }
}

void *pd_description_take(pd_description *description, size_t count, size_t size)
{
    void *const block =
        count < UINT32_MAX ? pd_arena_take(&description->memory, count * size) : NULL;
    return block == NULL ? NULL : memset(block, 0, count * size);
}

/* Numbers the nodes, links them to their parents, and gives each group its path. */
static bool link_nodes(pd_description *description, pd_node *node, size_t depth)
{
    node->id = description->node_count++;
    for (size_t i = 0; i < node->item_count; i++) {
        node->items[i].parent = node;
        if (!link_nodes(description, &node->items[i], depth + 1))
            return false;
    }
    if (node->kind != PD_ARCS)
        return true;
    const pd_node **const path = pd_description_take(description, depth + 1, sizeof(pd_node *));
    description->groups[node->group].path = path;
    for (const pd_node *above = node; path != NULL && above != NULL; above = above->parent)
        path[depth--] = above;
    return path != NULL;
}

bool pd_description_finish(pd_description *description, pd_effort effort)
{
    description->catch_all_arcs = (pd_node){.kind = PD_ARCS, .group = description->group_count};
    description->catch_all = (pd_node){.kind = PD_WHOLE,
                                       .collection = PD_QUEUE,
                                       .items = &description->catch_all_arcs,
                                       .item_count = 1};
    description->groups[description->group_count].test.kind = PD_TEST_TRUE;
    if (!link_nodes(description, &description->top, 0) ||
        !link_nodes(description, &description->catch_all, 0))
        return false;
    pd_analyse_description(description, effort);
    return true;
}
