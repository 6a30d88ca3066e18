/* Times one version of a constraint on our kernel.
 *
 *   kernel LIBRARY CONSTRAINT VERSION VARIABLES VALUES   all solutions, under each heuristic
 *   kernel LIBRARY sum call VARIABLES CALLS              so many calls of the generated Sum
 *
 * LIBRARY is the folder of compiled indexicals. Prints result(Count, Seconds). */
#define _POSIX_C_SOURCE 200809L
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "convergence/governor.h"
#include "kernel/engine.h"
#include "propagators/families.h"
#include "search/search.h"
#include "swipl/registry.h"

#define TABLE_OF(name) pd_##name##_primitives,

static const pd_primitive *tables[64] = {PD_FAMILIES(TABLE_OF)};

/* The result is a function of the array, and for Element of the index. */
typedef struct {
    pd_store *s;
    pd_var **xs, *index, *result;
    size_t count;
    int64_t values;
} model;

static void require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

bool pd_register_primitives(const pd_primitive *table)
{
    const pd_primitive **slot = tables;
    while (*slot != NULL)
        slot++;
    *slot = table;
    return true;
}

static void load(const char *folder, const char *unit)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s.so", folder, unit);
    void *const handle = dlopen(path, RTLD_NOW);
    require(handle != NULL, path);
    void (*install)(void) = NULL;
    *(void **)&install = dlsym(handle, "install_indexicals");
    install();
}

/* A generated primitive is named UNIT_defNUMBER_NAME; the first overload is taken. */
static bool is_named(const pd_primitive *row, const char *name, bool is_generated)
{
    const char *const number = strstr(row->name, "_def");
    if (!is_generated)
        return strcmp(row->name, name) == 0;
    return number != NULL && strcmp(strchr(number + 1, '_') + 1, name) == 0;
}

static void post(pd_store *s, const char *name, bool is_generated, const pd_arg *args)
{
    for (const pd_primitive **table = tables; *table != NULL; table++)
        for (const pd_primitive *row = *table; row->name != NULL; row++)
            if (is_named(row, name, is_generated)) {
                require(row->post(s, args) >= PD_OK, name);
                return;
            }
    require(false, name);
}

static pd_var *new_var(pd_store *s, int64_t lo, int64_t hi)
{
    return pd_new_var(s, pd_small(lo), pd_small(hi));
}

static pd_arg integer(int64_t value)
{
    return (pd_arg){.value = pd_small(value)};
}

static pd_arg variable(pd_var *x)
{
    return (pd_arg){.var = x};
}

