#include "cluster/commission.h"

int64_t pd_checksum(const int64_t *words, size_t count)
{
    uint64_t sum = count;
    for (size_t i = 0; i < count; i++) {
        sum = (sum ^ (uint64_t)words[i]) * UINT64_C(0x9E3779B97F4A7C15);
        sum ^= sum >> 32;
    }
    return (int64_t)sum;
}

void pd_seal(pd_message *m)
{
    const size_t length = m->count - PD_HEADER_WORDS;
    m->words[PD_MAGIC_WORD] = PD_MAGIC;
    m->words[PD_BUILD_WORD] = pd_build_id;
    m->words[PD_LENGTH_WORD] = (int64_t)length;
    m->words[PD_CHECKSUM_WORD] = pd_checksum(m->words + PD_HEADER_WORDS, length);
}

static bool can_count(const pd_model *model, const pd_goal *goal)
{
    if (model->is_relaxation || goal->sense != PD_SATISFY || goal->phase_count != 1)
        return false;
    for (size_t i = 0; i < goal->phases[0].count; i++) {
        const pd_words domain = pd_model_domain(model, goal->phases[0].vars[i]);
        if (domain.words[0] <= -PD_LIMIT || domain.words[domain.count - 1] >= PD_LIMIT)
            return false;
    }
    return true;
}

bool pd_can_commission(const pd_commission *c)
{
    for (size_t i = 0; i < c->model->constraint_count; i++) {
        pd_constraint constraint;
        pd_model_constraint(c->model, i, &constraint);
        if (constraint.condition.word != pd_constant_operand(1).word)
            return false;
    }
    return c->purpose == PD_TO_SOLVE ? pd_portfolio_takes(c->model) : can_count(c->model, &c->goal);
}

void pd_free_commission(pd_commission *c)
{
    pd_model_release(c->model);
    pd_arena_destroy(&c->memory);
    *c = (pd_commission){0};
}
