/* The learner on its own: assumptions and cores, limits, and that the checker catches faults. */
#include "learning/checker.h"
#include "learning/trail.h"
#include "models.h"

enum {
    COUNT = 7, /* of the variables that a model is about; the cost comes after them */
    COST = COUNT
};

#define ALL LIST(V(0), V(1), V(2), V(3), V(4), V(5), V(6))
#define DRAWN(lo, hi)                                                                              \
    LIST(C(check_between(lo, hi)), C(check_between(lo, hi)), C(check_between(lo, hi)),             \
         C(check_between(lo, hi)), C(check_between(lo, hi)), C(check_between(lo, hi)),             \
         C(check_between(lo, hi)))

/* Constraints that give work to the propagator of this name, and a cost with drawn weights. */
static pd_model *model_for(const char *name)
{
    const bool is_tour = strcmp(name, "no_subtour") == 0 || strcmp(name, "connected") == 0;
    pd_model *const model = pd_model_create();
    add_vars(model, COUNT, 0, is_tour ? COUNT - 1 : 9);
    add_vars(model, 1, -1000, 1000);
    POST(model, "linear_eq",
         LIST(check_between(-9, 9), check_between(-9, 9), check_between(-9, 9),
              check_between(-9, 9), check_between(-9, 9), check_between(-9, 9),
              check_between(-9, 9), -1),
         LIST(V(0), V(1), V(2), V(3), V(4), V(5), V(6), V(COST)), LIST(0));
    if (is_tour) {
        POST(model, "circuit", ALL, LIST(0));
    } else if (strcmp(name, "time_table") == 0 || strcmp(name, "energy") == 0) {
        POST(model, "cumulative", ALL, DRAWN(2, 4), DRAWN(1, 3), (pd_words){0}, LIST(C(4)));
    } else if (strcmp(name, "precedence") == 0) {
        POST(model, "disjunctive", ALL, DRAWN(1, 2));
    } else {
        POST(model, "all_different_bounds", ALL);
        POST(model, "ptimes", LIST(V(0)), LIST(V(1)), LIST(V(2)));
        POST(model, "pmax", LIST(V(3)), LIST(V(1)), LIST(V(3)));
        POST(model, "element", LIST(V(4)), LIST(0), LIST(V(1), V(5), V(3), V(6), V(0)), LIST(V(6)));
        POST(model, "pxor", LIST(V(0)), LIST(V(3)), LIST(V(5)));
    }
    return model;
}

static const char *spoiled_name;
static bool weakens;

/* Drops the last fact or literal, or makes it weaker by one. */
static void spoil(lcg_solver *l, const char *name, uint32_t first)
{
    lcg_literals *const literals = strcmp(name, "clause") == 0 ? &l->analysis.clause : &l->facts;
    if (spoiled_name == NULL || strcmp(name, spoiled_name) != 0 || literals->count <= first + 1)
        return;
    const lcg_literal last = literals->items[--literals->count];
    if (weakens && literals == &l->facts)
        lcg_because(l, lcg_literal_of(lcg_side_of(last), lcg_value_of(last) - 1));
}

static void start_spoiling(lcg_solver *l, void *unused)
{
    (void)unused;
    l->checker->spoil = spoil;
}

/* Minimises the cost with checks, and gives the fault. */
static lcg_fault fault_in_search(const char *name)
{
    pd_model *const model = model_for(name);
    lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){.checks = true});
    lcg_attempt(l, start_spoiling, NULL);
    while (lcg_solve(l, NULL, 0, UINT64_MAX) == LCG_SOLVED)
        lcg_impose(l, (pd_fact){COST, PD_AT_MOST, lcg_model_value(l, COST) - 1});
    const lcg_fault fault = lcg_fault_of(l);
    lcg_destroy(l);
    pd_model_release(model);
    return fault;
}

static const char *const names[] = {"inequality", "precedence", "envelope",   "product",
                                    "time_table", "energy",     "no_subtour", "hall_intervals",
                                    "hosted",     "clause"};

enum {
    NAMES = sizeof names / sizeof *names
};

static void right_reasons_pass_the_checks(void)
{
    spoiled_name = NULL;
    for (int round = 0; round < 3 * NAMES; round++)
        CHECK_EQUAL(fault_in_search(names[round % NAMES]), LCG_NO_FAULT);
}

static void seeded_faults_are_caught(void)
{
    for (int kind = 0; kind < 2 * NAMES; kind++) {
        spoiled_name = names[kind % NAMES];
        weakens = kind >= NAMES;
        int rounds = 0;
        while (rounds < 1000 && fault_in_search(spoiled_name) != LCG_CHECK_FAILED)
            rounds++;
        CHECK_EQUAL(rounds < 1000 ? -1 : kind, -1);
    }
}

