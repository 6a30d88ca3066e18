/* What the parts of the translation share. */
#ifndef PD_LEARNING_TRANSLATION_TRANSLATOR_H
#define PD_LEARNING_TRANSLATION_TRANSLATOR_H

#include "learning/clauses.h"
#include "learning/precedence.h"
#include "learning/propagators/propagators.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"

/* A variable of the model is sign * root + offset. Only a root has the rest. It gets a variable of
 * the learner when that is first needed; with two values, it may get by with a literal. */
typedef struct {
    int64_t offset;
    uint32_t root;
    int8_t sign;
    bool is_left_out, has_view, has_literal;
    int64_t lo, hi;
    lcg_view view;
    lcg_literal is_high;
    uint32_t subject; /* the learner's variable that the literal is about */
    uint32_t degree;
} lcg_model_var;

/* What presolve has found of a constraint. */
typedef enum {
    LCG_PENDING,
    LCG_ONE_WAY, /* its truth only needs to imply the relation */
    LCG_DONE
} lcg_progress;

/* Two tasks that have been kept apart. */
typedef struct {
    lcg_view starts[2], lengths[2];
} lcg_task_pair;

typedef struct lcg_translation {
    lcg_model_var *vars;
    uint8_t *progress;
    const struct lcg_translator **translators; /* by constraint; NULL if it is to be hosted */
    bool is_exact;
    lcg_objective objective;
    lcg_circuits circuits;
    LCG_ARRAY(lcg_task_pair) pairs; /* a hash table, whose length is a power of 2 */
    uint32_t pair_count;
    int64_t clause_budget; /* for the encodings that could be done without */
} lcg_translation;

/* One constraint. Its operands are within LCG_LIMIT. */
typedef struct {
    const pd_words *args;
    lcg_literal condition;
    lcg_progress progress;
    int variant; /* from the table */
} lcg_job;

/* `translate` gives false if the kernel's propagator must do the work after all. It may then have
 * added what the constraint implies. A name with a `*` is that of a library indexical. Such a row
 * must beat the generated propagator; docs/indexicals.md has the gain of each. */
typedef struct lcg_translator {
    const char *name;
    bool (*translate)(lcg_solver *l, const lcg_job *job);
    int variant;
    bool takes_condition; /* if not, the job's is always LCG_TRUE */
} lcg_translator;

/* Each table ends with a row of zeros. */
extern const lcg_translator lcg_linear_translators[], lcg_boolean_translators[],
    lcg_arithmetic_translators[], lcg_element_translators[], lcg_table_translators[],
    lcg_automaton_translators[], lcg_distinct_translators[], lcg_counting_translators[],
    lcg_scheduling_translators[], lcg_placing_translators[];

/* Reads the constraint at this index, and gives its row; NULL if there is none that applies, or
 * presolve has done all. */
const lcg_translator *lcg_read_constraint(const lcg_solver *l, size_t index,
                                          pd_constraint *constraint);

/* Operands (mapping.c) */

void lcg_map_vars(lcg_solver *l);
void lcg_apply_holes(lcg_solver *l);
void lcg_map_remaining_vars(lcg_solver *l);

/* Before any of the two has a view or a literal: x = sign * y + offset. False if they are aliases
 * already, in some way. */
bool lcg_alias(lcg_solver *l, uint32_t x, int sign, uint32_t y, int64_t offset);

/* The variable, with `root` set to the root itself. */
const lcg_model_var *lcg_resolve(const lcg_solver *l, uint32_t var);

lcg_view lcg_operand_view(lcg_solver *l, int64_t word);

/* Makes the operand 0 or 1, and gives the literal of its being 1. */
lcg_literal lcg_operand_truth(lcg_solver *l, int64_t word);

/* Whether lcg_operand_truth is right for these: the job has no condition, or they are 0 or 1
 * without it. */
bool lcg_are_truths(const lcg_solver *l, const lcg_job *job, const int64_t *words, size_t count);

/* Whether the operand is 0 or 1, and can still be given any literal by lcg_define_truth. */
bool lcg_is_undefined_truth(const lcg_solver *l, int64_t word);
void lcg_define_truth(lcg_solver *l, int64_t word, lcg_literal p, lcg_view subject);

/* In memory that lasts as long as the solver. */
lcg_view *lcg_operand_views(lcg_solver *l, pd_words run);

static inline lcg_view lcg_argument(lcg_solver *l, const lcg_job *job, size_t index)
{
    return lcg_operand_view(l, job->args[index].words[0]);
}

/* The arguments of a library indexical, as c/indexicals/kernel.h lays them out. */
typedef struct {
    pd_words lengths, vars, integers;
    bool is_reified;
} lcg_indexical;

static inline lcg_indexical lcg_read_indexical(const lcg_job *job)
{
    return (lcg_indexical){job->args[2], job->args[3], job->args[4], job->args[6].count != 0};
}

