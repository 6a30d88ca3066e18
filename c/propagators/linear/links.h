/* A fused propagator as the list of its variable's links to other variables. One event then costs
 * one run over adjacent memory, where separate propagators would each go through the queue. */
#ifndef PD_PROPAGATORS_LINEAR_LINKS_H
#define PD_PROPAGATORS_LINEAR_LINKS_H

#include "kernel/propagator.h"

typedef struct {
    pd_var *var;
    union {
        int64_t offset;
        struct {
            int32_t first_offset;
            uint32_t offsets; /* bit i stands for first_offset + i */
        };
    };
} pd_link;

typedef struct pd_link_block {
    struct pd_link_block *older;
    uint32_t count, capacity; /* backtrackable, as one word */
    pd_link links[];
} pd_link_block;

typedef struct {
    pd_fused base;
    pd_var *x;
    pd_link_block *newest; /* backtrackable */
    size_t room;           /* backtrackable: the capacity of all blocks */
} pd_links;

/* `break` does not leave it. */
#define PD_EACH_LINK(link, list)                                                                   \
    for (const pd_link_block *link##_block = (list)->newest; link##_block != NULL;                 \
         link##_block = link##_block->older)                                                       \
        for (const pd_link *(link) = link##_block->links, *const link##_end =                      \
                                                              (link) + link##_block->count;        \
             (link) != link##_end; (link)++)

/* The list of the open variable x, for one more constraint. NULL, with the fault set, on error. */
pd_links *pd_links_for(pd_store *s, pd_var *x, const pd_prop_type *type, pd_events events);

/* Links never move. `list` may be the NULL of an error. */
pd_status pd_add_link(pd_store *s, pd_links *list, pd_link link);

static inline pd_link *pd_last_link(const pd_links *list)
{
    return list->newest == NULL ? NULL : &list->newest->links[list->newest->count - 1];
}

/* Gives back the status of pruning through a link. A failure counts for the list at the other end
 * too, which has the type `twin`, so that both variables gain weight. */
pd_status pd_blame_link(const pd_link *link, const pd_prop_type *twin, pd_status status);

#define PD_TRY_LINK(link, twin, call)                                                              \
    do {                                                                                           \
        const pd_status pd_tried = (call);                                                         \
        if (pd_tried < PD_OK)                                                                      \
            return pd_blame_link((link), (twin), pd_tried);                                        \
    } while (0)

/* Counts one run over the list towards the next poll. */
static inline void pd_spend_on_links(pd_store *s, const pd_links *list)
{
    pd_spend(s, list->room / 4);
}

#endif
