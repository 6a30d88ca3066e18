#include "cluster/counter.h"

static bool can_learn(const pd_model *model, const pd_goal_phase *phase)
{
    for (size_t i = 0; i < phase->count; i++) {
        const pd_words domain = pd_model_domain(model, phase->vars[i]);
        if (domain.words[0] < -LCG_LIMIT || domain.words[domain.count - 1] > LCG_LIMIT)
            return false;
    }
    return true;
}

pd_job pd_job_of(const pd_commission *c)
{
    return (pd_job){.model = c->model,
                    .goal = &c->goal,
                    .degrees = c->degrees,
                    .random = c->seed,
                    .yield = PD_YIELD_COUNT,
                    .learning = can_learn(c->model, c->goal.phases) ? c->learning : PD_LEARN_NEVER,
                    .grain = UINT64_MAX, /* the dealer says when to split */
                    .byte_limit = c->byte_limit};
}
