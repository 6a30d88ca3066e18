/* Writing a commission. reader.c takes the words in the same order. */
#include "cluster/commission.h"

static void put_size(pd_message *m, size_t size)
{
    pd_put_word(m, (int64_t)size);
}

static void put_run(pd_message *m, pd_words run)
{
    pd_put_block(m, run.words, run.count * sizeof *run.words);
}

static void put_text(pd_message *m, const char *text)
{
    pd_put_block(m, text, strlen(text) + 1);
}

static void put_vars(pd_message *m, const uint32_t *vars, size_t count)
{
    put_size(m, count);
    for (size_t i = 0; i < count; i++)
        pd_put_word(m, vars[i]);
}

static void put_model(pd_message *m, const pd_model *model, const size_t *units)
{
    put_size(m, model->primitive_count);
    for (size_t i = 0; i < model->primitive_count; i++) {
        put_size(m, units[i]);
        put_text(m, model->primitives[i]->name);
        put_text(m, model->primitives[i]->signature);
    }
    put_size(m, model->var_count);
    for (uint32_t var = 0; var < model->var_count; var++)
        put_run(m, pd_model_domain(model, var));
    put_size(m, model->constraint_count);
    for (size_t i = 0; i < model->constraint_count; i++) {
        pd_constraint constraint;
        pd_model_constraint(model, i, &constraint);
        put_size(m, pd_model_primitive_number(model, i));
        for (size_t k = 0; constraint.primitive->signature[k] != '\0'; k++)
            put_run(m, constraint.args[k]);
    }
}

static void put_goal(pd_message *m, const pd_goal *goal)
{
    pd_put_word(m, goal->sense);
    if (goal->sense != PD_SATISFY)
        pd_put_word(m, goal->objective);
    pd_put_word(m, goal->restarts);
    put_vars(m, goal->decisions, goal->decision_count);
    put_size(m, goal->phase_count);
    for (size_t i = 0; i < goal->phase_count; i++) {
        const pd_goal_phase *const phase = &goal->phases[i];
        pd_put_word(m, phase->variable_choice);
        pd_put_word(m, phase->value_choice);
        pd_put_word(m, phase->split);
        put_vars(m, phase->vars, phase->count);
    }
    put_size(m, goal->hint_count);
    for (size_t i = 0; i < goal->hint_count; i++) {
        pd_put_word(m, goal->hints[i].var);
        pd_put_word(m, goal->hints[i].value);
    }
}

void pd_write_commission(const pd_commission *c, const size_t *units, pd_message *m)
{
    for (size_t i = 0; i < PD_HEADER_WORDS; i++)
        pd_put_word(m, 0);
    pd_put_word(m, c->purpose);
    pd_put_word(m, (int64_t)c->seed);
    put_size(m, c->byte_limit);
    pd_put_word(m, c->strategy);
    put_size(m, c->threads);
    pd_put_word(m, c->learning);
    put_model(m, c->model, units);
    put_goal(m, &c->goal);
    put_vars(m, c->shown, c->shown_count);
    for (size_t i = 0; c->purpose == PD_TO_COUNT && i < c->goal.phases[0].count; i++)
        put_size(m, c->degrees[i]);
    if (!m->lacks_memory)
        pd_seal(m);
}
