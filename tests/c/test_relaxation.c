/* The linear relaxation, with each reason checked, against plain enumeration. */
#include "learning/checker.h"
#include "learning/translation/translation.h"
#include "models.h"
#include "portfolio/member.h"
#include "relaxation/relaxation.h"

enum {
    MOST_VARS = 12,
    MOST_ROWS = 14
};

typedef enum {
    KNAPSACK,
    COVERING,
    ASSIGNMENT, /* distinct values, each with its price */
    EQUATIONS,
    SWITCHED, /* a row holds if the variable of its index is 1, and only then if that is even */
    HUGE_NUMBERS,
    KINDS
} kind;

/* Each variable is in 0..top. Each row is at most its limit, or in EQUATIONS equal to it. */
typedef struct {
    kind kind;
    int vars, rows, top;
    int64_t weights[MOST_ROWS][MOST_VARS], limits[MOST_ROWS];
    int64_t prices[MOST_VARS][MOST_VARS]; /* by variable and value */
    pd_sense sense;
} program;

static int64_t draw_weight(kind k)
{
    return k == COVERING       ? -(check_between(0, 2) == 0)
           : k == KNAPSACK     ? check_between(0, 30)
           : k == HUGE_NUMBERS ? check_between(-1000000000, 1000000000)
                               : check_between(-6, 9);
}

static program draw_program(kind k)
{
    program p = {.kind = k, .vars = MOST_VARS, .rows = k == COVERING ? MOST_ROWS : 3, .top = 1};
    p.sense = k == KNAPSACK || (k != COVERING && check_between(0, 1)) ? PD_MAXIMIZE : PD_MINIMIZE;
    if (k >= ASSIGNMENT && k != SWITCHED) {
        p.vars = p.top = 5;
        p.rows = (int)check_between(1, 3);
    }
    for (int row = 0; row < p.rows; row++) {
        for (int i = 0; i < p.vars; i++) {
            p.weights[row][i] = draw_weight(k);
            p.limits[row] += p.weights[row][i] * check_between(0, p.top);
        }
        p.limits[row] = k == COVERING ? -check_between(1, 2) : p.limits[row];
    }
    for (int i = 0; i < p.vars; i++) {
        const int64_t price = check_between(1, k == HUGE_NUMBERS ? 1000000000 : 40);
        for (int value = 0; value <= p.top; value++)
            p.prices[i][value] = k == ASSIGNMENT ? check_between(0, 9) : price * value;
    }
    return p;
}

static bool is_solution(const program *p, const int64_t *values)
{
    for (int row = 0; row < p->rows; row++) {
        int64_t sum = 0;
        for (int i = 0; i < p->vars; i++)
            sum += p->weights[row][i] * values[i];
        const bool holds = p->kind == EQUATIONS ? sum == p->limits[row] : sum <= p->limits[row];
        const bool is_off = p->kind == SWITCHED && values[row] == 0;
        if (is_off ? holds && row % 2 == 0 : !holds)
            return false;
    }
    for (int i = 0; p->kind == ASSIGNMENT && i < p->vars; i++)
        for (int k = 0; k < i; k++)
            if (values[i] == values[k])
                return false;
    return true;
}

static int64_t least_cost(const program *p)
{
    int64_t values[MOST_VARS + 1] = {0}, least = INT64_MAX;
    while (values[p->vars] == 0) {
        int64_t price = 0;
        for (int i = 0; i < p->vars; i++)
            price += p->prices[i][values[i]];
        if (is_solution(p, values))
            least = pd_lesser64(least, p->sense == PD_MINIMIZE ? price : -price);
        for (int i = 0; ++values[i] > p->top; i++)
            values[i] = 0;
    }
    return least;
}

/* The objective comes after the program's variables. */
static pd_model *model_of(const program *p)
{
    pd_model *const model = pd_model_create();
    const size_t count = (size_t)p->vars;
    int64_t vars[MOST_VARS + 1], prices[MOST_VARS + 1];
    add_vars(model, p->vars, 0, p->top);
    add_vars(model, 1, 0, p->kind == HUGE_NUMBERS ? 30000000000 : 2000);
    add_vars(model, p->kind == ASSIGNMENT ? p->vars : 0, 0, 9);
    for (int i = 0; i <= p->vars; i++) {
        vars[i] = V(i);
        prices[i] = i == p->vars ? -1 : p->kind == ASSIGNMENT ? 1 : p->prices[i][1];
    }
    for (int row = 0; row < p->rows; row++) {
        const char *const name = p->kind == EQUATIONS  ? "linear_eq"
                                 : p->kind != SWITCHED ? "linear_le"
                                 : row % 2 == 0        ? "linear_le_iff"
                                                       : "linear_le_if";
        POST(model, name, {count, p->weights[row]}, {count, vars}, LIST(p->limits[row]),
             LIST(V(row)));
    }
    if (p->kind == ASSIGNMENT) {
        POST(model, "all_different_bounds", {count, vars});
        for (int i = 0; i < p->vars; i++) {
            vars[i] = V(p->vars + 1 + i);
            POST(model, "integer_element", LIST(V(i)), LIST(0), {count + 1, p->prices[i]},
                 LIST(vars[i]));
        }
    }
    POST(model, "linear_eq", {count + 1, prices}, {count + 1, vars}, LIST(0));
    return model;
}

static bool spoils;
static long reasons;

static void watch_reason(lcg_solver *l, const char *name, uint32_t first)
{
    if (strcmp(name, "relaxation") != 0)
        return;
    reasons++;
    if (spoils && l->facts.count > first)
        l->facts.count--;
}

