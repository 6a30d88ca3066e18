#include "propagators/linear/links.h"

enum {
    BLOCK_STEP = 4, /* doubling would leave a third of the room unused */
    LARGEST_BLOCK = 64
};

pd_links *pd_links_for(pd_store *s, pd_var *x, const pd_prop_type *type, pd_events events)
{
    pd_links *const list = (pd_links *)pd_fused_for(s, x, type, sizeof *list, events);
    if (list != NULL)
        list->x = x;
    return list;
}

static pd_status add_block(pd_store *s, pd_links *list)
{
    const uint32_t larger = (list->newest == NULL ? 0 : list->newest->capacity) + BLOCK_STEP;
    const uint32_t capacity = larger < LARGEST_BLOCK ? larger : LARGEST_BLOCK;
    pd_link_block *const block = pd_alloc(s, 1, sizeof *block + capacity * sizeof(pd_link));
    if (block == NULL)
        return PD_ERROR;
    *block = (pd_link_block){.older = list->newest, .capacity = capacity};
    PD_ASSIGN(s, list->newest, block);
    PD_ASSIGN(s, list->room, list->room + capacity);
    return PD_OK;
}

pd_status pd_add_link(pd_store *s, pd_links *list, pd_link link)
{
    if (list == NULL)
        return PD_ERROR;
    if (list->newest == NULL || list->newest->count == list->newest->capacity)
        PD_TRY(add_block(s, list));
    pd_link_block *const block = list->newest;
    pd_save(s, &block->count);
    block->links[block->count++] = link;
    return PD_OK;
}

pd_status pd_blame_link(const pd_link *link, const pd_prop_type *twin, pd_status status)
{
    for (pd_fused *fused = link->var->fused; fused != NULL; fused = fused->next)
        if (fused->base.type == twin && status == PD_FAILED)
            fused->base.failures++;
    return status;
}
