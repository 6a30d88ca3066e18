#include "parallel/worker.h"

#include <stdlib.h>

#include "convergence/governor.h"
#include "kernel/engine.h"
#include "model/load.h"
#include "oracle/oracle.h"

enum {
    NODES_IN_A_RUN = 64,
    NARROWEST_TO_HALVE = 16
};

struct pd_worker {
    const pd_job *job;
    pd_store *store;
    bool (*interrupted)(void *host);
    void *host;

    bool is_loaded, has_no_solution;
    pd_var_map map;
    pd_phase phase;
    pd_mark root;
    int64_t *values; /* as last recorded */
    pd_oracle *oracle;
    pd_share share;
    pd_route route; /* to work in */

    const pd_subproblem *subproblem;
    pd_search *search;   /* NULL if the subproblem has failed at once */
    uint64_t last_split; /* in nodes */
};

static pd_fact opposite_of(pd_fact fact, pd_value_choice value_choice)
{
    const bool is_equal = fact.comparison == PD_EQUAL;
    if (fact.comparison == PD_AT_MOST || (is_equal && value_choice == PD_MIN_VALUE))
        return (pd_fact){fact.var, PD_AT_LEAST, fact.value + 1};
    if (fact.comparison == PD_AT_LEAST || (is_equal && value_choice == PD_MAX_VALUE))
        return (pd_fact){fact.var, PD_AT_MOST, fact.value - 1};
    return (pd_fact){fact.var, is_equal ? PD_UNEQUAL : PD_EQUAL, fact.value};
}

static bool is_implied_by(const pd_step *step, pd_fact fact)
{
    return step->kind == PD_REFUTATION && step->fact.var == fact.var &&
           step->fact.comparison == fact.comparison && fact.comparison != PD_UNEQUAL;
}

/* A frontier ends with its deepest open choice. */
bool pd_take_subproblem(const pd_job *job, pd_route *frontier, pd_subproblem *subproblem)
{
    const pd_step choice = frontier->steps[--frontier->count];
    const pd_fact fact = opposite_of(choice.fact, job->goal->phases[0].value_choice);
    size_t shared = frontier->count;
    while (shared > 0 && is_implied_by(&frontier->steps[shared - 1], fact))
        shared--;
    while (frontier->count > 0 && frontier->steps[frontier->count - 1].kind != PD_OPEN_CHOICE)
        frontier->count--;
    subproblem->random = choice.random;
    if (!pd_copy_steps(&subproblem->route, frontier->steps, shared))
        return false;
    for (size_t i = 0; i < shared; i++)
        if (subproblem->route.steps[i].kind == PD_OPEN_CHOICE)
            subproblem->route.steps[i].kind = PD_CHOICE;
    return pd_add_step(&subproblem->route, (pd_step){fact, .kind = PD_REFUTATION});
}

static bool is_interrupted(void *worker)
{
    const pd_worker *const w = worker;
    return w->interrupted(w->host);
}

static bool may_grow(void *worker, size_t bytes)
{
    const pd_worker *const w = worker;
    return w->job->byte_limit == 0 || pd_store_bytes(w->store) + bytes <= w->job->byte_limit;
}

pd_worker *pd_worker_create(const pd_job *job, bool (*interrupted)(void *host), void *host)
{
    pd_worker *const w = malloc(sizeof *w);
    if (w == NULL)
        return NULL;
    *w = (pd_worker){.job = job,
                     .store = pd_store_create(&pd_convergence),
                     .interrupted = interrupted,
                     .host = host,
                     .values = calloc(job->model->var_count + (size_t)1, sizeof(int64_t)),
                     .oracle = pd_oracle_create(job->model, job->goal, job->byte_limit)};
    if (w->store == NULL || w->values == NULL || w->oracle == NULL) {
        pd_worker_destroy(w);
        return NULL;
    }
    w->store->interrupted = is_interrupted;
    w->store->may_grow = may_grow;
    w->store->host = w;
    return w;
}

void pd_worker_destroy(pd_worker *w)
{
    if (w->store != NULL)
        pd_store_destroy(w->store);
    pd_oracle_destroy(w->oracle);
    pd_free_var_map(&w->map);
    free(w->values);
    free(w->route.steps);
    free(w);
}

pd_fault pd_worker_fault(const pd_worker *w)
{
    return w->store->fault;
}

static pd_status check_memory(pd_worker *w, bool has_memory)
{
    return has_memory ? PD_OK : pd_raise(w->store, PD_OUT_OF_MEMORY);
}

