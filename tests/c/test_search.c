/* Search on random linear models, against enumeration, and its choices on known domains. */
#include "fixture.h"
#include "numbers.h"
#include "propagators/linear/linear.h"
#include "search/search.h"

/* An assignment is a number with one digit for each variable, the first the most significant. */
enum {
    VARS = 4,
    DIGIT_BITS = 2,
    VALUES = 1 << DIGIT_BITS,
    ASSIGNMENTS = 1 << (VARS * DIGIT_BITS)
};

static pd_var *vars[VARS];
static pd_int origin;
static bool is_solution[ASSIGNMENTS];

static int digit(int assignment, int var)
{
    return assignment >> DIGIT_BITS * (VARS - 1 - var) & (VALUES - 1);
}

static int present_assignment(void)
{
    int assignment = 0;
    for (int i = 0; i < VARS; i++)
        assignment = assignment * VALUES + (int)pd_sub(store, pd_wide_min(vars[i]), origin).word;
    return assignment;
}

static pd_status post_random_constraint(void)
{
    static const pd_relation relations[] = {PD_EQ, PD_NE, PD_NE, PD_LE, PD_LE};
    const pd_relation relation = ANY_OF(relations);
    const int64_t constant = check_between(-1, 3);
    pd_term terms[VARS];
    pd_int shifted = pd_small(constant);
    for (int i = 0; i < VARS; i++) {
        terms[i] = (pd_term){pd_small(check_between(-3, 3) / 2), vars[i]};
        shifted = pd_add(store, shifted, pd_mul(store, terms[i].coefficient, origin));
    }
    for (int assignment = 0; assignment < ASSIGNMENTS; assignment++) {
        int64_t sum = 0;
        for (int i = 0; i < VARS; i++)
            sum += terms[i].coefficient.word * digit(assignment, i);
        is_solution[assignment] &=
            relation == PD_LE ? sum <= constant : (sum == constant) == (relation == PD_EQ);
    }
    PD_TRY(pd_post_linear(store, (pd_linear){terms, VARS, relation, shifted}));
    return pd_propagate(store);
}

static void post_random_model(void)
{
    const number origins[] = {0, -2, -7, PD_LIMIT - 1, -POWER_OF_TWO(80)};
    const pd_mark start = new_mark();
    for (pd_status status = PD_FAILED; status != PD_OK;) {
        pd_undo(store, &start);
        origin = pd_keep(store, from_number(store, ANY_OF(origins)));
        memset(is_solution, true, sizeof is_solution);
        for (int i = 0; i < VARS; i++)
            vars[i] = pd_new_var(store, origin, pd_add(store, origin, pd_small(VALUES - 1)));
        status = PD_OK;
        for (int64_t left = check_between(1, 4); left > 0 && status == PD_OK; left--)
            status = post_random_constraint();
    }
}

static pd_phase random_phase(pd_var **first, size_t count)
{
    const pd_split split = (pd_split)check_between(PD_EQUAL_FIRST, PD_ABOVE_FIRST);
    const int64_t value_choice = split >= PD_AT_MOST_FIRST
                                     ? check_between(PD_MIDPOINT, PD_END_OF_FIRST_RUN)
                                     : check_between(PD_MIN_VALUE, PD_RANDOM_VALUE);
    return (pd_phase){.vars = first,
                      .count = count,
                      .variable_choice = (pd_variable_choice)check_between(0, PD_RANDOM_VARIABLE),
                      .value_choice = (pd_value_choice)value_choice,
                      .split = split};
}

static pd_search *start(pd_search settings)
{
    pd_search *const search = pd_alloc(store, 1, sizeof *search);
    *search = settings;
    if (pd_search_start(store, search) != PD_OK)
        abort();
    return search;
}

static pd_search *start_at_random(pd_var *objective)
{
    static pd_phase phases[2];
    const size_t cut = (size_t)check_between(0, VARS);
    phases[0] = random_phase(vars, cut);
    phases[1] = random_phase(vars + cut, VARS - cut);
    const pd_restart_kind kind = (pd_restart_kind)check_between(0, PD_LINEAR_RESTARTS);
    return start((pd_search){.phases = phases,
                             .phase_count = 2,
                             .objective = objective,
                             .restarts = {kind, 1, 1.5},
                             .random = check_random(),
                             .pulse = (uint64_t)check_between(0, 3)});
}

