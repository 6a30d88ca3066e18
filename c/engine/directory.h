/* A hash table that finds a container by its owner, its node and its value. */
#ifndef PD_ENGINE_DIRECTORY_H
#define PD_ENGINE_DIRECTORY_H

#include "engine/container.h"

/* All zeros is an empty table. */
typedef struct {
    pd_container **chains;
    size_t chain_count, count;
} pd_directory;

pd_container *pd_directory_find(const pd_directory *directory, const pd_container *owner,
                                const pd_node *node, pd_value value);
pd_status pd_directory_add(pd_directory *directory, pd_store *s, pd_container *c);
void pd_directory_remove(pd_directory *directory, const pd_container *c);
void pd_directory_destroy(pd_directory *directory);

/* The value under which the container of an arc is filed. */
static inline pd_value pd_value_for(const pd_node *node, const pd_seat *seat)
{
    if (node->kind != PD_EACH)
        return (pd_value){NULL, 0};
    const pd_value value = pd_read_attribute(node->attribute, seat->prop, seat->var);
    return value.name == NULL ? value : (pd_value){value.name, 0};
}

#endif
