#include "model/load.h"

static pd_set set_of(pd_store *s, pd_words run)
{
    const size_t count = run.count / 2;
    pd_range *const ranges = pd_scratch(s, count, sizeof *ranges);
    if (ranges == NULL)
        return (pd_set){0};
    for (size_t i = 0; i < count; i++)
        ranges[i] = (pd_range){{run.words[2 * i]}, {run.words[2 * i + 1]}};
    return (pd_set){.ranges = ranges, .count = count};
}

static pd_var *var_of(pd_store *s, int64_t word, bool constants_last, pd_var *const *vars)
{
    const pd_operand operand = {word};
    const int64_t number = pd_operand_number(operand);
    if (pd_operand_is_var(operand))
        return vars[number];
    return constants_last ? pd_constant(s, pd_small(number))
                          : pd_scratch_constant(s, pd_small(number));
}

static pd_arg sets_of(pd_store *s, pd_words run)
{
    pd_arg arg = {.count = 0, .sets = pd_scratch(s, run.count, sizeof(pd_set))};
    for (size_t i = 0; arg.sets != NULL && i < run.count; i += (size_t)run.words[i] + 1)
        arg.sets[arg.count++] = set_of(s, (pd_words){(size_t)run.words[i], run.words + i + 1});
    return arg;
}

/* Faults are left in the store. */
static pd_arg argument_of(pd_store *s, char letter, pd_words run, pd_var *const *vars)
{
    pd_arg arg = {.count = run.count};
    switch (letter) {
    case 'v':
    case 'x':
        return (pd_arg){.var = var_of(s, run.words[0], letter == 'v', vars)};
    case 'i':
        return (pd_arg){.value = pd_small(run.words[0])};
    case 's':
        return (pd_arg){.set = set_of(s, run)};
    case 'S':
        return sets_of(s, run);
    case 'I':
        arg.values = pd_scratch(s, run.count, sizeof(pd_int));
        for (size_t i = 0; arg.values != NULL && i < run.count; i++)
            arg.values[i] = pd_small(run.words[i]);
        return arg;
    default:
        arg.vars = pd_scratch(s, run.count, sizeof(pd_var *));
        for (size_t i = 0; arg.vars != NULL && i < run.count; i++)
            arg.vars[i] = var_of(s, run.words[i], letter == 'V', vars);
        return arg;
    }
}

pd_status pd_load_primitive(pd_store *s, const pd_constraint *constraint, pd_var *const *vars)
{
    const char *const signature = constraint->primitive->signature;
    char *const scratch = s->scratch.top;
    pd_arg args[PD_MAX_ARGS];
    for (size_t i = 0; signature[i] != '\0'; i++) {
        PD_TRY(pd_poll(s, constraint->args[i].count + 2));
        args[i] = argument_of(s, signature[i], constraint->args[i], vars);
    }
    const pd_status status =
        s->fault == PD_NO_FAULT ? constraint->primitive->post(s, args) : PD_ERROR;
    if (s->scratch.top != scratch)
        pd_arena_release(&s->scratch, scratch);
    return status;
}

/* Posts a constraint once its condition is 1. */
typedef struct {
    pd_prop base;
    const pd_model *model;
    size_t index;
    pd_var *const *vars;
    pd_var *condition;
} conditional;

static pd_status post_if_due(pd_store *s, pd_prop *base)
{
    const conditional *const p = (const conditional *)base;
    if (!pd_is_fixed(p->condition))
        return PD_FIXPOINT;
    if (pd_min(p->condition) == 1) {
        pd_constraint constraint;
        pd_model_constraint(p->model, p->index, &constraint);
        PD_TRY(pd_load_primitive(s, &constraint, p->vars));
    }
    return PD_ENTAILED;
}

static const pd_prop_type conditional_type = {
    .name = "conditional", .priority = PD_UNARY, .propagate = post_if_due};

static pd_status load_constraint(pd_store *s, const pd_model *model, size_t index,
                                 pd_var *const *vars)
{
    pd_constraint constraint;
    pd_model_constraint(model, index, &constraint);
    const int64_t number = pd_operand_number(constraint.condition);
    if (!pd_operand_is_var(constraint.condition))
        return number == 1 ? pd_load_primitive(s, &constraint, vars) : PD_OK;
    conditional *const p = PD_NEW_PROP(s, conditional, &conditional_type, 0);
    if (p == NULL)
        return PD_ERROR;
    p->model = model;
    p->index = index;
    p->vars = vars;
    p->condition = vars[number];
    pd_subscribe(s, &p->base, p->condition, PD_ON_FIX);
    return pd_post(s, &p->base);
}

static pd_status load_var(pd_store *s, pd_words domain, pd_var **x)
{
    if (domain.count == 0)
        return PD_FAILED;
    *x = pd_new_var(s, (pd_int){domain.words[0]}, (pd_int){domain.words[domain.count - 1]});
    if (*x == NULL)
        return PD_ERROR;
    for (size_t i = 1; i + 1 < domain.count; i += 2)
        PD_TRY(pd_remove_range(s, *x, domain.words[i] + 1, domain.words[i + 1] - 1));
    return pd_poll(s, domain.count);
}

pd_status pd_load_model(pd_store *s, const pd_model *model, pd_var ***vars)
{
    *vars = pd_alloc(s, model->var_count, sizeof(pd_var *));
    if (*vars == NULL)
        return PD_ERROR;
    for (uint32_t i = 0; i < model->var_count; i++)
        PD_TRY(load_var(s, pd_model_domain(model, i), &(*vars)[i]));
    for (size_t i = 0; i < model->constraint_count; i++)
        PD_TRY(load_constraint(s, model, i, *vars));
    return PD_OK;
}
