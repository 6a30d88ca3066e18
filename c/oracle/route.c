#include "oracle/route.h"

#include <stdlib.h>

bool pd_init_var_map(pd_var_map *map, const pd_store *s, const pd_model *model)
{
    *map = (pd_var_map){.vars = calloc(model->var_count + (size_t)1, sizeof(pd_var *)),
                        .indices = malloc((s->var_count + (size_t)1) * sizeof(uint32_t)),
                        .var_count = model->var_count,
                        .id_count = s->var_count};
    if (map->vars == NULL || map->indices == NULL)
        return false;
    for (size_t id = 0; id < map->id_count; id++)
        map->indices[id] = PD_NO_ID;
    return true;
}

void pd_map_var(pd_var_map *map, pd_var *x, uint32_t index)
{
    map->vars[index] = x;
    map->indices[x->id] = index;
}

void pd_free_var_map(pd_var_map *map)
{
    free(map->vars);
    free(map->indices);
}

pd_fact pd_fact_of(const pd_var_map *map, const pd_decision *decision)
{
    const uint32_t var = map->indices[decision->var->id];
    const int64_t value = decision->value.word;
    switch (decision->split) {
    case PD_UNEQUAL_FIRST:
        return (pd_fact){var, PD_UNEQUAL, value};
    case PD_AT_MOST_FIRST:
        return (pd_fact){var, PD_AT_MOST, value};
    case PD_ABOVE_FIRST:
        return (pd_fact){var, PD_AT_LEAST, value + 1};
    default:
        return (pd_fact){var, PD_EQUAL, value};
    }
}

pd_status pd_impose_fact(pd_store *s, const pd_var_map *map, pd_fact fact)
{
    pd_var *const x = map->vars[fact.var];
    switch (fact.comparison) {
    case PD_AT_LEAST:
        return pd_set_min(s, x, fact.value);
    case PD_AT_MOST:
        return pd_set_max(s, x, fact.value);
    case PD_EQUAL:
        return pd_fix(s, x, fact.value);
    default:
        return pd_remove(s, x, fact.value);
    }
}

bool pd_fact_allows(pd_fact fact, int64_t value)
{
    switch (fact.comparison) {
    case PD_AT_LEAST:
        return value >= fact.value;
    case PD_AT_MOST:
        return value <= fact.value;
    default:
        return (value == fact.value) == (fact.comparison == PD_EQUAL);
    }
}

bool pd_facts_conflict(pd_fact a, pd_fact b)
{
    if (a.var != b.var)
        return false;
    if (a.comparison == PD_EQUAL || b.comparison == PD_EQUAL)
        return a.comparison == PD_EQUAL ? !pd_fact_allows(b, a.value) : !pd_fact_allows(a, b.value);
    return a.comparison != PD_UNEQUAL && b.comparison != PD_UNEQUAL &&
           !pd_fact_allows(a, b.value) && !pd_fact_allows(b, a.value);
}

static bool reserve_steps(pd_route *route, size_t count)
{
    if (count <= route->capacity)
        return true;
    const size_t capacity = count + count / 2 + 8;
    pd_step *const steps = realloc(route->steps, capacity * sizeof *steps);
    if (steps == NULL)
        return false;
    route->steps = steps;
    route->capacity = capacity;
    return true;
}

bool pd_add_step(pd_route *route, pd_step step)
{
    if (!reserve_steps(route, route->count + 1))
        return false;
    route->steps[route->count++] = step;
    return true;
}

bool pd_copy_steps(pd_route *route, const pd_step *steps, size_t count)
{
    if (!reserve_steps(route, count))
        return false;
    if (count != 0)
        memcpy(route->steps, steps, count * sizeof *steps);
    route->count = count;
    return true;
}

bool pd_add_path(pd_route *route, const pd_var_map *map, const pd_path *path, size_t level)
{
    if (!reserve_steps(route, route->count + level + pd_level_end(path, level)))
        return false;
    pd_step *step = route->steps + route->count;
    route->count += level + pd_level_end(path, level);
    for (size_t k = 0, i = 0; k <= level; k++) {
        for (; i < pd_level_end(path, k); i++)
            *step++ = (pd_step){pd_fact_of(map, &path->refutations[i]), .kind = PD_REFUTATION};
        if (k < level)
            *step++ = (pd_step){pd_fact_of(map, &path->choices[k].decision),
                                path->choices[k].random, .kind = PD_CHOICE};
    }
    return true;
}
