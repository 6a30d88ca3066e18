/* Each primitive becomes clauses and the learner's own propagators, by its row in a table. One
 * that has no row is hosted. */
#include "learning/hosting/hosted.h"
#include "learning/translation/translator.h"

#define CLAUSE_BUDGET 3000000

static const lcg_translator *const tables[] = {lcg_linear_translators,     lcg_boolean_translators,
                                               lcg_arithmetic_translators, lcg_element_translators,
                                               lcg_table_translators,      lcg_distinct_translators,
                                               lcg_automaton_translators,  lcg_counting_translators,
                                               lcg_scheduling_translators, lcg_placing_translators};

/* A `*` stands for the number of the definition. */
static bool has_name(const char *pattern, const char *name)
{
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '*')
            name += strspn(name, "0123456789");
        else if (*pattern != *name++)
            return false;
    }
    return *name == '\0';
}

static const lcg_translator *row_for(const pd_primitive *primitive)
{
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        for (const lcg_translator *row = tables[i]; row->name != NULL; row++)
            if (has_name(row->name, primitive->name))
                return row;
    return NULL;
}

typedef enum {
    TOO_WIDE, /* a variable is left out */
    HAS_GREAT_CONSTANT,
    MODEST
} size;

static size size_of(const lcg_solver *l, const pd_constraint *constraint)
{
    size least = MODEST;
    for (size_t i = 0; constraint->primitive->signature[i] != '\0'; i++) {
        const pd_words run = constraint->args[i];
        for (size_t k = 0; pd_takes_operands(constraint->primitive->signature[i]) && k < run.count;
             k++) {
            const pd_operand operand = {run.words[k]};
            if (!pd_operand_is_var(operand))
                least = lcg_is_modest(pd_operand_number(operand)) ? least : HAS_GREAT_CONSTANT;
            else if (!lcg_takes_var(l, (uint32_t)pd_operand_number(operand)))
                return TOO_WIDE;
        }
    }
    return least;
}

const lcg_translator *lcg_read_constraint(const lcg_solver *l, size_t index,
                                          pd_constraint *constraint)
{
    const lcg_translation *const t = l->translation;
    const lcg_translator *const row = t->translators[index];
    if (row == NULL || t->progress[index] == LCG_DONE)
        return NULL;
    pd_model_constraint(l->model, index, constraint);
    return row;
}

/* Finds each constraint's row, and counts the degrees. */
static void survey(lcg_solver *l)
{
    lcg_translation *const t = l->translation;
    const pd_model *const model = l->model;
    const lcg_translator **const rows = lcg_alloc(l, model->primitive_count, sizeof *rows);
    for (size_t i = 0; i < model->primitive_count; i++)
        rows[i] = row_for(model->primitives[i]);
    for (size_t i = 0; i < model->constraint_count; i++) {
        pd_constraint constraint;
        pd_model_constraint(model, i, &constraint);
        const size own = size_of(l, &constraint);
        const lcg_translator *const row = rows[pd_model_primitive_number(model, i)];
        const bool is_conditional = constraint.condition.word != pd_constant_operand(1).word;
        if (own == TOO_WIDE ||
            (pd_operand_is_var(constraint.condition) &&
             !lcg_takes_var(l, (uint32_t)pd_operand_number(constraint.condition)))) {
            t->progress[i] = LCG_DONE;
            t->is_exact = false;
        } else if (own == MODEST && row != NULL && (row->takes_condition || !is_conditional)) {
            t->translators[i] = row;
        }
        PD_EACH_VAR(var, &constraint)
            t->vars[var].degree++;
        lcg_spend(l, 16);
    }
}

static void translate_constraint(lcg_solver *l, size_t index)
{
    const lcg_translation *const t = l->translation;
    const lcg_translator *const row = t->translators[index];
    pd_constraint constraint;
    pd_model_constraint(l->model, index, &constraint);
    const lcg_literal condition = lcg_operand_truth(l, constraint.condition.word);
    if (lcg_is_false(l, condition))
        return;
    if (row == NULL ||
        !row->translate(l, &(lcg_job){constraint.args, condition, (lcg_progress)t->progress[index],
                                      row->variant}))
        lcg_host(l, &constraint, condition);
    lcg_spend(l, 16);
}

void lcg_translate(lcg_solver *l)
{
    const size_t count = l->model->constraint_count;
    lcg_translation *const t = l->translation = lcg_alloc(l, 1, sizeof *t);
    t->is_exact = !l->model->is_relaxation;
    t->clause_budget = CLAUSE_BUDGET;
    t->progress = lcg_alloc(l, count, sizeof *t->progress);
    t->translators = lcg_alloc(l, count, sizeof *t->translators);
    lcg_map_vars(l);
    survey(l);
    lcg_presolve(l);
    lcg_find_cliques(l);
    for (size_t i = 0; i < count; i++)
        if (t->progress[i] != LCG_DONE)
            translate_constraint(l, i);
    lcg_map_remaining_vars(l);
    lcg_find_objective(l);
    LCG_FREE(l, t->pairs);
    t->pair_count = 0;
}

bool lcg_is_exact(const lcg_solver *l)
{
    return l->translation != NULL && l->translation->is_exact;
}

const lcg_objective *lcg_objective_of(const lcg_solver *l)
{
    return &l->translation->objective;
}

const lcg_circuits *lcg_circuits_of(const lcg_solver *l)
{
    return &l->translation->circuits;
}
