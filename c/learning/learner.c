#include "learning/learner.h"

#include "learning/alternation.h"
#include "learning/checker.h"
#include "learning/clauses.h"
#include "learning/hosting/hosted.h"
#include "learning/search.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"

enum {
    TICKS_BETWEEN_POLLS = 1 << 15
};

/* The literals that stand for the caller's assumptions. */
typedef struct lcg_assumptions {
    lcg_literals literals;
    lcg_indexes origins; /* the index of the fact that each literal comes from */
    LCG_ARRAY(bool) in_core;
} assumption_list;

lcg_solver *lcg_create(const pd_model *model, const pd_goal *goal, const lcg_settings *settings)
{
    static const pd_goal no_goal = {.sense = PD_SATISFY};
    lcg_solver *const l = calloc(1, sizeof *l);
    if (l == NULL)
        return NULL;
    l->model = model;
    l->goal = goal == NULL ? &no_goal : goal;
    l->settings = *settings;
    l->random = settings->seed;
    return l;
}

void lcg_destroy(lcg_solver *l)
{
    if (l == NULL)
        return;
    lcg_destroy_host(l);
    lcg_free_memory(&l->memory);
    free(l);
}

bool lcg_attempt(lcg_solver *l, void (*task)(lcg_solver *l, void *argument), void *argument)
{
    jmp_buf escape;
    if (l->fault != LCG_NO_FAULT || l->is_refuted)
        return false;
    l->escape = &escape;
    if (setjmp(escape) != 0)
        return false;
    if (l->search == NULL && (LCG_ALWAYS_CHECKS || l->settings.checks))
        lcg_start_checking(l);
    lcg_prepare(l);
    task(l, argument);
    return true;
}

void lcg_abandon(lcg_solver *l, lcg_fault fault)
{
    l->fault = fault;
    l->is_refuted = fault == LCG_NO_FAULT;
    longjmp(*l->escape, 1);
}

void lcg_poll(lcg_solver *l)
{
    l->next_poll = l->statistics.ticks + TICKS_BETWEEN_POLLS;
    if (l->settings.interrupted != NULL && l->settings.interrupted(l->settings.host))
        lcg_abandon(l, LCG_INTERRUPTED);
}

static lcg_literal differs(lcg_solver *l, uint32_t var, int64_t value)
{
    const lcg_literal below = lcg_not(lcg_var_at_least(l, var, value));
    const lcg_literal above = lcg_var_at_least(l, var, value + 1);
    if (lcg_is_given(l, lcg_not(below)) || lcg_is_given(l, above))
        return above;
    if (lcg_is_given(l, lcg_not(above)) || lcg_is_given(l, below))
        return below;
    const lcg_view x = lcg_var_view(l, var);
    lcg_literal equal;
    if (!lcg_find_equals(l, x, value, &equal)) {
        lcg_return_to_root(l);
        equal = lcg_equals(l, x, value);
    }
    return lcg_not(equal);
}

/* Gives the number of literals. A variable that is left out may be anything. */
static uint32_t literals_of(lcg_solver *l, pd_fact fact, lcg_literal literals[2])
{
    uint32_t count = 0;
    if (!lcg_takes_var(l, fact.var))
        return 0;
    if (fact.comparison == PD_AT_LEAST || fact.comparison == PD_EQUAL)
        literals[count++] = lcg_var_at_least(l, fact.var, fact.value);
    if (fact.comparison == PD_AT_MOST || fact.comparison == PD_EQUAL)
        literals[count++] = lcg_not(lcg_var_at_least(l, fact.var, fact.value + 1));
    if (fact.comparison == PD_UNEQUAL)
        literals[count++] = differs(l, fact.var, fact.value);
    return count;
}

static void impose(lcg_solver *l, void *fact)
{
    lcg_literal literals[2];
    lcg_return_to_root(l);
    for (uint32_t i = literals_of(l, *(const pd_fact *)fact, literals); i-- > 0;)
        lcg_require(l, literals[i]);
}

void lcg_impose(lcg_solver *l, pd_fact fact)
{
    lcg_attempt(l, impose, &fact);
}

typedef struct {
    const pd_fact *facts;
    size_t count;
    uint64_t work;
    lcg_answer answer;
} question;

static assumption_list *list_assumptions(lcg_solver *l, const question *q)
{
    if (l->assumptions == NULL)
        l->assumptions = lcg_alloc(l, 1, sizeof *l->assumptions);
    assumption_list *const list = l->assumptions;
    list->literals.count = list->origins.count = list->in_core.count = 0;
    LCG_EXTEND(l, list->in_core, q->count);
    for (uint32_t index = 0; index < q->count; index++) {
        lcg_literal literals[2];
        const uint32_t count = literals_of(l, q->facts[index], literals);
        for (uint32_t i = 0; i < count; i++) {
            LCG_PUSH(l, list->literals, literals[i]);
            LCG_PUSH(l, list->origins, index);
        }
    }
    return list;
}

static void answer(lcg_solver *l, void *argument)
{
    question *const q = argument;
    const assumption_list *const list = list_assumptions(l, q);
    const uint64_t most_work = UINT64_MAX / LCG_TICKS_IN_WORK;
    lcg_run run = {.assumptions = list->literals.items,
                   .assumption_count = list->literals.count,
                   .conflicts = q->work,
                   .ticks = (q->work < most_work ? q->work : most_work) * LCG_TICKS_IN_WORK};
    q->answer = lcg_search_freely(l, &run);
    LCG_EACH(index, *lcg_core(l))
        list->in_core.items[list->origins.items[*index]] = true;
}

lcg_answer lcg_solve(lcg_solver *l, const pd_fact *assumptions, size_t count, uint64_t work)
{
    question q = {assumptions, count, work, LCG_UNDECIDED};
    if (lcg_attempt(l, answer, &q))
        return q.answer;
    return l->is_refuted ? LCG_REFUTED : LCG_FAULTED;
}

int64_t lcg_model_value(const lcg_solver *l, uint32_t var)
{
    return lcg_var_value_in(l, l->solution.items, var);
}

bool lcg_is_in_core(const lcg_solver *l, size_t index)
{
    return !l->is_refuted && l->assumptions->in_core.items[index];
}

lcg_fault lcg_fault_of(const lcg_solver *l)
{
    return l->fault;
}

const lcg_statistics *lcg_statistics_of(const lcg_solver *l)
{
    return &l->statistics;
}