static pd_outcome next_outcome(pd_search *search)
{
    pd_outcome outcome = PD_PULSE;
    while (outcome == PD_PULSE)
        if (pd_search_next(store, search, &outcome) != PD_OK)
            abort();
    return outcome;
}

static void check_all_solutions(void)
{
    post_random_model();
    pd_search *const search = start_at_random(NULL);
    bool is_found[ASSIGNMENTS] = {false};
    for (bool is_over = false; next_outcome(search) == PD_SOLUTION;) {
        for (int i = 0; i < VARS; i++)
            CHECK(pd_is_fixed(vars[i]));
        CHECK(!is_over && !is_found[present_assignment()]);
        is_found[present_assignment()] = true;
        is_over = pd_search_is_over(search);
    }
    CHECK(memcmp(is_found, is_solution, sizeof is_found) == 0);
}

static void every_strategy_finds_each_solution_once(void)
{
    in_rounds(3000, check_all_solutions);
}

static void check_optimum(void)
{
    post_random_model();
    int greatest = -1, found = -1;
    for (int assignment = 0; assignment < ASSIGNMENTS; assignment++)
        if (is_solution[assignment] && digit(assignment, 2) > greatest)
            greatest = digit(assignment, 2);
    pd_search *const search = start_at_random(vars[2]);
    while (next_outcome(search) == PD_SOLUTION) {
        CHECK(is_solution[present_assignment()] && digit(present_assignment(), 2) > found);
        found = digit(present_assignment(), 2);
        search->least = pd_succ(store, pd_wide_min(vars[2]));
    }
    CHECK_EQUAL(found, greatest);
}

static void branch_and_bound_ends_at_the_optimum(void)
{
    in_rounds(3000, check_optimum);
}

static pd_var *var_of(const number *values, size_t count)
{
    pd_set set = {0};
    for (size_t i = 0; i < count; i++)
        pd_set_append(store, &set, from_number(store, values[i]), from_number(store, values[i]));
    pd_var *const x = pd_new_var(store, PD_INF, PD_SUP);
    return pd_restrict(store, x, set) == PD_OK ? x : NULL;
}

#define VAR_OF(...) var_of((const number[]){__VA_ARGS__}, LENGTH(((const number[]){__VA_ARGS__})))

static pd_var *chosen(pd_variable_choice choice, pd_var **among, size_t count)
{
    pd_phase phase = {.vars = among, .count = count, .variable_choice = choice};
    uint64_t random = 0;
    return pd_prepare_phase(store, &phase) == PD_OK ? pd_choose_variable(store, &phase, 0, &random)
                                                    : NULL;
}

static void each_choice_picks_its_variable(void)
{
    const number shifts[] = {0, POWER_OF_TWO(70)};
    for (size_t i = 0; i < LENGTH(shifts); i++) {
        const number o = shifts[i];
        pd_var *xs[] = {VAR_OF(o + 3, o + 4, o + 5), VAR_OF(o + 4, o + 5),
                        VAR_OF(o + 3, o + 5),        VAR_OF(o + 1, o + 2, o + 5),
                        VAR_OF(o + 3, o + 4, o + 9), VAR_OF(o + 3, o + 4, o + 5, o + 6),
                        VAR_OF(o + 2, o + 5, o + 6), VAR_OF(o)};
        CHECK_EQUAL(pd_post_binary(store, 1, xs[2], -1, xs[5], PD_NE, pd_small(0)), PD_OK);
        CHECK_EQUAL(pd_post_binary(store, 1, xs[4], -1, xs[5], PD_NE, pd_small(0)), PD_OK);
        const pd_variable_choice choices[] = {
            PD_LEFTMOST,       PD_SMALLEST_DOMAIN, PD_SMALLEST_DOMAIN_THEN_DEGREE,
            PD_LEAST_MIN,      PD_GREATEST_MAX,    PD_LARGEST_DOMAIN,
            PD_GREATEST_REGRET};
        for (size_t k = 0; k < LENGTH(choices); k++)
            CHECK(chosen(choices[k], xs, LENGTH(xs)) == xs[k]);
        CHECK(chosen(PD_GREATEST_DEGREE, xs, LENGTH(xs)) == xs[5]);
    }
}

