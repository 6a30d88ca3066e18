#include "model/model.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 64
};

pd_model *pd_model_create(void)
{
    pd_model *const model = calloc(1, sizeof *model);
    if (model != NULL)
        atomic_init(&model->holders, 1);
    return model;
}

pd_model *pd_model_hold(pd_model *model)
{
    atomic_fetch_add(&model->holders, 1);
    return model;
}

void pd_model_release(pd_model *model)
{
    if (model == NULL || atomic_fetch_sub(&model->holders, 1) != 1)
        return;
    free(model->words);
    free(model->starts);
    free((void *)model->primitives);
    free(model);
}

void pd_model_constraint(const pd_model *model, size_t index, pd_constraint *constraint)
{
    const int64_t *word = model->words + model->starts[model->var_count + index];
    constraint->primitive = model->primitives[*word++];
    constraint->condition = (pd_operand){*word++};
    for (size_t i = 0; constraint->primitive->signature[i] != '\0'; i++) {
        constraint->args[i] = (pd_words){(size_t)word[0], word + 1};
        word += word[0] + 1;
    }
}

bool pd_next_var(const pd_constraint *constraint, pd_argument_cursor *cursor, uint32_t *var)
{
    for (char letter = 0; (letter = constraint->primitive->signature[cursor->argument]) != '\0';
         *cursor = (pd_argument_cursor){cursor->argument + 1, 0}) {
        const pd_words run = constraint->args[cursor->argument];
        while (pd_takes_operands(letter) && cursor->word < run.count) {
            const pd_operand operand = {run.words[cursor->word++]};
            *var = (uint32_t)pd_operand_number(operand);
            if (pd_operand_is_var(operand))
                return true;
        }
    }
    cursor->argument = SIZE_MAX;
    return false;
}

/* The array with room for one item more than `count`; without memory, the array as it was. */
static void *with_room(pd_model *model, void *items, size_t *capacity, size_t count, size_t size)
{
    if (count < *capacity || model->lacks_memory)
        return items;
    const size_t larger = 2 * count + FIRST_CAPACITY;
    void *const moved = realloc(items, larger * size);
    model->lacks_memory = moved == NULL;
    if (moved == NULL)
        return items;
    *capacity = larger;
    return moved;
}

static void append(pd_model *model, int64_t word)
{
    model->words =
        with_room(model, model->words, &model->word_capacity, model->word_count, sizeof(int64_t));
    if (!model->lacks_memory)
        model->words[model->word_count++] = word;
}

static void start_item(pd_model *model)
{
    const size_t count = model->var_count + model->constraint_count;
    model->starts = with_room(model, model->starts, &model->start_capacity, count, sizeof(size_t));
    if (!model->lacks_memory)
        model->starts[count] = model->word_count;
}

void pd_model_add_argument(pd_model *model)
{
    model->open_run = model->word_count;
    append(model, 0);
}

void pd_model_add_word(pd_model *model, int64_t word)
{
    append(model, word);
    if (!model->lacks_memory)
        model->words[model->open_run]++;
}

void pd_model_add_var(pd_model *model)
{
    start_item(model);
    model->var_count++;
    pd_model_add_argument(model);
}

static size_t number_of(pd_model *model, const pd_primitive *primitive)
{
    for (size_t number = model->primitive_count; number-- > 0;)
        if (model->primitives[number] == primitive)
            return number;
    model->primitives = with_room(model, (void *)model->primitives, &model->primitive_capacity,
                                  model->primitive_count, sizeof(const pd_primitive *));
    if (model->lacks_memory)
        return 0;
    model->primitives[model->primitive_count] = primitive;
    return model->primitive_count++;
}

void pd_model_add_constraint(pd_model *model, const pd_primitive *primitive, pd_operand condition)
{
    start_item(model);
    model->constraint_count++;
    append(model, (int64_t)number_of(model, primitive));
    append(model, condition.word);
}

void pd_model_relax_newest(pd_model *model)
{
    model->is_relaxation = true;
    if (model->lacks_memory)
        return;
    model->word_count = model->starts[model->var_count + model->constraint_count - 1];
    if (model->constraint_count != 0) {
        model->constraint_count--;
        return;
    }
    pd_model_add_argument(model);
    pd_model_add_word(model, PD_INF.word);
    pd_model_add_word(model, PD_SUP.word);
}
