/* Marks, and what going back to them restores: words, domains, arcs, memory and hooks. */
#include "fixture.h"

enum {
    SLOTS = 12,
    DEEPEST = 10,
    STEPS = 300
};

typedef struct {
    int64_t words[SLOTS], maxima[SLOTS];
    size_t arcs[SLOTS];
    uint32_t var_count;
    int live_hooks;
    const char *memory;
    const pd_prop *newest;
} snapshot;

static int64_t words[SLOTS];
static pd_var *vars[SLOTS];
static int live_hooks;
static bool hooks_are_in_order;

/* The data is the hook's place among the live ones, in memory that must still be there. */
static void count_down(pd_store *s, void *data)
{
    (void)s;
    hooks_are_in_order &= *(const int *)data == live_hooks--;
}

static void take_snapshot(snapshot *now)
{
    *now = (snapshot){.var_count = store->var_count,
                      .live_hooks = live_hooks,
                      .memory = store->memory.top,
                      .newest = store->newest};
    for (size_t i = 0; i < SLOTS; i++) {
        now->words[i] = words[i];
        now->maxima[i] = pd_max(vars[i]);
        now->arcs[i] = vars[i]->arc_count;
    }
}

static void change_something(void)
{
    static const pd_prop_type idle = {.name = "idle"};
    const size_t slot = check_random() % SLOTS;
    switch (check_between(0, 5)) {
    case 0:
        PD_ASSIGN(store, words[slot], (int64_t)check_random());
        break;
    case 1:
        pd_subscribe(store, PD_NEW_PROP(store, pd_prop, &idle, 0), vars[slot], PD_ON_MIN);
        break;
    case 2:
        CHECK_EQUAL(pd_set_min(store, new_var(0, 9), 5), PD_OK);
        break;
    case 3: {
        const size_t count = (size_t)1 << check_between(0, 13);
        int *const block = pd_alloc(store, count, sizeof *block);
        CHECK(block[0] == 0 && block[count - 1] == 0);
        block[0] = block[count - 1] = ++live_hooks;
        CHECK_EQUAL(pd_on_undo(store, count_down, block), PD_OK);
        break;
    }
    default:
        CHECK_EQUAL(pd_set_max(store, vars[slot], pd_max(vars[slot]) - 1), PD_OK);
    }
}

static void walk_at_random(void)
{
    snapshot saved[DEEPEST], now;
    pd_mark marks[DEEPEST];
    uint64_t stamps[DEEPEST];
    for (size_t i = 0; i < SLOTS; i++)
        vars[i] = new_var(0, STEPS);
    for (int step = 0, depth = 0; step < STEPS; step++) {
        const int64_t action = check_between(0, 11);
        if (action < 2 && depth < DEEPEST) {
            take_snapshot(&saved[depth]);
            stamps[depth] = store->stamp;
            marks[depth++] = new_mark();
        } else if (action < 4 && depth > 0) {
            const int level = action == 2 ? (int)check_between(0, depth - 1) : depth - 1;
            if (action == 2)
                pd_undo(store, &marks[level]);
            else
                pd_undo_and_drop(store, &marks[level], stamps[level]);
            depth = action == 2 ? level + 1 : level;
            take_snapshot(&now);
            CHECK(memcmp(&now, &saved[level], sizeof now) == 0);
        } else {
            change_something();
        }
    }
}

static void undoing_restores_everything(void)
{
    hooks_are_in_order = true;
    in_rounds(300, walk_at_random);
    CHECK(hooks_are_in_order && live_hooks == 0);
}

static void trying_values_in_turn_does_not_grow_the_trail(void)
{
    pd_var *const x = new_var(0, 1000);
    new_mark();
    for (int64_t value = 0; value < 1000; value++) {
        const uint64_t stamp = store->stamp;
        const pd_mark mark = new_mark();
        CHECK_EQUAL(pd_fix(store, x, value), PD_OK);
        pd_undo_and_drop(store, &mark, stamp);
        CHECK_EQUAL(pd_remove(store, x, value), PD_OK);
    }
    CHECK_EQUAL(store->domains_top - store->domains, 1);
}

static void an_absurd_allocation_is_a_fault(void)
{
    CHECK(pd_alloc(store, SIZE_MAX / 2, 4) == NULL);
    CHECK_EQUAL(store->fault, PD_OUT_OF_MEMORY);
    CHECK_EQUAL(pd_poll(store, 0), PD_ERROR);
}

int main(void)
{
    RUN_IN_STORE(undoing_restores_everything);
    RUN_IN_STORE(trying_values_in_turn_does_not_grow_the_trail);
    RUN_IN_STORE(an_absurd_allocation_is_a_fault);
    return check_summary();
}