static inline bool lcg_is_modest(int64_t value)
{
    return value >= -LCG_LIMIT && value <= LCG_LIMIT;
}

static inline int64_t lcg_span(const lcg_solver *l, lcg_view x)
{
    return lcg_max(l, x) - lcg_min(l, x);
}

static inline bool lcg_allows(const lcg_solver *l, lcg_view x, int64_t value)
{
    return value >= lcg_min(l, x) && value <= lcg_max(l, x) && lcg_may_equal(l, x, value);
}

static inline int lcg_compare_values(const void *a, const void *b)
{
    return LCG_ORDER(*(const int64_t *)a, *(const int64_t *)b);
}

typedef struct {
    int64_t value;
    lcg_literal literal;
} lcg_value_literal;

static inline int lcg_compare_value_literals(const void *a, const void *b)
{
    const lcg_value_literal *const s = a, *const t = b;
    return s->value != t->value ? LCG_ORDER(s->value, t->value)
                                : LCG_ORDER(s->literal.word, t->literal.word);
}

static inline void lcg_confine(lcg_solver *l, lcg_view x, int64_t lo, int64_t hi)
{
    lcg_require(l, lcg_at_least(x, lo));
    lcg_require(l, lcg_at_most(x, hi));
}

/* Whether so many optional clauses may still be made; they are then counted. */
static inline bool lcg_affords(const lcg_solver *l, double clauses)
{
    if (clauses > (double)l->translation->clause_budget)
        return false;
    l->translation->clause_budget -= (int64_t)clauses;
    return true;
}

/* Linear primitives as presolve reads them (linear_primitives.c) */

typedef enum {
    LCG_POSTED,
    LCG_IMPLIED_BY_TRUTH,
    LCG_REIFIED
} lcg_reification;

typedef struct {
    const int64_t *coefficients, *operands;
    size_t count;
    lcg_relation relation;
    int64_t constant;
    lcg_reification reification;
    int64_t truth; /* an operand */
    int64_t own_operands[3];
} lcg_linear_primitive;

/* False if the row is not that of a linear primitive. */
bool lcg_read_linear(const lcg_translator *row, const pd_words *args, lcg_linear_primitive *read);

void lcg_presolve(lcg_solver *l);
void lcg_find_cliques(lcg_solver *l);
void lcg_find_objective(lcg_solver *l);

/* Building blocks */

/* The literal of a relation on one variable, for a coefficient other than 0. */
lcg_literal lcg_unary_literal(lcg_solver *l, lcg_term term, lcg_relation relation,
                              int64_t constant);

/* Leaves terms with positive coefficients, no offsets, and distinct open variables. False if a sum
 * of them might overflow. */
bool lcg_normalise(lcg_solver *l, lcg_linear *linear);

/* The same as lcg_add_linear, in both directions. */
bool lcg_reify_linear(lcg_solver *l, lcg_literal truth, lcg_linear *linear);

/* For a few terms whose sum cannot overflow. */
void lcg_add_short_linear(lcg_solver *l, lcg_literal condition, const lcg_term *terms,
                          uint32_t count, lcg_relation relation, int64_t constant);

#define LCG_ADD_LINEAR(l, condition, relation, constant, ...)                                      \
    lcg_add_short_linear((l), (condition), (const lcg_term[]){__VA_ARGS__},                        \
                         sizeof((const lcg_term[]){__VA_ARGS__}) / sizeof(lcg_term), (relation),   \
                         (constant))

void lcg_add_unequal(lcg_solver *l, lcg_literal condition, lcg_view x, lcg_view y);

/* A literal that holds exactly if x = y. */
lcg_literal lcg_equality_literal(lcg_solver *l, lcg_view x, lcg_view y);

/* A literal that both imply. */
lcg_literal lcg_both(lcg_solver *l, lcg_literal p, lcg_literal q);

/* Under the condition, the truth holds exactly if one of the literals does. */
void lcg_reify_clause(lcg_solver *l, lcg_literal condition, lcg_literal truth,
                      lcg_literals *literals);

void lcg_add_minimum(lcg_solver *l, const lcg_view *xs, uint32_t count, lcg_view result);

/* The tuple is one of the rows. */
void lcg_add_table(lcg_solver *l, const lcg_view *tuple, uint32_t arity, const int64_t *cells,
                   uint32_t rows);

/* The domain consistent form of an equation on two or three variables, if that is small. */
bool lcg_tabulate_equation(lcg_solver *l, const lcg_linear *linear);

/* For distinct variables of few values: if they have no value to spare, each must be taken. */
void lcg_require_needed_values(lcg_solver *l, const lcg_view *xs, uint32_t count);

/* False if the domains are too wide. */
bool lcg_add_all_different(lcg_solver *l, const lcg_view *xs, uint32_t count);

#endif
