/* A model: domains and primitives as one immutable value, from which any number of solvers can be
 * built, in any thread.
 *
 * It is an array of words that holds no pointer, and the table of the primitives that the words
 * name by number. All its integers are small (kernel/integer.h). What has a larger one is left out,
 * and the model is then a *relaxation*: it has all the solutions of the problem, and perhaps more.
 */
#ifndef PD_MODEL_MODEL_H
#define PD_MODEL_MODEL_H

#include <stdatomic.h>

#include "kernel/primitive.h"

/* A variable, by its index, or a small integer. */
typedef struct {
    int64_t word;
} pd_operand;

static inline pd_operand pd_var_operand(uint32_t index)
{
    return (pd_operand){2 * (int64_t)index};
}

static inline pd_operand pd_constant_operand(int64_t value)
{
    return (pd_operand){2 * value + 1};
}

static inline bool pd_operand_is_var(pd_operand operand)
{
    return (operand.word & 1) == 0;
}

/* The index of a variable, or the value of a constant. */
static inline int64_t pd_operand_number(pd_operand operand)
{
    return operand.word >> 1;
}

/* An argument, by its letter in the signature (kernel/primitive.h):
 *
 *   v x V X   the words of operands
 *   i I       integers
 *   s         the two ends of each range; an infinity is the word of PD_INF or PD_SUP
 *   S         for each set, the number of its words and then the words */
typedef struct {
    size_t count;
    const int64_t *words;
} pd_words;

/* The primitive must hold if the condition, which is 0 or 1, is 1. */
typedef struct {
    const pd_primitive *primitive;
    pd_operand condition;
    pd_words args[PD_MAX_ARGS];
} pd_constraint;

static inline bool pd_takes_operands(char letter)
{
    return letter == 'v' || letter == 'x' || letter == 'V' || letter == 'X';
}

/* A place among the words of a constraint's arguments. */
typedef struct {
    size_t argument, word;
} pd_argument_cursor;

/* Moves on to the next variable, if there is one. */
bool pd_next_var(const pd_constraint *constraint, pd_argument_cursor *cursor, uint32_t *var);

/* Visits each mention of a variable in the arguments. The body cannot `break`. */
#define PD_EACH_VAR(var, constraint)                                                               \
    for (pd_argument_cursor var##_cursor = {0, 0}; var##_cursor.argument != SIZE_MAX;)             \
        for (uint32_t var = 0; pd_next_var((constraint), &var##_cursor, &(var));)

/* Each domain is a run of words: their number, and then the words. Each constraint is the number of
 * its primitive, its condition, and a run for each argument. The domains come first. */
typedef struct {
    int64_t *words;
    size_t *starts; /* of each domain, and then of each constraint */
    const pd_primitive **primitives;
    size_t word_count, primitive_count, constraint_count;
    uint32_t var_count;
    bool is_relaxation;

    size_t word_capacity, start_capacity, primitive_capacity;
    size_t open_run;
    bool lacks_memory;
    atomic_size_t holders;
} pd_model;

/* An empty model with one holder, or NULL if there is no memory. */
pd_model *pd_model_create(void);
pd_model *pd_model_hold(pd_model *model);
void pd_model_release(pd_model *model);

static inline pd_words pd_model_domain(const pd_model *model, uint32_t index)
{
    const int64_t *const run = model->words + model->starts[index];
    return (pd_words){(size_t)run[0], run + 1};
}

/* The place in `primitives` of the constraint's primitive. */
static inline size_t pd_model_primitive_number(const pd_model *model, size_t index)
{
    return (size_t)model->words[model->starts[model->var_count + index]];
}

void pd_model_constraint(const pd_model *model, size_t index, pd_constraint *constraint);

/* Writing a model. A domain is pd_model_add_var and its words. A constraint is
 * pd_model_add_constraint and, for each argument, pd_model_add_argument and its words. If memory
 * runs out, `lacks_memory` is set, and the model may only be released. */
void pd_model_add_var(pd_model *model);
void pd_model_add_constraint(pd_model *model, const pd_primitive *primitive, pd_operand condition);
void pd_model_add_argument(pd_model *model);
void pd_model_add_word(pd_model *model, int64_t word);

/* Makes the model a relaxation: drops the newest constraint, or widens the newest domain to all
 * integers if there is no constraint yet. */
void pd_model_relax_newest(pd_model *model);

#endif
