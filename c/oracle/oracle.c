#include "oracle/oracle.h"

#include <stdlib.h>

enum {
    FEWEST_LEVELS_WORTH_SKIPPING = 8
};

struct pd_oracle {
    const pd_model *model;
    const pd_goal *goal;
    size_t byte_limit;
    lcg_solver *learner;
    bool has_witness;
    pd_route route;
    pd_fact *facts;
    size_t fact_capacity;
    int64_t witness[]; /* by variable; only those of the goal's decisions are set */
};

pd_oracle *pd_oracle_create(const pd_model *model, const pd_goal *goal, size_t byte_limit)
{
    pd_oracle *const oracle = calloc(1, sizeof *oracle + model->var_count * sizeof(int64_t));
    if (oracle != NULL) {
        oracle->model = model;
        oracle->goal = goal;
        oracle->byte_limit = byte_limit;
    }
    return oracle;
}

void pd_oracle_destroy(pd_oracle *oracle)
{
    if (oracle == NULL)
        return;
    if (oracle->learner != NULL)
        lcg_destroy(oracle->learner);
    free(oracle->route.steps);
    free(oracle->facts);
    free(oracle);
}

static bool agrees(const pd_oracle *oracle, const pd_step *step)
{
    return oracle->has_witness && pd_fact_allows(step->fact, oracle->witness[step->fact.var]);
}

/* Cuts the route at the first node that the witness is not in, and gives its level in the search,
 * which is 0 within the prefix. False if there is none. */
static bool find_question(pd_oracle *oracle, size_t prefix_length, size_t *level)
{
    pd_route *const route = &oracle->route;
    bool is_known = oracle->has_witness;
    size_t end = 0;
    for (*level = 0; end < route->count; end++) {
        const bool is_choice = route->steps[end].kind != PD_REFUTATION;
        if (is_choice && !is_known)
            break;
        *level += is_choice && end >= prefix_length;
        is_known &= agrees(oracle, &route->steps[end]);
    }
    route->count = end;
    return !is_known;
}

static bool list_facts(pd_oracle *oracle)
{
    const pd_route *const route = &oracle->route;
    if (oracle->fact_capacity < route->count) {
        free(oracle->facts);
        oracle->facts = malloc(route->capacity * sizeof *oracle->facts);
        oracle->fact_capacity = oracle->facts == NULL ? 0 : route->capacity;
    }
    for (size_t i = 0; i < route->count && oracle->facts != NULL; i++)
        oracle->facts[i] = route->steps[i].fact;
    return oracle->fact_capacity >= route->count;
}

static lcg_answer ask(pd_store *s, pd_oracle *oracle, pd_share *share)
{
    if (oracle->learner == NULL)
        oracle->learner = lcg_create(oracle->model, oracle->goal,
                                     &(lcg_settings){.interrupted = s->interrupted,
                                                     .host = s->host,
                                                     .byte_limit = oracle->byte_limit});
    if (oracle->learner == NULL || !list_facts(oracle))
        return LCG_FAULTED;
    const lcg_statistics before = *lcg_statistics_of(oracle->learner);
    const lcg_answer answer = lcg_solve(oracle->learner, oracle->facts, oracle->route.count,
                                        pd_conflicts_due(share, &before));
    pd_charge_ticks(share, lcg_statistics_of(oracle->learner)->ticks - before.ticks);
    return answer;
}

static void take_witness(pd_oracle *oracle)
{
    for (size_t i = 0; i < oracle->goal->decision_count; i++) {
        const uint32_t var = oracle->goal->decisions[i];
        oracle->witness[var] = lcg_model_value(oracle->learner, var);
    }
    oracle->has_witness = true;
}

/* Without the learner the search is only slower, so nothing but an interrupt is an error. */
static pd_status give_up(pd_store *s, pd_oracle *oracle, pd_share *share)
{
    share->learning = PD_LEARN_NEVER;
    if (oracle->learner == NULL)
        return PD_OK;
    const bool is_interrupted = lcg_fault_of(oracle->learner) == LCG_INTERRUPTED;
    lcg_destroy(oracle->learner);
    oracle->learner = NULL;
    return is_interrupted ? pd_raise(s, PD_INTERRUPTED) : PD_OK;
}

pd_status pd_consult_oracle(pd_store *s, pd_oracle *oracle, pd_search *search,
                            const pd_var_map *map, const pd_route *prefix, pd_share *share)
{
    const pd_path *const path = &search->path;
    do {
        size_t level = 0;
        if (!pd_copy_steps(&oracle->route, prefix->steps, prefix->count) ||
            !pd_add_path(&oracle->route, map, path, path->depth))
            return give_up(s, oracle, share);
        pd_charge_ticks(share, 4 * oracle->route.count);
        if (!find_question(oracle, prefix->count, &level))
            return PD_OK;
        const lcg_answer answer = ask(s, oracle, share);
        if (answer == LCG_FAULTED)
            return give_up(s, oracle, share);
        if (answer == LCG_UNDECIDED)
            return PD_OK;
        if (answer == LCG_REFUTED) {
            if (level + FEWEST_LEVELS_WORTH_SKIPPING <= path->depth)
                pd_reward(share);
            pd_abandon_level(search, level);
            return PD_OK;
        }
        take_witness(oracle);
    } while (share->credit > 0 || share->learning == PD_LEARN_ALWAYS);
    return PD_OK;
}
