/* What can be settled before any constraint is added:
 *
 *   - x = y + c and x = c - y make one variable of two;
 *   - `x + a <= y or y + b <= x` needs one Boolean, and each half only follows from it;
 *   - the truth of a comparison with a constant is a literal of the variable, not a Boolean. */
#include "learning/translation/translator.h"

/* A linear primitive with one or two variables, and no condition. */
typedef struct {
    lcg_linear_primitive read;
    uint32_t vars[2];
    int64_t coefficients[2];
    uint32_t count;
    int64_t constant;
} short_linear;

static bool read_short(const lcg_solver *l, size_t index, short_linear *found)
{
    pd_constraint constraint;
    const lcg_translator *const row = lcg_read_constraint(l, index, &constraint);
    if (row == NULL || constraint.condition.word != pd_constant_operand(1).word ||
        !lcg_read_linear(row, constraint.args, &found->read))
        return false;
    found->count = 0;
    found->constant = found->read.constant;
    for (size_t i = 0; i < found->read.count; i++) {
        const pd_operand operand = {found->read.operands[i]};
        const int64_t coefficient = found->read.coefficients[i];
        int64_t product = 0;
        if (!pd_operand_is_var(operand)) {
            if (__builtin_mul_overflow(coefficient, pd_operand_number(operand), &product) ||
                __builtin_sub_overflow(found->constant, product, &found->constant))
                return false;
        } else if (found->count == 2 || coefficient == 0) {
            return false;
        } else {
            found->vars[found->count] = (uint32_t)pd_operand_number(operand);
            found->coefficients[found->count++] = coefficient;
        }
    }
    return found->count != 0 && lcg_is_modest(found->constant);
}

static bool has_two_unit_terms(const short_linear *found)
{
    return found->count == 2 && llabs(found->coefficients[0]) == 1 &&
           llabs(found->coefficients[1]) == 1;
}

static void merge_alias(lcg_solver *l, size_t index, const short_linear *found)
{
    const int64_t own = found->coefficients[0];
    if (found->read.relation == LCG_EQUAL && found->read.reification == LCG_POSTED &&
        has_two_unit_terms(found) &&
        lcg_alias(l, found->vars[0], (int)(-own * found->coefficients[1]), found->vars[1],
                  own * found->constant))
        l->translation->progress[index] = LCG_DONE;
}

/* A truth that implies earlier - later <= most. */
typedef struct {
    uint32_t constraint; /* from 1 */
    uint32_t earlier, later;
    int64_t most;
} order;

static void note_order(order *orders, size_t index, const short_linear *found)
{
    const pd_operand truth = {found->read.truth};
    if (found->read.relation == LCG_AT_MOST && found->read.reification != LCG_POSTED &&
        pd_operand_is_var(truth) && has_two_unit_terms(found) &&
        found->coefficients[0] != found->coefficients[1]) {
        const bool is_first = found->coefficients[0] == 1;
        orders[pd_operand_number(truth)] = (order){(uint32_t)index + 1, found->vars[!is_first],
                                                   found->vars[is_first], found->constant};
    }
}

static bool is_clause_of_two(const pd_constraint *constraint)
{
    const char *const name = constraint->primitive->name;
    const int64_t one = pd_constant_operand(1).word;
    return constraint->condition.word == one &&
           (strcmp(name, "any_of") == 0 ||
            (strcmp(name, "any_of_iff") == 0 && constraint->args[2].words[0] == one)) &&
           constraint->args[0].count == 2 && constraint->args[1].count == 0;
}

/* The clause stays: it makes the truths 0 or 1, and else always holds. */
static void merge_disjunction(lcg_solver *l, const order *orders, const pd_constraint *constraint)
{
    const pd_operand p = {constraint->args[0].words[0]}, q = {constraint->args[0].words[1]};
    if (!pd_operand_is_var(p) || !pd_operand_is_var(q))
        return;
    const order *const a = &orders[pd_operand_number(p)], *const b = &orders[pd_operand_number(q)];
    if (a->constraint == 0 || b->constraint == 0 || a->earlier != b->later ||
        a->later != b->earlier || a->most + b->most >= 0 ||
        !lcg_alias(l, (uint32_t)pd_operand_number(p), -1, (uint32_t)pd_operand_number(q), 1))
        return;
    l->translation->progress[a->constraint - 1] = LCG_ONE_WAY;
    l->translation->progress[b->constraint - 1] = LCG_ONE_WAY;
}

static void define_truth(lcg_solver *l, size_t index)
{
    short_linear found;
    if (!read_short(l, index, &found))
        return;
    const lcg_term term = {found.coefficients[0], lcg_var_view(l, found.vars[0])};
    const lcg_relation relation = found.read.relation;
    const int64_t truth = found.read.truth;
    if (relation == LCG_AT_MOST || lcg_is_undefined_truth(l, truth) ||
        found.constant % term.coefficient != 0) {
        lcg_define_truth(l, truth, lcg_unary_literal(l, term, relation, found.constant), term.x);
    } else {
        const lcg_literal p = lcg_operand_truth(l, truth);
        lcg_define_equals(l, term.x, found.constant / term.coefficient,
                          relation == LCG_EQUAL ? p : lcg_not(p));
    }
    l->translation->progress[index] = LCG_DONE;
}

void lcg_presolve(lcg_solver *l)
{
    LCG_ARRAY(order) orders = {0};
    lcg_indexes comparisons = {0}, others = {0};
    LCG_EXTEND(l, orders, (size_t)l->model->var_count + 1);
    for (uint32_t i = 0; i < l->model->constraint_count; i++) {
        short_linear found;
        lcg_spend(l, 8);
        if (!read_short(l, i, &found)) {
            LCG_PUSH(l, others, i);
        } else if (found.count == 1 && found.read.reification == LCG_REIFIED) {
            LCG_PUSH(l, comparisons, i);
        } else {
            merge_alias(l, i, &found);
            note_order(orders.items, i, &found);
        }
    }
    LCG_EACH(index, others) {
        pd_constraint constraint;
        if (lcg_read_constraint(l, *index, &constraint) != NULL && is_clause_of_two(&constraint))
            merge_disjunction(l, orders.items, &constraint);
    }
    lcg_apply_holes(l);
    LCG_EACH(index, comparisons)
        define_truth(l, *index);
    LCG_FREE(l, orders);
    LCG_FREE(l, comparisons);
    LCG_FREE(l, others);
}
