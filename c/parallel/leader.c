#include "parallel/leader.h"

#include <stdlib.h>

#include "kernel/engine.h"

struct pd_leader {
    pd_pool *pool;
    const pd_var_map *map;
    pd_yield yield;
    size_t *degrees; /* a copy, since the workers may outlive the search's store */
    pd_records records;
    size_t read; /* words of the records */

    /* PD_YIELD_VALUES */
    int64_t *values;
    size_t open_count;
    bool holds_values; /* the store has each variable fixed, in one step from the root */

    /* PD_YIELD_ROUTES: what is left of the route, from the present level on. */
    pd_route route;
    const pd_step *step, *end;
    bool is_lost;
};

static pd_yield yield_for(const pd_search *search)
{
    const pd_phase *const phase = &search->phases[0];
    const bool has_static_order =
        phase->variable_choice == PD_LEFTMOST &&
        (pd_splits_at_bound(phase->split) || phase->value_choice == PD_MIN_VALUE ||
         phase->value_choice == PD_MAX_VALUE);
    if (search->tally != NULL)
        return PD_YIELD_COUNT;
    return has_static_order || phase->variable_choice == PD_DOMAIN_OVER_WEIGHT ? PD_YIELD_VALUES
                                                                               : PD_YIELD_ROUTES;
}

pd_leader *pd_leader_create(const pd_search *search, const pd_var_map *map, pd_job job,
                            size_t threads)
{
    const pd_phase *const phase = &search->phases[0];
    pd_leader *const leader = malloc(sizeof *leader);
    if (leader == NULL)
        return NULL;
    *leader = (pd_leader){.map = map,
                          .yield = yield_for(search),
                          .degrees = calloc(phase->count + 1, sizeof(size_t)),
                          .values = calloc(map->var_count + (size_t)1, sizeof(int64_t))};
    if (leader->degrees != NULL && leader->values != NULL) {
        if (phase->degrees != NULL)
            memcpy(leader->degrees, phase->degrees, phase->count * sizeof(size_t));
        job.degrees = leader->degrees;
        job.random = search->random;
        job.yield = leader->yield;
        leader->pool = pd_pool_create(&job, threads);
    }
    if (leader->pool != NULL)
        return leader;
    pd_leader_destroy(leader);
    return NULL;
}

void pd_leader_stop(pd_leader *leader)
{
    pd_pool_stop(leader->pool);
}

void pd_leader_destroy(pd_leader *leader)
{
    if (leader->pool != NULL)
        pd_pool_destroy(leader->pool);
    free(leader->degrees);
    free(leader->records.words);
    free(leader->values);
    free(leader->route.steps);
    free(leader);
}

/* Taking values */

static pd_status fix_values(pd_store *s, const pd_leader *leader, pd_search *search)
{
    pd_return_to_root(s, search);
    for (uint32_t i = 0; i < leader->map->var_count; i++)
        if (leader->map->vars[i] != NULL && leader->values[i] != PD_OPEN_VALUE)
            PD_TRY(pd_fix(s, leader->map->vars[i], leader->values[i]));
    return PD_OK;
}

/* A worker has checked the constraints. So where nothing is left open, nothing need propagate. */
static pd_status take_values(pd_store *s, pd_leader *leader, pd_search *search,
                             const int64_t *record)
{
    const int64_t *const end = record + 1 + record[0];
    for (const int64_t *word = record + 1; word != end; word += 2) {
        leader->open_count += word[1] == PD_OPEN_VALUE;
        leader->open_count -= leader->values[word[0]] == PD_OPEN_VALUE;
        leader->values[word[0]] = word[1];
    }
    const bool held_values = leader->holds_values;
    leader->holds_values = leader->open_count == 0;
    if (held_values && leader->holds_values) {
        for (const int64_t *word = record + 1; word != end; word += 2)
            if (leader->map->vars[word[0]] != NULL)
                pd_replace_value(leader->map->vars[word[0]], word[1]);
        return PD_OK;
    }
    const pd_status status = fix_values(s, leader, search);
    leader->holds_values &= status == PD_OK;
    if (!leader->holds_values)
        return status == PD_OK ? pd_show_solution(s, search) : status;
    for (pd_events events = 0; pd_take_change(s, &events) != NULL;)
        ;
    return pd_update_changes(s, &search->changes);
}

/* Following routes */

