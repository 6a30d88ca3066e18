/* The objective as a weighted sum, which search by cores and greedy branching need. A variable that
 * an equation defines is replaced by the other terms, as long as that makes the sum longer. */
#include "learning/translation/translator.h"

enum {
    DEEPEST_DEFINITION = 4
};

/* The term is `coefficient * root`. */
typedef struct {
    int64_t coefficient;
    uint32_t root;
} summand;

typedef struct {
    LCG_ARRAY(summand) summands;
    int64_t constant;
    uint32_t *definitions; /* by root: a constraint, from 1 */
    bool *is_expanded;     /* by constraint */
} sum;

static bool read_equation(const lcg_solver *l, size_t index, pd_constraint *constraint,
                          lcg_linear_primitive *read)
{
    const lcg_translator *const row = lcg_read_constraint(l, index, constraint);
    return row != NULL && constraint->condition.word == pd_constant_operand(1).word &&
           lcg_read_linear(row, constraint->args, read) && read->relation != LCG_UNEQUAL &&
           read->reification == LCG_POSTED;
}

static const lcg_model_var *var_at(const lcg_solver *l, const lcg_linear_primitive *read, size_t i)
{
    const pd_operand operand = {read->operands[i]};
    return pd_operand_is_var(operand) ? lcg_resolve(l, (uint32_t)pd_operand_number(operand)) : NULL;
}

static double reach_of(const lcg_solver *l, int64_t coefficient, uint32_t root)
{
    const lcg_model_var *const var = &l->translation->vars[root];
    return (double)llabs(coefficient) * (double)(var->hi - var->lo);
}

/* A relation defines the variable with a unit coefficient that stands alone on its side, or else
 * that has the greatest reach. An inequality only counts if nothing else constrains the variable.
 */
static void note_definition(const lcg_solver *l, sum *s, size_t index)
{
    pd_constraint constraint;
    lcg_linear_primitive read;
    if (!read_equation(l, index, &constraint, &read))
        return;
    size_t positives = 0, negatives = 0;
    double greatest = 0;
    for (size_t i = 0; i < read.count; i++) {
        const lcg_model_var *const var = var_at(l, &read, i);
        if (var == NULL)
            continue;
        ++*(read.coefficients[i] > 0 ? &positives : &negatives);
        if (reach_of(l, read.coefficients[i], var->root) > greatest)
            greatest = reach_of(l, read.coefficients[i], var->root);
    }
    for (size_t i = 0; i < read.count; i++) {
        const lcg_model_var *const var = var_at(l, &read, i);
        if (var == NULL || llabs(read.coefficients[i]) != 1)
            continue;
        const uint32_t degree = l->translation->vars[var->root].degree;
        const bool stands_out = (read.coefficients[i] > 0 ? positives : negatives) == 1 ||
                                reach_of(l, 1, var->root) >= greatest;
        if (read.relation == LCG_EQUAL
                ? degree == 1 || (stands_out && s->definitions[var->root] == 0)
                : degree == 1)
            s->definitions[var->root] = (uint32_t)index + 1;
    }
}

/* Adds factor * coefficient * value. False on overflow. */
static bool accumulate(int64_t *total, int64_t factor, int64_t coefficient, int64_t value)
{
    int64_t product = 0;
    return !__builtin_mul_overflow(factor, coefficient, &product) &&
           !__builtin_mul_overflow(product, value, &product) &&
           !__builtin_add_overflow(*total, product, total) && pd_fits(*total);
}

/* Adds to the sum `factor` times the relation's left side less its right, which is 0 or less, so
 * that the summand cancels. */