static pd_model *pigeons(int count)
{
    pd_model *const model = pd_model_create();
    add_vars(model, count, 1, 1000000);
    for (int i = 0; i < count; i++)
        for (int k = 0; k < i; k++)
            POST(model, "pneq", LIST(V(i)), LIST(V(k)));
    return model;
}

static void a_core_names_only_the_assumptions_at_fault(void)
{
    pd_model *const model = pigeons(4);
    lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){0});
    const pd_fact facts[] = {{0, PD_AT_MOST, 2},
                             {3, PD_EQUAL, 77},
                             {1, PD_AT_MOST, 3},
                             {2, PD_AT_MOST, 2},
                             {1, PD_UNEQUAL, 3}};
    CHECK_EQUAL(lcg_solve(l, facts, 4, UINT64_MAX), LCG_SOLVED);
    CHECK_EQUAL(lcg_model_value(l, 1), 3);
    CHECK_EQUAL(lcg_model_value(l, 3), 77);
    CHECK_EQUAL(lcg_solve(l, facts, 5, UINT64_MAX), LCG_REFUTED);
    for (size_t i = 0; i < 5; i++)
        CHECK_EQUAL(lcg_is_in_core(l, i), i != 1);
    CHECK_EQUAL(lcg_solve(l, NULL, 0, UINT64_MAX), LCG_SOLVED);
    lcg_destroy(l);
    pd_model_release(model);
}

static void a_cycle_of_precedences_is_refuted_at_once(void)
{
    pd_model *const model = pd_model_create();
    add_vars(model, 3, 0, LCG_LIMIT);
    for (int i = 0; i < 3; i++)
        POST(model, "x_leq_y_plus_c", LIST(V(i)), LIST(V((i + 1) % 3)), LIST(-1));
    lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){0});
    CHECK_EQUAL(lcg_solve(l, NULL, 0, 1), LCG_REFUTED);
    lcg_destroy(l);
    pd_model_release(model);
}

static lcg_answer crowd(lcg_solver *l, uint32_t count, uint64_t work)
{
    for (uint32_t i = 0; i < count; i++)
        lcg_impose(l, (pd_fact){i, PD_AT_MOST, count - 1});
    return lcg_solve(l, NULL, 0, work);
}

static void the_clause_store_is_reduced(void)
{
    pd_model *const model = pigeons(14);
    lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){0});
    CHECK_EQUAL(crowd(l, 14, 12000), LCG_UNDECIDED);
    CHECK(lcg_statistics_of(l)->conflicts > 8000);
    CHECK(lcg_statistics_of(l)->clauses < lcg_statistics_of(l)->conflicts * 2 / 3);
    lcg_destroy(l);
    pd_model_release(model);
}

static void any_limit_on_memory_gives_a_fault_or_the_answer(void)
{
    pd_model *const model = pigeons(6);
    lcg_answer answer = LCG_FAULTED;
    int faults = 0;
    for (size_t limit = 1; answer == LCG_FAULTED; limit += limit / 8 + 64, faults++) {
        lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){.byte_limit = limit});
        answer = crowd(l, 6, UINT64_MAX);
        CHECK_EQUAL(lcg_fault_of(l), answer == LCG_FAULTED ? LCG_OUT_OF_MEMORY : LCG_NO_FAULT);
        lcg_destroy(l);
    }
    CHECK_EQUAL(answer, LCG_REFUTED);
    CHECK(faults > 10);
    pd_model_release(model);
}

static bool is_third_poll(void *polls)
{
    return ++*(int *)polls == 3;
}

static void an_interrupt_ends_the_search(void)
{
    int polls = 0;
    pd_model *const model = pigeons(14);
    lcg_solver *const l =
        lcg_create(model, NULL, &(lcg_settings){.interrupted = is_third_poll, .host = &polls});
    CHECK_EQUAL(crowd(l, 14, UINT64_MAX), LCG_FAULTED);
    CHECK_EQUAL(lcg_fault_of(l), LCG_INTERRUPTED);
    CHECK_EQUAL(polls, 3);
    lcg_destroy(l);
    pd_model_release(model);
}

int main(void)
{
    RUN(right_reasons_pass_the_checks);
    RUN(seeded_faults_are_caught);
    RUN(a_core_names_only_the_assumptions_at_fault);
    RUN(a_cycle_of_precedences_is_refuted_at_once);
    RUN(the_clause_store_is_reduced);
    RUN(any_limit_on_memory_gives_a_fault_or_the_answer);
    RUN(an_interrupt_ends_the_search);
    return check_summary();
}
