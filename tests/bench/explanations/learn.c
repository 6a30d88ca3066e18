/* Minimises seeded models with the learner, giving one kind of constraint each kind of reason.
 *
 *   learn UNIT linear|maximum|element INSTANCES RUNS
 *
 * UNIT is models.idx, compiled. Prints a list of row(Reason, SumOfOptima, Conflicts, Seconds). The
 * reasons take turns on each instance, and the best of its runs counts, which evens out noise. */
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "indexicals/kernel.h"
#include "learning/learner.h"
#include "propagators/families.h"
#include "swipl/registry.h"

#define TABLE_OF(name) pd_##name##_primitives,

enum {
    MOST_ITEMS = 64
};

typedef struct {
    size_t count;
    int64_t words[MOST_ITEMS];
} list;

typedef enum {
    WRITTEN,
    DERIVED,
    GENERIC,
    REASONS
} reason;

typedef struct {
    int64_t optimum;
    uint64_t conflicts;
    double seconds;
} result;

#define LIST(...) ((list){sizeof(int64_t[]){__VA_ARGS__} / sizeof(int64_t), {__VA_ARGS__}})
#define EMPTY ((list){0})

static pd_model *model;
static bool is_written;
static ix_constraint generated;
static uint64_t dice;

static void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

bool pd_register_primitives(const pd_primitive *table)
{
    return table != NULL;
}

static int64_t draw(int64_t lo, int64_t hi)
{
    dice = dice * 6364136223846793005U + 1442695040888963407U;
    return lo + (int64_t)(dice >> 33) % (hi - lo + 1);
}

static void push(list *items, int64_t word)
{
    items->words[items->count++] = word;
}

static list joined(list first, list second)
{
    for (size_t i = 0; i < second.count; i++)
        push(&first, second.words[i]);
    return first;
}

static list new_vars(size_t count, int64_t lo, int64_t hi)
{
    list vars = EMPTY;
    while (vars.count < count) {
        push(&vars, pd_var_operand(model->var_count).word);
        pd_model_add_var(model);
        pd_model_add_word(model, lo);
        pd_model_add_word(model, hi);
    }
    return vars;
}

static list drawn(size_t count, int64_t lo, int64_t hi)
{
    list values = EMPTY;
    while (values.count < count)
        push(&values, draw(lo, hi));
    return values;
}

static void add(const pd_primitive *primitive, const list *args)
{
    pd_model_add_constraint(model, primitive, pd_constant_operand(1));
    for (size_t k = 0; primitive->signature[k] != '\0'; k++) {
        pd_model_add_argument(model);
        for (size_t i = 0; i < args[k].count; i++)
            pd_model_add_word(model, args[k].words[i]);
    }
}

static void add_named(const char *name, const list *args)
{
    static const pd_primitive *const tables[] = {PD_FAMILIES(TABLE_OF) NULL};
    for (const pd_primitive *const *table = tables; *table != NULL; table++)
        for (const pd_primitive *row = *table; row->name != NULL; row++)
            if (strcmp(row->name, name) == 0) {
                add(row, args);
                return;
            }
    require(false, name);
}

static pd_status post_generated(pd_store *s, const pd_arg *args)
{
    return ix_post(s, &generated, args);
}

/* The learner has reasons of its own for the library's maximum, which it knows by name. */
static void add_generated(list lengths, list vars, list ints)
{
    static const pd_primitive hosted = {"generated", IX_SIGNATURE, post_generated};
    static const pd_primitive known = {"selection_def4_maximum", IX_SIGNATURE, post_generated};
    add(is_written ? &known : &hosted,
        (list[]){LIST(1), LIST(1), lengths, vars, ints, EMPTY, EMPTY});
}

static void add_linear(bool is_generated, list factors, list vars, int64_t bound)
{
    const int64_t count = (int64_t)vars.count;
    if (is_generated)
        add_generated(LIST(count, count, 1), vars, joined(factors, LIST(bound)));
    else
        add_named("linear_le", (list[]){factors, vars, LIST(bound)});
}

/* In each model the first variable is the cost. */

/* A knapsack of five dimensions, whose cost is the profit that it leaves behind. */
static void linear_model(list cost)
{
    const list amounts = new_vars(11, 0, 3);
    for (int i = 0; i < 5; i++)
        add_linear(!is_written, drawn(amounts.count, 1, 20), amounts, 120);
    add_linear(!is_written, joined(drawn(amounts.count, -20, -10), LIST(-1)), joined(amounts, cost),
               -1000);
}