static bool expand(lcg_solver *l, sum *s, summand own)
{
    pd_constraint constraint;
    lcg_linear_primitive read;
    const uint32_t definition = s->definitions[own.root];
    if (definition == 0 || s->is_expanded[definition - 1] ||
        !read_equation(l, definition - 1, &constraint, &read))
        return false;
    int64_t unit = 0, constant = s->constant;
    for (size_t i = 0; i < read.count; i++)
        if (var_at(l, &read, i) != NULL && var_at(l, &read, i)->root == own.root &&
            !accumulate(&unit, 1, read.coefficients[i], var_at(l, &read, i)->sign))
            return false;
    const int64_t factor = -own.coefficient * (unit == 1 ? 1 : -1);
    const uint32_t count = s->summands.count;
    bool fits = llabs(unit) == 1 && (read.relation == LCG_EQUAL || factor > 0) &&
                accumulate(&constant, factor, read.constant, -1);
    for (size_t i = 0; fits && i < read.count; i++) {
        const lcg_model_var *const var = var_at(l, &read, i);
        int64_t coefficient = 0;
        fits = accumulate(&constant, factor, read.coefficients[i],
                          var != NULL ? var->offset
                                      : pd_operand_number((pd_operand){read.operands[i]}));
        if (!fits || var == NULL || var->root == own.root)
            continue;
        fits = accumulate(&coefficient, factor, read.coefficients[i], var->sign) &&
               lcg_is_modest(coefficient);
        LCG_PUSH(l, s->summands, (summand){coefficient, var->root});
    }
    s->is_expanded[definition - 1] = true;
    s->summands.count = fits ? s->summands.count : count;
    s->constant = fits ? constant : s->constant;
    return fits;
}

static void sort_by_reach(lcg_solver *l, lcg_terms *terms)
{
    LCG_ARRAY(lcg_addend) addends = {0};
    LCG_EACH(term, *terms)
        LCG_PUSH(l, addends,
                 (lcg_addend){term->coefficient, term->coefficient * lcg_span(l, term->x),
                              lcg_view_side(term->x)});
    LCG_SORT(addends, lcg_compare_addends);
    for (uint32_t i = 0; i < addends.count; i++)
        terms->items[i] =
            (lcg_term){addends.items[i].coefficient, lcg_view_of(addends.items[i].side, 0)};
    LCG_FREE(l, addends);
}

void lcg_find_objective(lcg_solver *l)
{
    lcg_objective *const objective = &l->translation->objective;
    const pd_goal *const goal = l->goal;
    if (goal->sense == PD_SATISFY || !lcg_takes_var(l, goal->objective))
        return;
    const int64_t sign = goal->sense == PD_MINIMIZE ? 1 : -1;
    const lcg_view value = lcg_var_view(l, goal->objective);
    const lcg_model_var *const own = lcg_resolve(l, goal->objective);
    objective->cost = sign > 0 ? value : lcg_minus(value);
    sum s = {.constant = sign * own->offset,
             .definitions = lcg_alloc(l, l->model->var_count, sizeof(uint32_t)),
             .is_expanded = lcg_alloc(l, l->model->constraint_count, sizeof(bool))};
    for (size_t i = 0; i < l->model->constraint_count; i++)
        note_definition(l, &s, i);
    LCG_PUSH(l, s.summands, (summand){sign * own->sign, own->root});
    lcg_linear linear = {.relation = LCG_UNEQUAL};
    for (uint32_t i = 0, depth = 0, end = 1; i < s.summands.count; i++) {
        depth += i == end;
        end = i == end ? s.summands.count : end;
        const summand next = s.summands.items[i];
        if (depth >= DEEPEST_DEFINITION || reach_of(l, 1, next.root) <= 1 || !expand(l, &s, next))
            LCG_PUSH(l, linear.terms, (lcg_term){next.coefficient, lcg_var_view(l, next.root)});
    }
    linear.constant = -s.constant;
    if (lcg_normalise(l, &linear)) {
        objective->terms = linear.terms;
        objective->constant = -linear.constant;
        sort_by_reach(l, &objective->terms);
    } else {
        LCG_PUSH(l, objective->terms, (lcg_term){1, objective->cost});
    }
}