static pd_arg integers(pd_store *s, size_t count, int64_t value)
{
    pd_int *const values = pd_alloc(s, count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = pd_small(value);
    return (pd_arg){.count = count, .values = values};
}

/* The array, between `before` and `after` where these are not NULL. */
static pd_arg variables(const model *m, pd_var *before, pd_var *after)
{
    pd_arg list = {.count = 0, .vars = pd_alloc(m->s, m->count + 2, sizeof(pd_var *))};
    if (before != NULL)
        list.vars[list.count++] = before;
    for (size_t i = 0; i < m->count; i++)
        list.vars[list.count++] = m->xs[i];
    if (after != NULL)
        list.vars[list.count++] = after;
    return list;
}

static int64_t counted_value(const model *m)
{
    return (m->values + 1) / 2;
}

static void post_generated(const model *m, const char *constraint)
{
    const size_t constants = strcmp(constraint, "exactly") == 0;
    const size_t indices = m->index != NULL;
    const pd_arg lengths = integers(m->s, 2 + constants + indices, 1);
    lengths.values[indices] = pd_small((int64_t)m->count);
    post(m->s, constraint, true,
         (pd_arg[]){integer(1),
                    integer(1),
                    lengths,
                    variables(m, m->index, m->result),
                    integers(m->s, constants, counted_value(m)),
                    {.count = 0},
                    {.count = 0}});
}

static void post_sum(const model *m)
{
    const pd_arg factors = integers(m->s, m->count + 1, 1);
    factors.values[m->count] = pd_small(-1);
    post(m->s, "linear_eq", false, (pd_arg[]){factors, variables(m, NULL, m->result), integer(0)});
}

static void post_written(const model *m, const char *constraint)
{
    pd_var *result = m->result;
    const pd_arg xs = variables(m, NULL, NULL);
    if (strcmp(constraint, "sum") == 0)
        post_sum(m);
    else if (strcmp(constraint, "exactly") == 0)
        post(m->s, "cardinality_by_value", false,
             (pd_arg[]){xs, integers(m->s, 1, counted_value(m)), {.count = 1, .vars = &result}});
    else
        post(m->s, constraint, false,
             (pd_arg[]){variable(m->index), integer(1), xs, variable(result)});
}

static void post_chain(const model *m, const char *step)
{
    pd_var *so_far = m->xs[0];
    for (size_t i = 1; i < m->count; i++) {
        pd_var *const next = i + 1 == m->count ? m->result : new_var(m->s, 0, pd_max(m->result));
        post(m->s, step, false, (pd_arg[]){variable(so_far), variable(m->xs[i]), variable(next)});
        so_far = next;
    }
}

static pd_var *equality(pd_store *s, pd_var *x, pd_var *y)
{
    pd_var *const holds = new_var(s, 0, 1);
    post(s, "eq_iff", false, (pd_arg[]){variable(x), variable(y), integer(0), variable(holds)});
    return holds;
}

static void post_decomposition(const model *m, const char *constraint)
{
    pd_store *const s = m->s;
    if (strcmp(constraint, "exactly") == 0) {
        model flags = *m;
        flags.xs = variables(m, NULL, NULL).vars;
        for (size_t i = 0; i < m->count; i++)
            flags.xs[i] = equality(s, m->xs[i], pd_constant(s, pd_small(counted_value(m))));
        post_sum(&flags);
    } else if (strcmp(constraint, "element") == 0) {
        for (size_t i = 0; i < m->count; i++) {
            pd_var *const chosen = equality(s, m->index, pd_constant(s, pd_small((int64_t)i + 1)));
            post(s, "pgeq", false,
                 (pd_arg[]){variable(equality(s, m->xs[i], m->result)), variable(chosen)});
        }
    } else {
        post_chain(m, strcmp(constraint, "sum") == 0 ? "pplus" : "pmax");
    }
}

/* Both automata go from state 0 to state 1 on the first symbol 1, and loop on 0 and 1. For Maximum,
 * whose elements are at most the result, that symbol says that one equals it. For Element it says
 * that the index is here, and the element equals the result. */
static void post_automaton(const model *m, const char *constraint)
{
    static const int64_t moves[] = {0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 1};
    pd_store *const s = m->s;
    const pd_arg symbols = variables(m, NULL, NULL);
    for (size_t i = 0; i < m->count; i++) {
        pd_var *both[] = {symbols.vars[i] = equality(s, m->xs[i], m->result), NULL};
        if (strcmp(constraint, "maximum") == 0) {
            post(s, "pgeq", false, (pd_arg[]){variable(m->result), variable(m->xs[i])});
            continue;
        }
        both[1] = equality(s, m->index, pd_constant(s, pd_small((int64_t)i + 1)));
        symbols.vars[i] = new_var(s, 0, 1);
        post(s, "all_of_iff", false,
             (pd_arg[]){{.count = 2, .vars = both}, {.count = 0}, variable(symbols.vars[i])});
    }
    const pd_arg arcs = integers(s, sizeof moves / sizeof *moves, 0);
    for (size_t k = 0; k < arcs.count; k++)
        arcs.values[k] = pd_small(moves[k]);
    post(s, "automaton", false, (pd_arg[]){symbols, arcs, integers(s, 1, 0), integers(s, 1, 1)});
}

static model new_model(const char *constraint, const char *version, size_t count, int64_t values)
{
    pd_store *const s = pd_store_create(&pd_convergence);
    model m = {s, pd_alloc(s, count, sizeof(pd_var *)), .count = count, .values = values};
    for (size_t i = 0; i < count; i++)
        m.xs[i] = new_var(s, 1, values);
    m.index = strcmp(constraint, "element") == 0 ? new_var(s, 1, (int64_t)count) : NULL;
    m.result = new_var(s, 0, strcmp(version, "absent") == 0 ? 0 : (int64_t)count * values);
    if (strcmp(version, "generated") == 0)
        post_generated(&m, constraint);
    else if (strcmp(version, "written") == 0)
        post_written(&m, constraint);
    else if (strcmp(version, "decomposed") == 0)
        post_decomposition(&m, constraint);
    else if (strcmp(version, "automaton") == 0)
        post_automaton(&m, constraint);
    require(pd_propagate(s) == PD_OK, "propagation");
    return m;
}

/* `heuristic` picks one of three ways to choose a variable and one of three to split it, and from
 * 9 up puts the index first. */
static uint64_t count_solutions(const model *m, int heuristic)
{
    static const pd_variable_choice choices[] = {PD_LEFTMOST, PD_SMALLEST_DOMAIN,
                                                 PD_LARGEST_DOMAIN};
    static const pd_value_choice values[] = {PD_MIN_VALUE, PD_FLOOR_MIDPOINT, PD_MEDIAN_VALUE};
    static const pd_split splits[] = {PD_EQUAL_FIRST, PD_AT_MOST_FIRST, PD_EQUAL_FIRST};
    pd_var *index = m->index, *result = m->result;
    pd_phase phases[3] = {[2] = {.vars = &result, .count = 1}}; /* an automaton may leave it open */
    for (int i = 0; i < 2; i++)
        phases[i] = (pd_phase){.vars = i == heuristic / 9 ? m->xs : &index,
                               .count = i == heuristic / 9 ? m->count : index != NULL,
                               .variable_choice = choices[heuristic / 3 % 3],
                               .value_choice = values[heuristic % 3],
                               .split = splits[heuristic % 3]};
    pd_search *const search = pd_alloc(m->s, 1, sizeof *search);
    *search = (pd_search){.phases = phases, .phase_count = 3, .least = PD_INF, .most = PD_SUP};
    require(pd_search_start(m->s, search) == PD_OK, "search");
    uint64_t solutions = 0;
    pd_outcome outcome = PD_EXHAUSTED;
    while (pd_search_next(m->s, search, &outcome) == PD_OK && outcome == PD_SOLUTION)
        solutions += pd_is_fixed(m->result);
    return solutions;
}

/* Each call has to go through all its loops, and prunes every variable. */
static uint64_t call_sum(const model *m, int64_t calls)
{
    const uint64_t before = m->s->statistics.propagations;
    pd_mark mark;
    require(pd_take_mark(m->s, &mark) == PD_OK, "mark");
    for (int64_t i = 0; i < calls; i++) {
        require(pd_set_max(m->s, m->result, (int64_t)m->count + 1) == PD_OK &&
                    pd_propagate(m->s) == PD_OK && pd_max(m->xs[0]) == 2,
                "pruning");
        pd_undo(m->s, &mark);
    }
    return m->s->statistics.propagations - before;
}

int main(int argc, char **argv)
{
    require(argc == 6, "five arguments");
    const char *const constraint = argv[2];
    const size_t count = strtoul(argv[4], NULL, 10);
    const int64_t values = strtol(argv[5], NULL, 10);
    load(argv[1], "arithmetic");
    load(argv[1], "counting");
    load(argv[1], "selection");
    const bool counts_calls = strcmp(argv[3], "call") == 0;
    const int heuristics = counts_calls ? 1 : strcmp(constraint, "element") == 0 ? 18 : 9;
    uint64_t total = 0;
    clock_t time = 0;
    for (int heuristic = 0; heuristic < heuristics; heuristic++) {
        const model m = counts_calls ? new_model(constraint, "generated", count, 9)
                                     : new_model(constraint, argv[3], count, values);
        time -= clock();
        total += counts_calls ? call_sum(&m, values) : count_solutions(&m, heuristic);
        time += clock();
        pd_store_destroy(m.s);
    }
    printf("result(%llu, %f).\n", (unsigned long long)total, (double)time / CLOCKS_PER_SEC);
    return EXIT_SUCCESS;
}
