/* A fresh store for each test, which is destroyed even if a check ends the test early. */
#ifndef PROPDSL_TESTS_FIXTURE_H
#define PROPDSL_TESTS_FIXTURE_H

#include "check.h"
#include "convergence/governor.h"
#include "kernel/engine.h"

static pd_store *store;

#define RUN_IN_STORE(test)                                                                         \
    do {                                                                                           \
        store = pd_store_create(&pd_convergence);                                                  \
        RUN(test);                                                                                 \
        pd_store_destroy(store);                                                                   \
    } while (0)

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define ANY_OF(array) ((array)[check_random() % LENGTH(array)])

static inline pd_var *new_var(int64_t lo, int64_t hi)
{
    return pd_new_var(store, pd_small(lo), pd_small(hi));
}

static inline pd_mark new_mark(void)
{
    pd_mark mark;
    if (pd_take_mark(store, &mark) != PD_OK)
        abort();
    return mark;
}

/* Runs `round` so often, each time from the store as it is now, until a check fails. */
static inline void in_rounds(long usual, void (*round)(void))
{
    const pd_mark start = new_mark();
    for (long left = check_rounds(usual); left > 0 && !check_state.failing; left--) {
        round();
        pd_undo(store, &start);
        pd_arena_release(&store->scratch, store->scratch_floor);
    }
}

#endif
