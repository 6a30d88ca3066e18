#include "engine/directory.h"

#include <stdlib.h>

enum {
    FIRST_CHAIN_COUNT = 64
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

static pd_container **chain_for(const pd_directory *directory, const pd_container *owner,
                                const pd_node *node, pd_value value)
{
    uint64_t hash = mix(mix((uintptr_t)owner, node->id), (uint64_t)value.number);
    for (const char *letter = value.name; letter != NULL && *letter != '\0'; letter++)
        hash = mix(hash, (unsigned char)*letter);
    return &directory->chains[hash & (directory->chain_count - 1)];
}

static pd_container **chain_of(const pd_directory *directory, const pd_container *c)
{
    return chain_for(directory, c->item.owner, c->item.node, c->value);
}

static void insert(const pd_directory *directory, pd_container *c)
{
    pd_container **const chain = chain_of(directory, c);
    c->next_in_table = *chain;
    *chain = c;
}

static pd_status grow(pd_directory *directory, pd_store *s)
{
    pd_directory larger = *directory;
    larger.chain_count = directory->chains == NULL ? FIRST_CHAIN_COUNT : 2 * directory->chain_count;
    larger.chains = calloc(larger.chain_count, sizeof(pd_container *));
    if (larger.chains == NULL)
        return pd_raise(s, PD_OUT_OF_MEMORY);
    for (size_t i = 0; directory->chains != NULL && i < directory->chain_count; i++) {
        for (pd_container *c = directory->chains[i], *next = NULL; c != NULL; c = next) {
            next = c->next_in_table;
            insert(&larger, c);
        }
    }
    free(directory->chains);
    *directory = larger;
    return PD_OK;
}

pd_container *pd_directory_find(const pd_directory *directory, const pd_container *owner,
                                const pd_node *node, pd_value value)
{
    pd_container *c = directory->count == 0 ? NULL : *chain_for(directory, owner, node, value);
    while (c != NULL && (c->item.owner != owner || c->item.node != node ||
                         pd_compare_values(c->value, value) != 0))
        c = c->next_in_table;
    return c;
}

pd_status pd_directory_add(pd_directory *directory, pd_store *s, pd_container *c)
{
    if (directory->count == directory->chain_count)
        PD_TRY(grow(directory, s));
    insert(directory, c);
    directory->count++;
    return PD_OK;
}

void pd_directory_remove(pd_directory *directory, const pd_container *c)
{
    pd_container **link = chain_of(directory, c);
    while (*link != c)
        link = &(*link)->next_in_table;
    *link = c->next_in_table;
    directory->count--;
}

void pd_directory_destroy(pd_directory *directory)
{
    free(directory->chains);
}
