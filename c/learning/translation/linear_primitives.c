/* The primitives that are linear relations. */
#include "learning/translation/translator.h"

typedef enum {
    SUM,        /* Cs, Xs, C */
    DIFFERENCE, /* X, Y, C: X - Y and C */
    COMPARISON, /* X, Y: X - Y and 0 */
    CONVERSE,   /* X, Y: Y - X and 0 */
    ADDITION,   /* X, Y, Z: X + Y - Z and 0 */
    REMAINDER   /* X, Y, Z: X - Y - Z and 0 */
} shape;

#define FORM(shape, relation, reification) ((shape) | (relation) << 3 | (reification) << 5)

enum {
    ON_DOMAINS = 1 << 7
};

static bool read_variant(int variant, const pd_words *args, lcg_linear_primitive *read)
{
    static const int64_t coefficients[][3] = {[DIFFERENCE] = {1, -1},
                                              [COMPARISON] = {1, -1},
                                              [CONVERSE] = {-1, 1},
                                              [ADDITION] = {1, 1, -1},
                                              [REMAINDER] = {1, -1, -1}};
    const shape own = (shape)(variant & 7);
    read->relation = (lcg_relation)(variant >> 3 & 3);
    read->reification = (lcg_reification)(variant >> 5 & 3);
    read->constant = own == SUM || own == DIFFERENCE ? args[2].words[0] : 0;
    read->truth = read->reification == LCG_POSTED ? pd_constant_operand(1).word : args[3].words[0];
    read->count = own == SUM ? args[1].count : own == ADDITION || own == REMAINDER ? 3 : 2;
    read->coefficients = own == SUM ? args[0].words : coefficients[own];
    read->operands = own == SUM ? args[1].words : read->own_operands;
    for (size_t i = 0; own != SUM && i < read->count; i++)
        read->own_operands[i] = args[i].words[0];
    return own != SUM || args[0].count == args[1].count;
}

static bool add_read(lcg_solver *l, const lcg_job *job, const lcg_linear_primitive *read,
                     lcg_linear *linear)
{
    const lcg_literal truth = lcg_operand_truth(l, read->truth);
    if ((job->variant & ON_DOMAINS) != 0 && lcg_is_true(l, job->condition) &&
        lcg_normalise(l, linear) && lcg_tabulate_equation(l, linear))
        return true;
    if (read->reification != LCG_REIFIED || job->progress == LCG_ONE_WAY)
        return lcg_add_linear(l, lcg_both(l, job->condition, truth), linear);
    if (lcg_is_true(l, job->condition))
        return lcg_reify_linear(l, truth, linear);
    const lcg_literal holds = lcg_new_boolean(l);
    LCG_ADD_CLAUSE(l, lcg_not(job->condition), lcg_not(truth), holds);
    LCG_ADD_CLAUSE(l, lcg_not(job->condition), truth, lcg_not(holds));
    return lcg_reify_linear(l, holds, linear);
}

static bool translate(lcg_solver *l, const lcg_job *job)
{
    lcg_linear_primitive read;
    if (!read_variant(job->variant, job->args, &read) || !lcg_are_truths(l, job, &read.truth, 1))
        return false;
    lcg_linear linear = {.relation = read.relation, .constant = read.constant};
    for (size_t i = 0; i < read.count; i++)
        LCG_PUSH(l, linear.terms,
                 (lcg_term){read.coefficients[i], lcg_operand_view(l, read.operands[i])});
    const bool is_added = add_read(l, job, &read, &linear);
    LCG_FREE(l, linear.terms);
    return is_added;
}

bool lcg_read_linear(const lcg_translator *row, const pd_words *args, lcg_linear_primitive *read)
{
    return row->translate == translate && read_variant(row->variant, args, read);
}

const lcg_translator lcg_linear_translators[] = {
    {"linear_eq", translate, FORM(SUM, LCG_EQUAL, LCG_POSTED), true},
    {"linear_ne", translate, FORM(SUM, LCG_UNEQUAL, LCG_POSTED), true},
    {"linear_le", translate, FORM(SUM, LCG_AT_MOST, LCG_POSTED), true},
    {"linear_eq_domain", translate, FORM(SUM, LCG_EQUAL, LCG_POSTED) | ON_DOMAINS, true},
    {"linear_eq_if", translate, FORM(SUM, LCG_EQUAL, LCG_IMPLIED_BY_TRUTH), true},
    {"linear_ne_if", translate, FORM(SUM, LCG_UNEQUAL, LCG_IMPLIED_BY_TRUTH), true},
    {"linear_le_if", translate, FORM(SUM, LCG_AT_MOST, LCG_IMPLIED_BY_TRUTH), true},
    {"linear_eq_iff", translate, FORM(SUM, LCG_EQUAL, LCG_REIFIED), true},
    {"linear_ne_iff", translate, FORM(SUM, LCG_UNEQUAL, LCG_REIFIED), true},
    {"linear_le_iff", translate, FORM(SUM, LCG_AT_MOST, LCG_REIFIED), true},
    {"eq_iff", translate, FORM(DIFFERENCE, LCG_EQUAL, LCG_REIFIED), true},
    {"ne_iff", translate, FORM(DIFFERENCE, LCG_UNEQUAL, LCG_REIFIED), true},
    {"le_iff", translate, FORM(DIFFERENCE, LCG_AT_MOST, LCG_REIFIED), true},
    {"x_leq_y_plus_c", translate, FORM(DIFFERENCE, LCG_AT_MOST, LCG_POSTED), true},
    {"peq", translate, FORM(COMPARISON, LCG_EQUAL, LCG_POSTED), true},
    {"pneq", translate, FORM(COMPARISON, LCG_UNEQUAL, LCG_POSTED), true},
    {"pgeq", translate, FORM(CONVERSE, LCG_AT_MOST, LCG_POSTED), true},
    {"pplus", translate, FORM(ADDITION, LCG_EQUAL, LCG_POSTED), true},
    {"x_neq_y_plus_z", translate, FORM(REMAINDER, LCG_UNEQUAL, LCG_POSTED), true},
    {0}};