static void a_regret_may_be_too_large_for_the_small_lane(void)
{
    pd_var *xs[] = {VAR_OF(-PD_LIMIT, PD_LIMIT - 1), VAR_OF(-PD_LIMIT, PD_LIMIT),
                    pd_new_var(store, PD_INF, PD_SUP)};
    CHECK(chosen(PD_GREATEST_REGRET, xs, LENGTH(xs)) == xs[1]);
}

static void weights_tell_large_domains_apart(void)
{
    pd_var *xs[] = {new_var(0, 3000000000), new_var(0, 2000000000)};
    CHECK_EQUAL(pd_post_binary(store, 1, xs[0], -1, xs[1], PD_NE, pd_small(0)), PD_OK);
    CHECK(chosen(PD_DOMAIN_OVER_WEIGHT, xs, LENGTH(xs)) == xs[1]);
}

/* The second loses its last value to the first's fused list, and has no failure of its own. */
static void a_failure_weighs_on_both_ends_of_a_fused_constraint(void)
{
    pd_var *const first = new_var(0, 1), *const second = new_var(0, 1);
    pd_var *xs[] = {new_var(0, 1), second};
    CHECK_EQUAL(pd_post_binary(store, 1, xs[0], -1, new_var(0, 1), PD_NE, pd_small(0)), PD_OK);
    CHECK_EQUAL(pd_post_binary(store, 1, first, -1, second, PD_NE, pd_small(0)), PD_OK);
    CHECK(pd_propagate(store) == PD_OK && chosen(PD_DOMAIN_OVER_WEIGHT, xs, LENGTH(xs)) == xs[0]);
    const pd_mark before = new_mark();
    CHECK(pd_fix(store, first, 0) == PD_OK && pd_fix(store, second, 0) == PD_OK);
    CHECK_EQUAL(pd_propagate(store), PD_FAILED);
    pd_undo(store, &before);
    CHECK(chosen(PD_DOMAIN_OVER_WEIGHT, xs, LENGTH(xs)) == second);
}

static bool decides(pd_value_choice choice, pd_var *x, number value)
{
    uint64_t random = 0;
    return is_number(pd_decide(store, &(pd_phase){.value_choice = choice}, x, &random).value,
                     value);
}

static void each_choice_picks_its_value(void)
{
    pd_var *const x = VAR_OF(-20, -19, -18, -17, -9, -1);
    CHECK(decides(PD_MIN_VALUE, x, -20) && decides(PD_MAX_VALUE, x, -1));
    CHECK(decides(PD_MEDIAN_VALUE, x, -18) && decides(PD_MIDDLE_VALUE, x, -9));
    CHECK(decides(PD_MIDPOINT, x, -10) && decides(PD_FLOOR_MIDPOINT, x, -11));
    CHECK(decides(PD_END_OF_FIRST_RUN, x, -17));
    CHECK(decides(PD_MIDPOINT, VAR_OF(-2, -1), -2) && decides(PD_MIDDLE_VALUE, VAR_OF(1, 3), 1));
}

static void random_values_are_equally_likely(void)
{
    const number gaps[] = {1, 50, POWER_OF_TWO(70)};
    uint64_t random = check_random();
    for (size_t i = 0; i < LENGTH(gaps); i++) {
        pd_var *const x = VAR_OF(0, 1, 1 + 2 * gaps[i]);
        int counts[3] = {0};
        for (int draw = 0; draw < 3000; draw++) {
            const pd_phase phase = {.value_choice = PD_RANDOM_VALUE};
            const pd_int value = pd_decide(store, &phase, x, &random).value;
            CHECK(pd_wide_contains(x, value));
            counts[pd_lesser(value, pd_small(2)).word]++;
        }
        CHECK(counts[0] > 800 && counts[1] > 800 && counts[2] > 800);
    }
}