static const pd_step *next_choice(const pd_leader *leader)
{
    const pd_step *step = leader->step;
    while (step != leader->end && step->kind == PD_REFUTATION)
        step++;
    return step;
}

static pd_branch advise(void *adviser, const pd_decision *decision)
{
    pd_leader *const leader = adviser;
    const pd_fact fact = pd_fact_of(leader->map, decision);
    const pd_step *const choice = next_choice(leader);
    if (choice != leader->end && pd_facts_are_equal(fact, choice->fact)) {
        leader->step = choice + 1;
        return PD_FIRST_BRANCH;
    }
    for (const pd_step *refutation = leader->step; refutation != choice; refutation++)
        if (pd_facts_conflict(fact, refutation->fact))
            return PD_SECOND_BRANCH;
    leader->is_lost = true;
    return PD_NEITHER_BRANCH;
}

/* How many of its choices the path shares with the route, which moves on past them. */
static size_t skip_shared_choices(pd_leader *leader, const pd_path *path)
{
    size_t level = 0;
    for (; level < path->depth; level++) {
        const pd_step *const choice = next_choice(leader);
        const pd_fact fact = pd_fact_of(leader->map, &path->choices[level].decision);
        if (choice == leader->end || !pd_facts_are_equal(fact, choice->fact))
            break;
        leader->step = choice + 1;
    }
    return level;
}

/* Leaves the search at the solution, unless it is lost. */
static pd_status follow_route(pd_store *s, pd_leader *leader, pd_search *search,
                              const int64_t *record)
{
    const size_t count = (size_t)record[0] * sizeof(int64_t) / sizeof(pd_step);
    leader->is_lost = !pd_copy_steps(&leader->route, (const void *)(record + 1), count);
    if (leader->is_lost)
        return PD_OK;
    leader->step = leader->route.steps;
    leader->end = count == 0 ? leader->step : leader->step + count;
    if (search->is_at_leaf) {
        const size_t level = skip_shared_choices(leader, &search->path);
        leader->is_lost = level == search->path.depth;
        if (leader->is_lost)
            return PD_OK;
        pd_abandon_level(search, level + 1);
    }
    PD_TRY(pd_descend(s, search, advise, leader));
    leader->is_lost |= search->is_at_leaf;
    return PD_OK;
}

/* PD_FAILED if the solution is none in the leader's store. */
static pd_status take_record(pd_store *s, pd_leader *leader, pd_search *search)
{
    const int64_t *const record = leader->records.words + leader->read;
    leader->read += 1 + (size_t)record[0];
    if (leader->yield == PD_YIELD_VALUES)
        return take_values(s, leader, search, record);
    PD_TRY(follow_route(s, leader, search, record));
    return leader->is_lost ? PD_OK : pd_show_solution(s, search);
}

static void finish(const pd_leader *leader, pd_search *search)
{
    if (search->tally != NULL)
        mpz_set(pd_total_of(search->tally), pd_pool_count(leader->pool));
    pd_abandon_level(search, 0);
}

/* A leader that takes values has no path to go on from. */
static pd_status recover(pd_store *s, pd_leader *leader)
{
    leader->is_lost = true;
    if (leader->yield != PD_YIELD_VALUES || leader->records.words == NULL)
        return PD_OK;
    return pd_raise(s,
                    pd_pool_fault(leader->pool) == PD_TOO_LARGE ? PD_TOO_LARGE : PD_OUT_OF_MEMORY);
}

pd_status pd_leader_next(pd_store *s, pd_leader *leader, pd_search *search, pd_outcome *outcome)
{
    while (!leader->is_lost) {
        if (leader->read < leader->records.count) {
            const pd_status status = take_record(s, leader, search);
            *outcome = PD_SOLUTION;
            if (status != PD_FAILED && !leader->is_lost)
                return status;
            continue;
        }
        const pd_pool_news news = pd_pool_read(leader->pool, &leader->records, &s->statistics);
        if (news == PD_POOL_HAS_RECORDS)
            leader->read = 0;
        PD_TRY(news == PD_POOL_IS_BROKEN ? recover(s, leader) : pd_refuel(s));
        if (news == PD_POOL_IS_DONE) {
            finish(leader, search);
            break;
        }
        if (search->pulse != 0) {
            *outcome = PD_PULSE;
            return PD_OK;
        }
    }
    pd_pool_stop(leader->pool);
    *outcome = PD_CHECKPOINT;
    return PD_OK;
}
