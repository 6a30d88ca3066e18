/* The reasons that generated propagators give, against enumeration. The arguments are compiled
 * units; without any, those of the library are taken, and must explain all that they prune. */
#include <dlfcn.h>
#include <glob.h>

#include "check.h"
#include "indexicals/kernel.h"
#include "kernel/engine.h"

enum {
    MOST_VARS = 16,
    MOST_ASSIGNMENTS = 1500,
    LEAST = -1,
    GREATEST = 4
};

/* One constraint, posted on variables with small initial bounds. */
typedef struct {
    const ix_constraint *constraint;
    pd_store *s;
    pd_prop *p;
    pd_var *vars[MOST_VARS];
    pd_range initial[MOST_VARS];
    size_t count, assignments;
} trial;

static char **units;
static size_t unit_count;
static bool is_library;
static long goals, explained, shorter;

/* The units are only searched for their constraints. */
PD_API bool pd_register_primitives(const pd_primitive *table);
bool pd_register_primitives(const pd_primitive *table)
{
    return table != NULL;
}

static pd_var *random_var(trial *t, bool is_boolean)
{
    if (t->count != 0 && check_between(0, 11) == 0)
        return t->vars[check_between(0, (int64_t)t->count - 1)];
    const int64_t lo = is_boolean ? 0 : check_between(LEAST, 1);
    const int64_t width = t->assignments > MOST_ASSIGNMENTS ? 0
                          : is_boolean                      ? 1
                                                            : check_between(1, GREATEST - 1);
    t->assignments *= (size_t)width + 1;
    t->initial[t->count] = (pd_range){pd_small(lo), pd_small(lo + width)};
    return t->vars[t->count++] = pd_new_var(t->s, pd_small(lo), pd_small(lo + width));
}

static pd_set random_set(pd_store *s)
{
    pd_set set = {0};
    for (int64_t value = LEAST; value <= GREATEST; value++)
        if (check_between(0, 2) == 0)
            pd_set_append(s, &set, pd_small(value), pd_small(value));
    return set;
}

static bool post_randomly(trial *t, int propagator)
{
    pd_int lengths[MOST_VARS], ints[MOST_VARS];
    pd_var *vars[MOST_VARS], *holds = NULL;
    pd_set sets[MOST_VARS];
    size_t k = 0, var_count = 0, int_count = 0, set_count = 0;
    const int64_t length = check_between(1, 4);
    for (const char *type = t->constraint->types; *type != '\0'; type++) {
        lengths[k] = pd_small(isupper(*type) ? length : 1);
        for (int64_t i = lengths[k++].word; i > 0; i--)
            if (tolower(*type) == 'v')
                vars[var_count++] = random_var(t, false);
            else if (tolower(*type) == 'i')
                ints[int_count++] = pd_small(check_between(is_library ? 0 : -2, 3));
            else
                sets[set_count++] = random_set(t->s);
    }
    if (t->constraint->truth != NULL && check_between(0, 3) == 0)
        holds = random_var(t, true);
    const pd_arg args[] = {{.value = pd_small(propagator)},
                           {.value = pd_small(check_between(0, 3) == 0 ? 2 : 1)},
                           {.count = k, .values = lengths},
                           {.count = var_count, .vars = vars},
                           {.count = int_count, .values = ints},
                           {.count = set_count, .sets = sets},
                           {.count = holds != NULL, .vars = &holds}};
    if (ix_post(t->s, t->constraint, args) < PD_OK)
        return false;
    t->p = t->s->newest;
    return pd_propagate(t->s) == PD_OK && t->s->newest == t->p && !pd_is_entailed(t->p);
}

/* Whether the variables from `next` on can be fixed so that the propagator accepts. It runs only
 * on assignments. */
static bool has_solution(const trial *t, size_t next, int64_t *values, const uint64_t *allowed)
{
    if (next == t->count) {
        pd_mark mark;
        bool accepts = pd_take_mark(t->s, &mark) == PD_OK;
        for (size_t i = 0; i < t->count && accepts; i++)
            accepts = pd_fix(t->s, t->vars[i], values[i]) == PD_OK;
        accepts = accepts && pd_propagate(t->s) == PD_OK;
        pd_undo(t->s, &mark);
        return accepts;
    }
    for (values[next] = LEAST; values[next] <= GREATEST; values[next]++)
        if ((allowed[next] >> (values[next] - LEAST) & 1) != 0 &&
            has_solution(t, next + 1, values, allowed))
            return true;
    return false;
}

static uint64_t values_of(pd_removal removal)
{
    return (UINT64_C(2) << (removal.hi - LEAST)) - (UINT64_C(1) << (removal.lo - LEAST));
}

static void narrow_to(const trial *t, const uint64_t *domains)
{
    for (size_t i = 0; i < t->count; i++)
        (void)pd_keep_word(t->s, t->vars[i], LEAST, domains[i]);
}

