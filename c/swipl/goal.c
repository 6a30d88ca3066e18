#include "swipl/goal.h"

#include "swipl/model.h"
#include "swipl/search_terms.h"

typedef struct {
    const pd_model *model;
    pd_arena *memory;
    term_t list, item, part;
} reader;

enum {
    OBJECTIVE_ARG = 1,
    DECISIONS_ARG,
    PHASES_ARG,
    RESTARTS_ARG,
    HINTS_ARG
};

static bool start_reading(reader *r, const pd_model *model, pd_arena *memory)
{
    const term_t refs = PL_new_term_refs(3);
    *r = (reader){model, memory, refs, refs + 1, refs + 2};
    return refs != 0;
}

/* Puts the argument in r->list, and gives room for its elements; NULL after an exception. */
static void *open_list(const reader *r, size_t argument, term_t term, size_t item_size)
{
    size_t length = 0;
    if (!(PL_get_arg(argument, term, r->list) || PL_type_error("compound", term)) ||
        !pd_get_length(r->list, &length))
        return NULL;
    void *const items = pd_arena_take(r->memory, length * item_size);
    if (items == NULL)
        (void)!PL_resource_error("memory");
    return items;
}

static bool get_var(const reader *r, term_t term, uint32_t *var)
{
    pd_operand operand = {0};
    const bool is_read = pd_get_operand(term, r->model, &operand);
    *var = (uint32_t)pd_operand_number(operand);
    return is_read && (pd_operand_is_var(operand) || PL_type_error("compound", term));
}

/* What is not a variable of the model is skipped. */
static bool get_vars(const reader *r, size_t argument, term_t term, const uint32_t **vars,
                     size_t *count)
{
    uint32_t *const items = open_list(r, argument, term, sizeof *items);
    *vars = items;
    while (items != NULL && PL_get_list(r->list, r->item, r->list))
        if (PL_is_compound(r->item) && !get_var(r, r->item, &items[(*count)++]))
            return false;
    return items != NULL;
}

static bool get_phases(const reader *r, term_t term, pd_goal *goal)
{
    reader inner;
    pd_goal_phase *const phases = open_list(r, PHASES_ARG, term, sizeof *phases);
    if (phases == NULL || !start_reading(&inner, r->model, r->memory))
        return false;
    goal->phases = phases;
    while (PL_get_list(r->list, r->item, r->list)) {
        pd_phase choices = {0};
        if (pd_read_choices(r->item, r->part, &choices) != PD_OK)
            return false;
        pd_goal_phase *const phase = &phases[goal->phase_count++];
        *phase =
            (pd_goal_phase){NULL, 0, choices.variable_choice, choices.value_choice, choices.split};
        if (!get_vars(&inner, 1, r->item, &phase->vars, &phase->count))
            return false;
    }
    return true;
}

static bool get_hints(const reader *r, term_t term, pd_goal *goal)
{
    pd_hint *const hints = open_list(r, HINTS_ARG, term, sizeof *hints);
    goal->hints = hints;
    while (hints != NULL && PL_get_list(r->list, r->item, r->list)) {
        pd_hint *const hint = &hints[goal->hint_count];
        if (!PL_get_arg(2, r->item, r->part) || !PL_get_int64(r->part, &hint->value) ||
            !pd_fits(hint->value) || !PL_get_arg(1, r->item, r->part) || !PL_is_compound(r->part))
            continue;
        if (!get_var(r, r->part, &hint->var))
            return false;
        goal->hint_count++;
    }
    return hints != NULL;
}

/* An objective that is fixed already leaves only satisfaction. */
static bool get_objective(const reader *r, term_t term, pd_goal *goal)
{
    atom_t name = 0;
    if (!PL_get_arg(OBJECTIVE_ARG, term, r->item) || !PL_get_arg(1, r->item, r->part) ||
        !PL_is_compound(r->part))
        return true;
    goal->sense =
        PL_get_name_arity(r->item, &name, NULL) && strcmp(PL_atom_chars(name), "maximize") == 0
            ? PD_MAXIMIZE
            : PD_MINIMIZE;
    return get_var(r, r->part, &goal->objective);
}

bool pd_get_goal(term_t term, const pd_model *model, pd_arena *memory, pd_goal *goal)
{
    reader r;
    int restarts = 0;
    *goal = (pd_goal){.sense = PD_SATISFY};
    if (!start_reading(&r, model, memory) || !get_objective(&r, term, goal) ||
        !get_vars(&r, DECISIONS_ARG, term, &goal->decisions, &goal->decision_count) ||
        !get_phases(&r, term, goal) || !get_hints(&r, term, goal) ||
        !PL_get_arg(RESTARTS_ARG, term, r.item) || !PL_get_bool_ex(r.item, &restarts))
        return false;
    goal->restarts = restarts != 0;
    return true;
}

bool pd_get_strategy(term_t term, pd_strategy *strategy)
{
    static const char *const names[] = {[PD_ALL_STRATEGIES] = "auto",
                                        [PD_LEARNING] = "learning",
                                        [PD_DEPTH_FIRST] = "depth_first",
                                        [PD_NEIGHBOURHOODS] = "neighbourhood",
                                        [PD_CORES] = "cores",
                                        [PD_GIVEN_SEARCH] = "given"};
    char *name = NULL;
    for (*strategy = 0; *strategy < sizeof names / sizeof *names; ++*strategy)
        if (PL_get_atom_chars(term, &name) && strcmp(name, names[*strategy]) == 0)
            return true;
    return PL_domain_error("strategy", term);
}
