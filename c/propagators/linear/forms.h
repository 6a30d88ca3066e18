/* The propagators that pd_post_linear chooses among. Only the linear family includes this.
 *
 * The one in wide.c can do the work of all. Each of the others says what it gains: in pruning, or
 * in instructions on a model of tests/bench/models. */
#ifndef PD_PROPAGATORS_LINEAR_FORMS_H
#define PD_PROPAGATORS_LINEAR_FORMS_H

#include "convergence/differences.h"
#include "propagators/linear/linear.h"

/* Ties a relation to a Boolean variable, whose value `truth` stands for "the relation holds". */
typedef struct {
    pd_var *var;
    int8_t truth;
    bool imposes; /* that value imposes the relation */
    bool forbids; /* the other value imposes its negation */
} pd_control;

/* As pd_post_linear, under a control. */
pd_status pd_post_controlled(pd_store *s, pd_linear linear, pd_control control);

/* The relation is known to hold, or known not to. */
static inline pd_status pd_conclude(pd_store *s, const pd_control *control, bool holds)
{
    if (holds ? control->forbids : control->imposes)
        PD_TRY(pd_fix(s, control->var, holds ? control->truth : 1 - control->truth));
    return PD_ENTAILED;
}

/* For a fixed control. */
static inline bool pd_is_imposed(const pd_control *control)
{
    return control->imposes && pd_min(control->var) == control->truth;
}

static inline bool pd_is_forbidden(const pd_control *control)
{
    return control->forbids && pd_min(control->var) != control->truth;
}

/* The least and greatest value of a term in the small lane. */
static inline int64_t pd_term_min(pd_term term)
{
    const int64_t a = term.coefficient.word;
    return a * (a > 0 ? pd_min(term.var) : pd_max(term.var));
}

static inline int64_t pd_term_max(pd_term term)
{
    const int64_t a = term.coefficient.word;
    return a * (a > 0 ? pd_max(term.var) : pd_min(term.var));
}

static inline bool pd_has_unit_coefficient(pd_term term)
{
    return term.coefficient.word == 1 || term.coefficient.word == -1;
}

/* Whether no sum of the terms and the constant can come near overflow. */
bool pd_is_small_linear(const pd_linear *linear);

/* Posts a copy of the terms again, for a propagator that is then entailed. `control` may be NULL.
 */
pd_status pd_repost_linear(pd_store *s, pd_linear linear, const pd_control *control);

void pd_linear_differences(pd_store *s, const pd_linear *linear, pd_differences *graph);

/* The forms below take normal terms: open, distinct variables, and no common factor. Reified
 * relations are PD_EQ or PD_LE, and their control is open. */

/* Either lane, and any number of terms. `control` may be NULL. */
pd_status pd_post_wide_linear(pd_store *s, const pd_linear *linear, const pd_control *control);

/* unit + other = constant for any variables, where only the first coefficient is 1 or -1. */
pd_status pd_post_scaled(pd_store *s, pd_term unit, pd_term other, pd_int constant);

enum {
    PD_LARGEST_OFFSET = 1 << 30
};

/* x != y + c for any variables, where the engine may fuse and c is no larger than that. */
pd_status pd_post_disequality(pd_store *s, pd_var *x, pd_var *y, int64_t c);

/* x = c or x <= c under a control, for any variable and a small c. */
pd_status pd_post_reified_unary(pd_store *s, pd_var *x, pd_relation relation, int64_t c,
                                const pd_control *control);

/* Whether x = y + c is possible for any variables: exact, except in search on large domains. */
bool pd_may_be_equal(pd_store *s, const pd_var *x, const pd_var *y, pd_int c);

/* The rest are in the small lane. */

/* x <= y + c;  x = sign * y + c;  x + y + sign * z = c */
pd_status pd_post_precedence(pd_store *s, pd_var *x, pd_var *y, int64_t c);
pd_status pd_post_offset(pd_store *s, pd_var *x, int sign, pd_var *y, int64_t c);
pd_status pd_post_ternary(pd_store *s, pd_var *x, pd_var *y, int sign, pd_var *z, int64_t c);

/* x <= y + c under a control. */
pd_status pd_post_reified_precedence(pd_store *s, pd_var *x, pd_var *y, int64_t c,
                                     const pd_control *control);

/* PD_EQ or PD_LE;  either of those under a control, or PD_NE with NULL for the control. */
pd_status pd_post_sum(pd_store *s, const pd_linear *linear);
pd_status pd_post_waiting_sum(pd_store *s, const pd_linear *linear, const pd_control *control);

/* The wide lane's step of x = sign * y + c, to domain consistency. */
pd_status pd_equalise_sets(pd_store *s, pd_var *x, int sign, pd_var *y, pd_int c);

/* The terms of a small propagator. Fixed ones are moved behind `open` and into the constant. */
typedef struct {
    pd_term *terms;
    size_t open;      /* backtrackable */
    int64_t constant; /* backtrackable */
} pd_open_terms;

/* What the open terms can add up to, and the largest range of one of them. */
typedef struct {
    int64_t min, max, widest;
} pd_extent;

static inline pd_extent pd_drop_fixed_terms(pd_store *s, pd_open_terms *sum)
{
    pd_extent extent = {0, 0, 0};
    pd_term *const terms = sum->terms;
    size_t open = sum->open;
    int64_t constant = sum->constant;
    pd_spend(s, open / 4);
    for (size_t i = open; i-- > 0;) {
        const pd_term term = terms[i];
        const int64_t one_end = term.coefficient.word * pd_min(term.var);
        const int64_t other_end = term.coefficient.word * pd_max(term.var);
        if (one_end == other_end) {
            constant -= one_end;
            terms[i] = terms[--open];
            terms[open] = term;
            continue;
        }
        const int64_t min = one_end < other_end ? one_end : other_end;
        const int64_t max = one_end < other_end ? other_end : one_end;
        extent.min += min;
        extent.max += max;
        extent.widest = max - min > extent.widest ? max - min : extent.widest;
    }
    if (open != sum->open) {
        PD_ASSIGN(s, sum->open, open);
        PD_ASSIGN(s, sum->constant, constant);
    }
    return extent;
}

/* Copies the terms to `room`, in the propagator. */
static inline pd_open_terms pd_keep_terms(pd_term *room, const pd_linear *linear)
{
    memcpy(room, linear->terms, linear->count * sizeof *room);
    return (pd_open_terms){room, linear->count, linear->constant.word};
}

static inline pd_linear pd_linear_of(const pd_open_terms *sum, pd_relation relation)
{
    return (pd_linear){sum->terms, sum->open, relation, pd_small(sum->constant)};
}

#endif