static pd_status load(pd_worker *w)
{
    pd_store *const s = w->store;
    const pd_goal_phase *const phase = &w->job->goal->phases[0];
    pd_var **vars = NULL;
    PD_TRY(pd_load_model(s, w->job->model, &vars));
    PD_TRY(pd_propagate(s));
    PD_TRY(check_memory(w, pd_init_var_map(&w->map, s, w->job->model)));
    for (uint32_t i = 0; i < w->job->model->var_count; i++)
        pd_map_var(&w->map, vars[i], i);
    w->phase = (pd_phase){.vars = pd_alloc(s, phase->count, sizeof(pd_var *)),
                          .count = phase->count,
                          .variable_choice = phase->variable_choice,
                          .value_choice = phase->value_choice,
                          .split = phase->split,
                          .degrees = w->job->degrees};
    if (w->phase.vars == NULL)
        return PD_ERROR;
    for (size_t i = 0; i < phase->count; i++)
        w->phase.vars[i] = vars[phase->vars[i]];
    w->share = pd_new_share(s, w->job->learning);
    return pd_take_mark(s, &w->root);
}

static pd_status start_search(pd_worker *w)
{
    pd_store *const s = w->store;
    const pd_route *const route = &w->subproblem->route;
    pd_undo(s, &w->root);
    pd_search *const search = pd_alloc(s, 1, sizeof *search);
    if (search == NULL)
        return PD_ERROR;
    *search = (pd_search){.phases = &w->phase,
                          .phase_count = 1,
                          .random = w->subproblem->random,
                          .tally = w->job->yield == PD_YIELD_COUNT ? pd_new_tally(s) : NULL,
                          .keeps_refutations = true};
    if (w->phase.split == PD_ENUMERATE && route->count != 0)
        search->enumerated = w->map.vars[route->steps[route->count - 1].fact.var];
    PD_TRY(s->fault == PD_NO_FAULT ? pd_search_start(s, search) : PD_ERROR);
    for (size_t i = 0; i < route->count; i++)
        PD_TRY(pd_impose_fact(s, &w->map, route->steps[i].fact));
    w->search = search;
    return PD_OK;
}

pd_status pd_worker_start(pd_worker *w, const pd_subproblem *subproblem)
{
    pd_status status = w->is_loaded ? PD_OK : load(w);
    w->is_loaded = true;
    w->has_no_solution |= status == PD_FAILED;
    w->subproblem = subproblem;
    w->search = NULL;
    w->last_split = 0;
    pd_carry_share_over(&w->share, &subproblem->route, subproblem->now);
    for (size_t i = 0; i < w->job->model->var_count; i++)
        w->values[i] = INT64_MIN;
    if (status == PD_OK && !w->has_no_solution)
        status = start_search(w);
    return status == PD_ERROR ? PD_ERROR : PD_OK;
}

/* Under any other choice, a halved domain would change the order of the solutions. */
static bool may_halve(const pd_worker *w)
{
    const pd_value_choice value_choice = w->phase.value_choice;
    return w->job->yield == PD_YIELD_COUNT ||
           (w->phase.variable_choice == PD_LEFTMOST &&
            (value_choice == PD_MIN_VALUE || value_choice == PD_MAX_VALUE));
}

pd_status pd_worker_halve(pd_worker *w, pd_subproblem *subproblem, pd_route *frontier)
{
    pd_route *const route = &subproblem->route;
    frontier->count = 0;
    if (w->search == NULL || route->count == 0 || !may_halve(w))
        return PD_OK;
    const pd_fact bound = route->steps[route->count - 1].fact;
    const pd_var *const x = w->map.vars[bound.var];
    const uint64_t range = (uint64_t)pd_max(x) - (uint64_t)pd_min(x);
    const bool is_rising = bound.comparison == PD_AT_LEAST;
    if (range < NARROWEST_TO_HALVE || (!is_rising && bound.comparison != PD_AT_MOST))
        return PD_OK;
    const pd_fact half = {bound.var, is_rising ? PD_AT_MOST : PD_AT_LEAST,
                          pd_min(x) + (int64_t)(range / 2)};
    const pd_step choice = {half, subproblem->random, subproblem->now, PD_CHOICE};
    PD_TRY(check_memory(w, pd_add_step(route, choice) &&
                               pd_copy_steps(frontier, route->steps, route->count)));
    frontier->steps[frontier->count - 1].kind = PD_OPEN_CHOICE;
    const pd_status status = pd_impose_fact(w->store, &w->map, half);
    if (status == PD_FAILED)
        w->search = NULL;
    return status == PD_ERROR ? PD_ERROR : PD_OK;
}

