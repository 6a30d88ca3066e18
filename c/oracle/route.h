/* A search's path in the terms of a model. It holds no pointer into a store, so another solver,
 * thread or process can follow it. */
#ifndef PD_ORACLE_ROUTE_H
#define PD_ORACLE_ROUTE_H

#include "learning/learner.h"
#include "search/search.h"

/* Which variable of a store is which of a model. The arrays are malloc'ed. */
typedef struct {
    pd_var **vars;     /* by the model's index; NULL where the store has none */
    uint32_t *indices; /* by the variable's id; PD_NO_ID where the model has none */
    uint32_t var_count, id_count;
} pd_var_map;

/* With no variable mapped yet. False if there is no memory; it must be freed even then. */
bool pd_init_var_map(pd_var_map *map, const pd_store *s, const pd_model *model);
void pd_map_var(pd_var_map *map, pd_var *x, uint32_t index);
void pd_free_var_map(pd_var_map *map);

static inline uint32_t pd_index_of(const pd_var_map *map, const pd_var *x)
{
    return x->id < map->id_count ? map->indices[x->id] : PD_NO_ID;
}

/* What the first branch says. The variable is mapped, and its bounds are small. */
pd_fact pd_fact_of(const pd_var_map *map, const pd_decision *decision);

pd_status pd_impose_fact(pd_store *s, const pd_var_map *map, pd_fact fact);
bool pd_fact_allows(pd_fact fact, int64_t value);

/* Whether no value is allowed by both. */
bool pd_facts_conflict(pd_fact a, pd_fact b);

static inline bool pd_facts_are_equal(pd_fact a, pd_fact b)
{
    return a.var == b.var && a.comparison == b.comparison && a.value == b.value;
}

typedef enum {
    PD_REFUTATION,
    PD_CHOICE,
    PD_OPEN_CHOICE /* whoever has the route is to search the second branch */
} pd_step_kind;

typedef struct {
    pd_fact fact;
    uint64_t random; /* of a choice: the state of the generator for its second branch */
    uint32_t birth;  /* of a choice that was given away: when, on a clock that starts from 1 */
    uint32_t kind;   /* a pd_step_kind */
} pd_step;

typedef struct {
    pd_step *steps; /* malloc'ed */
    size_t count, capacity;
} pd_route;

/* These give false if there is no memory. */
bool pd_add_step(pd_route *route, pd_step step);
bool pd_copy_steps(pd_route *route, const pd_step *steps, size_t count); /* in place of its own */

/* Adds the path as far as the node where choice `level` was made, or all of it for its depth. */
bool pd_add_path(pd_route *route, const pd_var_map *map, const pd_path *path, size_t level);

#endif