static void an_infinite_domain_is_tried_outwards(void)
{
    pd_var *x = pd_new_var(store, PD_INF, PD_SUP);
    pd_search *const search =
        start((pd_search){.phases = &(pd_phase){.vars = &x, .count = 1}, .phase_count = 1});
    for (int64_t i = 0; i < 300; i++) {
        CHECK_EQUAL(next_outcome(search), PD_SOLUTION);
        CHECK_EQUAL(pd_min(x), i % 2 == 1 ? (i + 1) / 2 : -i / 2);
    }
}

static bool has_fixed_the_observed(pd_search *search, size_t first)
{
    for (const pd_saved_domain *saved = store->domains + first; saved != store->domains_top;
         saved++)
        if (saved->var == search->host && pd_is_fixed(saved->var))
            return true;
    return false;
}

/* The observed variable is 1 unless the first is 0, so refuting that value fixes it. */
static void search_pauses_before_it_goes_below_an_observed_variable(void)
{
    const pd_mark empty = new_mark();
    for (pd_split split = PD_EQUAL_FIRST; split <= PD_ENUMERATE; split++) {
        pd_var *xs[] = {new_var(0, 3), new_var(0, 1)}, *const observed = new_var(0, 1);
        CHECK_EQUAL(pd_post_binary(store, 1, xs[0], -3, observed, PD_LE, pd_small(0)), PD_OK);
        CHECK_EQUAL(pd_propagate(store), PD_OK);
        pd_search *const search =
            start((pd_search){.phases = &(pd_phase){.vars = xs, .count = 2, .split = split},
                              .phase_count = 1,
                              .must_pause = has_fixed_the_observed,
                              .host = observed});
        CHECK(next_outcome(search) == PD_SOLUTION && next_outcome(search) == PD_SOLUTION);
        for (int left = split == PD_ENUMERATE ? 3 : 1; left > 0; left--)
            CHECK(next_outcome(search) == PD_PAUSED && !pd_is_fixed(xs[1]));
        CHECK_EQUAL(next_outcome(search), PD_EXHAUSTED);
        pd_undo(store, &empty);
    }
}

static bool has_tightest_refutation(const pd_path *path, const pd_var *x)
{
    for (size_t i = 0; i < path->refutation_count; i++)
        if (path->refutations[i].var == x && path->refutations[i].split == PD_ABOVE_FIRST &&
            path->refutations[i].value.word + 1 == pd_min(x))
            return true;
    return false;
}

/* Each first branch is dropped, so the search raises the least of the three bounds in turn. */
static pd_branch skip_for_long(void *steps_left, const pd_decision *decision)
{
    (void)decision;
    return --*(int *)steps_left > 0 ? PD_SECOND_BRANCH : PD_NEITHER_BRANCH;
}

static void a_long_run_of_refutations_keeps_the_path_short(void)
{
    pd_var *xs[] = {new_var(0, 1000000), new_var(0, 1000000), new_var(0, 1000000)};
    pd_search *const search = start(
        (pd_search){.phases = &(pd_phase){.vars = xs, .count = 3, .variable_choice = PD_LEAST_MIN},
                    .phase_count = 1,
                    .keeps_refutations = true});
    int steps_left = 30001;
    CHECK_EQUAL(pd_descend(store, search, skip_for_long, &steps_left), PD_OK);
    CHECK(search->path.refutation_capacity < 100);
    for (size_t i = 0; i < LENGTH(xs); i++)
        CHECK(pd_min(xs[i]) == 10000 && has_tightest_refutation(&search->path, xs[i]));
}

int main(void)
{
    RUN_IN_STORE(every_strategy_finds_each_solution_once);
    RUN_IN_STORE(branch_and_bound_ends_at_the_optimum);
    RUN_IN_STORE(each_choice_picks_its_variable);
    RUN_IN_STORE(weights_tell_large_domains_apart);
    RUN_IN_STORE(a_failure_weighs_on_both_ends_of_a_fused_constraint);
    RUN_IN_STORE(each_choice_picks_its_value);
    RUN_IN_STORE(random_values_are_equally_likely);
    RUN_IN_STORE(an_infinite_domain_is_tried_outwards);
    RUN_IN_STORE(search_pauses_before_it_goes_below_an_observed_variable);
    RUN_IN_STORE(a_regret_may_be_too_large_for_the_small_lane);
    RUN_IN_STORE(a_long_run_of_refutations_keeps_the_path_short);
    return check_summary();
}