/* Room for a record of at most so many words after its first, or NULL with the fault set. */
static int64_t *new_record(pd_worker *w, pd_records *records, size_t words)
{
    int64_t *const all = pd_reserve(w->store, records->words, &records->capacity,
                                    records->count + 1 + words, sizeof *all);
    if (all == NULL)
        return NULL;
    records->words = all;
    return all + records->count;
}

static pd_status record_values(pd_worker *w, pd_records *records)
{
    const uint32_t count = w->map.var_count;
    int64_t *const record = new_record(w, records, 2 * (size_t)count);
    if (record == NULL)
        return PD_ERROR;
    int64_t *word = record + 1;
    for (uint32_t i = 0; i < count; i++) {
        const pd_var *const x = w->map.vars[i];
        if (pd_min(x) == w->values[i] && pd_max(x) == w->values[i])
            continue;
        const int64_t value = pd_is_fixed(x) && pd_has_small_bounds(x) ? pd_min(x) : PD_OPEN_VALUE;
        if (value != w->values[i]) {
            *word++ = i;
            *word++ = w->values[i] = value;
        }
    }
    *record = word - record - 1;
    records->count += (size_t)(word - record);
    return PD_OK;
}

/* From the root of the whole search to the node of the choice at `level`. */
static pd_status trace(pd_worker *w, size_t level, pd_route *route)
{
    const pd_route *const prefix = &w->subproblem->route;
    return check_memory(w, pd_copy_steps(route, prefix->steps, prefix->count) &&
                               pd_add_path(route, &w->map, &w->search->path, level));
}

static pd_status record_route(pd_worker *w, pd_records *records)
{
    PD_TRY(trace(w, w->search->path.depth, &w->route));
    const size_t words = w->route.count * sizeof(pd_step) / sizeof(int64_t);
    int64_t *const record = new_record(w, records, words);
    if (record == NULL)
        return PD_ERROR;
    *record = (int64_t)words;
    if (words != 0)
        memcpy(record + 1, w->route.steps, words * sizeof(int64_t));
    records->count += 1 + words;
    return PD_OK;
}

pd_status pd_worker_run(pd_worker *w, pd_records *records, bool *is_done)
{
    pd_store *const s = w->store;
    pd_search *const search = w->search;
    *is_done = true;
    if (search == NULL)
        return PD_OK;
    const bool is_hasty = w->job->grain == 0 || pd_nodes_until_due(&w->share) == 1;
    pd_stop_after(search, is_hasty ? 2 : NODES_IN_A_RUN);
    for (pd_outcome outcome = PD_SOLUTION; outcome != PD_CHECKPOINT;) {
        PD_TRY(pd_search_next(s, search, &outcome));
        if (outcome == PD_EXHAUSTED)
            return PD_OK;
        if (outcome == PD_SOLUTION)
            PD_TRY(w->job->yield == PD_YIELD_VALUES ? record_values(w, records)
                                                    : record_route(w, records));
    }
    *is_done = false;
    if (!pd_update_share(&w->share, s, search))
        return PD_OK;
    return pd_consult_oracle(s, w->oracle, search, &w->map, &w->subproblem->route, &w->share);
}

pd_status pd_worker_split(pd_worker *w, bool all_old, uint32_t now, pd_route *frontier)
{
    pd_search *const search = w->search;
    const pd_path *const path = &search->path;
    frontier->count = 0;
    if (search->given_away == path->depth)
        return PD_OK;
    size_t end = search->given_away + 1;
    while (all_old && end < path->depth && path->choices[end].birth < w->last_split)
        end++;
    if (all_old)
        w->last_split = search->nodes;
    PD_TRY(trace(w, end, frontier));
    frontier->count -= pd_level_end(path, end) - pd_level_start(path, end);
    for (size_t i = frontier->count; search->given_away < end; i--)
        if (frontier->steps[i - 1].kind == PD_CHOICE) {
            frontier->steps[i - 1].kind = PD_OPEN_CHOICE;
            search->given_away++;
        }
    for (size_t i = w->subproblem->route.count; i < frontier->count; i++)
        frontier->steps[i].birth = now;
    return PD_OK;
}

mpz_srcptr pd_worker_count(pd_worker *w)
{
    return w->search == NULL || w->search->tally == NULL ? NULL : pd_total_of(w->search->tally);
}

uint64_t pd_worker_work(const pd_worker *w)
{
    return pd_work(w->store);
}

void pd_worker_report(pd_worker *w, pd_statistics *totals)
{
    pd_move_statistics(&w->store->statistics, totals);
}