/* Lets the member work alone, and gives its fault. Slices vary, so that it is often suspended. */
static lcg_fault optimise(const program *p, int64_t *cost, int64_t *bound)
{
    pd_model *const model = model_of(p);
    const pd_goal goal = {.sense = p->sense, .objective = (uint32_t)p->vars};
    pd_board board;
    pd_board_init(&board, model, &goal, false);
    pd_member *const m = calloc(1, pd_relaxation_member.size);
    *m = (pd_member){.type = &pd_relaxation_member, .board = &board, .settings.checks = true};
    while (!m->is_retired && !board.is_finished) {
        m->type->work(m, (pd_slice){(uint64_t)check_between(1, 20000), 100});
        ((pd_learner_member *)m)->learner->checker->spoil = watch_reason;
    }
    const lcg_fault fault = m->fault;
    *cost = board.cost;
    *bound = board.bound;
    m->type->release(m);
    free(m);
    pd_board_destroy(&board);
    pd_model_release(model);
    return fault;
}

static void optima_are_those_of_enumeration(void)
{
    CHECK(lp_is_available());
    spoils = false;
    for (kind k = 0; k < KINDS; k++) {
        const long rounds = 20 + check_rounds(60);
        long proved = 0;
        reasons = 0;
        for (long round = 0; round < rounds; round++) {
            const program p = draw_program(k);
            const int64_t least = least_cost(&p);
            int64_t cost = 0, bound = 0;
            const lcg_fault fault = optimise(&p, &cost, &bound);
            CHECK(fault == LCG_NO_FAULT || fault == LCG_UNSUITED);
            CHECK(pd_lesser64(bound, cost) <= least && least <= cost);
            CHECK(fault == LCG_UNSUITED || cost == least);
            proved += fault == LCG_NO_FAULT;
        }
        CHECK(2 * proved > rounds);
        CHECK(reasons > 0);
    }
}

static void a_spoiled_reason_is_caught(void)
{
    spoils = true;
    bool is_caught = false;
    for (int round = 0; round < 300 && !is_caught; round++) {
        const program p = draw_program(KNAPSACK);
        int64_t cost = 0, bound = 0;
        is_caught = optimise(&p, &cost, &bound) == LCG_CHECK_FAILED;
    }
    CHECK(is_caught);
}

static void prune_by_nonsense(lcg_solver *l, void *bound)
{
    static const double numbers[] = {1, 0.3, 1e-9, 1e18, 1e300, 0, 1.0 / 0.0, 0.0 / 0.0};
    lp_relaxation *const r = lp_add_relaxation(l);
    for (int round = 0; r != NULL && round < 50; round++) {
        r->result.multipliers.count = 0;
        LCG_EACH(row, r->program.rows) {
            const double number = numbers[check_between(0, round % 8)];
            LCG_PUSH(l, r->result.multipliers,
                     (lp_multiplier){number * (double)check_between(-3, 3), row});
        }
        if (!lp_prune(l, &r->base, &r->surrogates, &r->program, &r->result, 1))
            lcg_abandon(l, LCG_NO_FAULT);
    }
    *(int64_t *)bound = lcg_min(l, lcg_objective_of(l)->cost);
}

static void any_multipliers_give_a_true_bound(void)
{
    for (long round = 0; round < check_rounds(100); round++) {
        const program p = draw_program((kind)(round % KINDS));
        pd_model *const model = model_of(&p);
        const pd_goal goal = {.sense = p.sense, .objective = (uint32_t)p.vars};
        lcg_solver *const l = lcg_create(model, &goal, &(lcg_settings){.checks = true});
        int64_t bound = INT64_MAX;
        lcg_attempt(l, prune_by_nonsense, &bound);
        CHECK_EQUAL(lcg_fault_of(l), LCG_NO_FAULT);
        CHECK(bound <= least_cost(&p));
        lcg_destroy(l);
        pd_model_release(model);
    }
}

/* GLPK takes a column that is twice in a row for a fatal error. */
static void break_glpk(lcg_solver *l, void *outcomes)
{
    lp_relaxation *const r = lp_add_relaxation(l);
    lp_row *const row = &r->program.rows.items[0];
    const lp_row right = *row;
    *row = (lp_row){(lp_entry[]){{1, 0}, {1, 0}}, 2, 0, 0, 1};
    ((lp_outcome *)outcomes)[0] = lp_solve(l, lp_new_simplex(l, &r->program), &r->result);
    *row = right;
    ((lp_outcome *)outcomes)[1] = lp_solve(l, r->simplex, &r->result);
    ((lp_outcome *)outcomes)[2] = lp_solve(l, lp_new_simplex(l, &r->program), &r->result);
    lp_suspend(r->simplex);
}

static void an_error_in_glpk_or_a_second_use_only_fails_the_call(void)
{
    const program p = {KNAPSACK, 3, 1, 1, {{3, 4, 5}}, {7}, {{0, 2}, {0, 3}, {0, 4}}, PD_MAXIMIZE};
    pd_model *const model = model_of(&p);
    const pd_goal goal = {.sense = p.sense, .objective = (uint32_t)p.vars};
    lcg_solver *const l = lcg_create(model, &goal, &(lcg_settings){0});
    lp_outcome outcomes[3] = {LP_OPTIMAL, LP_FAILED, LP_OPTIMAL};
    CHECK(lcg_attempt(l, break_glpk, outcomes));
    CHECK_EQUAL(outcomes[0], LP_FAILED);
    CHECK(outcomes[1] != LP_FAILED);
    CHECK_EQUAL(outcomes[2], LP_FAILED);
    lcg_destroy(l);
    pd_model_release(model);
}

int main(void)
{
    RUN(optima_are_those_of_enumeration);
    RUN(a_spoiled_reason_is_caught);
    RUN(any_multipliers_give_a_true_bound);
    RUN(an_error_in_glpk_or_a_second_use_only_fails_the_call);
    return check_summary();
}