/* Neighbours get different levels, and each group pays for its highest. */
static void maximum_model(list cost)
{
    const list levels = new_vars(28, 0, 7), peaks = new_vars(16, 0, 7);
    for (size_t i = 0; i < levels.count; i++)
        for (size_t j = 0; j < i; j++)
            if (draw(0, 3) == 0)
                add_named("pneq", (list[]){LIST(levels.words[i]), LIST(levels.words[j])});
    for (size_t k = 0; k < peaks.count; k++) {
        list group = EMPTY;
        for (int64_t i = 0; i < 4; i++)
            push(&group, levels.words[draw(7 * i, 7 * i + 6)]);
        add_generated(LIST(4, 1), joined(group, LIST(peaks.words[k])), EMPTY);
    }
    add_linear(false, joined(drawn(peaks.count, 1, 3), LIST(-1)), joined(peaks, cost), 0);
}

/* A permutation, which pays for where one step and two steps lead. */
static void element_model(list cost)
{
    enum {
        SIZE = 7
    };
    const list once = new_vars(SIZE, 1, SIZE), twice = new_vars(SIZE, 1, SIZE);
    add_named("all_different", &once);
    for (size_t i = 0; i < SIZE; i++) {
        const list index = LIST(once.words[i]), result = LIST(twice.words[i]);
        if (is_written)
            add_named("element", (list[]){index, LIST(1), once, result});
        else
            add_generated(LIST(1, SIZE, 1), joined(index, joined(once, result)), EMPTY);
    }
    add_linear(false, joined(drawn(2 * SIZE, 1, 9), LIST(-1)), joined(joined(once, twice), cost),
               0);
}

static result minimise(void)
{
    const clock_t start = clock();
    lcg_solver *const l = lcg_create(model, NULL, &(lcg_settings){0});
    require(l != NULL && !model->lacks_memory, "memory");
    result found = {0};
    lcg_answer answer = LCG_SOLVED;
    while ((answer = lcg_solve(l, NULL, 0, UINT32_MAX)) == LCG_SOLVED) {
        found.optimum = lcg_model_value(l, 0);
        lcg_impose(l, (pd_fact){0, PD_AT_MOST, found.optimum - 1});
    }
    require(answer == LCG_REFUTED, "a proof");
    found.conflicts = lcg_statistics_of(l)->conflicts;
    lcg_destroy(l);
    found.seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    return found;
}

static result solve(void (*state)(list), const ix_constraint *constraint, reason kind,
                    long instance)
{
    static ix_propagator propagator;
    propagator = constraint->propagators[0];
    generated = *constraint;
    generated.propagators = &propagator;
    is_written = kind == WRITTEN;
    if (kind == GENERIC)
        propagator.explainer = generated.violation = generated.entailment = NULL;
    dice = (uint64_t)instance;
    model = pd_model_create();
    require(model != NULL, "memory");
    state(new_vars(1, 0, 1000));
    const result found = minimise();
    pd_model_release(model);
    return found;
}

static void add_instance(result totals[REASONS], void (*state)(list),
                         const ix_constraint *constraint, long instance, long runs)
{
    result best[REASONS] = {{.seconds = INFINITY}, {.seconds = INFINITY}, {.seconds = INFINITY}};
    for (long run = 0; run < runs; run++)
        for (reason kind = WRITTEN; kind < REASONS; kind++) {
            const result found = solve(state, constraint, kind, instance);
            best[kind] = found.seconds < best[kind].seconds ? found : best[kind];
        }
    for (reason kind = WRITTEN; kind < REASONS; kind++) {
        totals[kind].optimum += best[kind].optimum;
        totals[kind].conflicts += best[kind].conflicts;
        totals[kind].seconds += best[kind].seconds;
    }
}

int main(int argc, char **argv)
{
    static void (*const models[])(list) = {linear_model, maximum_model, element_model};
    static const char *const names[REASONS] = {"written", "derived", "generic"};
    require(argc == 5, "four arguments");
    void *const unit = dlopen(argv[1], RTLD_NOW);
    require(unit != NULL, argv[1]);
    const ix_constraint *const *const constraints = dlsym(unit, "indexical_constraints");
    const int chosen = strcmp(argv[2], "linear") == 0 ? 0 : strcmp(argv[2], "maximum") == 0 ? 1 : 2;
    result totals[REASONS] = {{0}};
    for (long instance = strtol(argv[3], NULL, 10); instance > 0; instance--)
        add_instance(totals, models[chosen], constraints[chosen], instance,
                     strtol(argv[4], NULL, 10));
    for (reason kind = WRITTEN; kind < REASONS; kind++)
        printf("%srow(%s, %lld, %llu, %f)", kind == WRITTEN ? "[" : ", ", names[kind],
               (long long)totals[kind].optimum, (unsigned long long)totals[kind].conflicts,
               totals[kind].seconds);
    printf("].\n");
    return EXIT_SUCCESS;
}