static void check_goal(const trial *t, const uint64_t *domains, pd_removal goal)
{
    uint64_t allowed[MOST_VARS] = {0};
    int64_t values[MOST_VARS];
    for (size_t i = 0; i < t->count; i++)
        allowed[i] = pd_word(t->vars[i], LEAST);
    pd_mark mark;
    CHECK(pd_take_mark(t->s, &mark) == PD_OK);
    narrow_to(t, domains);
    pd_reason reason = {.initial = t->initial, .magnitude = GREATEST};
    const bool is_sharp = pd_explain(t->s, t->p, goal, &reason);
    bool is_as_it_was = true, holds = true, is_shorter = false;
    for (size_t i = 0; is_sharp && i < reason.count; i++)
        allowed[reason.removals[i].var->id] &= ~values_of(reason.removals[i]);
    for (size_t i = 0; i < t->count; i++) {
        is_as_it_was &= pd_word(t->vars[i], LEAST) == domains[i];
        holds &= (domains[i] & ~allowed[i]) == 0;
        is_shorter |= allowed[i] != domains[i];
    }
    free(reason.removals);
    pd_undo(t->s, &mark);
    goals++;
    CHECK(is_as_it_was);
    CHECK(is_sharp || !is_library);
    if (!is_sharp)
        return;
    explained++;
    shorter += is_shorter;
    if (goal.var != NULL)
        allowed[goal.var->id] &= values_of(goal);
    CHECK(holds);
    CHECK(!has_solution(t, 0, values, allowed));
}

/* Asks about each bound that a run moves, each value that it removes, or its failure. */
static void check_random_store(const trial *t)
{
    uint64_t before[MOST_VARS] = {0}, after[MOST_VARS] = {0};
    for (size_t i = 0; i < t->count; i++) {
        const uint64_t whole = pd_word(t->vars[i], LEAST);
        const uint64_t part = whole & check_random();
        before[i] = part == 0 || check_between(0, 3) == 0 ? whole : part;
    }
    pd_mark mark;
    CHECK(pd_take_mark(t->s, &mark) == PD_OK);
    narrow_to(t, before);
    const pd_status status = pd_propagate(t->s);
    for (size_t i = 0; i < t->count; i++)
        after[i] = pd_word(t->vars[i], LEAST);
    pd_undo(t->s, &mark);
    if (status == PD_FAILED) {
        check_goal(t, before, (pd_removal){0});
        return;
    }
    for (size_t i = 0; i < t->count; i++) {
        const int64_t min = LEAST + pd_lowest_bit(after[i]), max = LEAST + pd_highest_bit(after[i]);
        const int64_t lost = LEAST + pd_highest_bit((before[i] & ~after[i]) | 1);
        const pd_removal removals[] = {{t->vars[i], LEAST - 1, min - 1},
                                       {t->vars[i], max + 1, GREATEST + 1},
                                       {t->vars[i], lost, lost}};
        for (size_t k = 0; k < 3; k++) {
            const pd_removal goal = {t->vars[i], ix_greater_word(removals[k].lo, LEAST),
                                     ix_lesser_word(removals[k].hi, GREATEST)};
            if (goal.lo <= goal.hi && (values_of(goal) & before[i] & ~after[i]) != 0)
                check_goal(t, before, goal);
        }
    }
}

static void check_propagator(const ix_constraint *constraint, int propagator)
{
    for (long round = check_rounds(30); round > 0 && !check_state.failing; round--) {
        trial t = {.constraint = constraint, .s = pd_store_create(NULL), .assignments = 1};
        if (post_randomly(&t, propagator))
            for (int i = 0; i < 8 && !check_state.failing; i++)
                check_random_store(&t);
        pd_store_destroy(t.s);
    }
    if (check_state.failing)
        fprintf(stderr, "in %s(%s), propagator %d\n", constraint->name, constraint->types,
                propagator);
}

static void every_reason_holds_and_implies_its_goal(void)
{
    bool is_wrong = false;
    for (size_t u = 0; u < unit_count; u++) {
        void *const unit = dlopen(units[u], RTLD_NOW);
        CHECK(unit != NULL);
        const ix_constraint *const *constraint = dlsym(unit, "indexical_constraints");
        for (; *constraint != NULL; constraint++)
            for (int i = 1; i <= (*constraint)->propagator_count; i++) {
                check_propagator(*constraint, i);
                is_wrong |= check_state.failing;
                check_state.failing = false;
            }
    }
    printf("%ld goals, %ld explained, %ld by less than the store\n", goals, explained, shorter);
    CHECK(!is_wrong);
    CHECK(explained > goals / 2 && shorter > explained / 2);
}

int main(int argc, char **argv)
{
    glob_t library = {0};
    is_library = argc == 1;
    if (is_library)
        glob(UNITS "/*.so", 0, NULL, &library);
    units = is_library ? library.gl_pathv : argv + 1;
    unit_count = is_library ? library.gl_pathc : (size_t)argc - 1;
    RUN(every_reason_holds_and_implies_its_goal);
    globfree(&library);
    return check_summary();
}
