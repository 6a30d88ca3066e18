/* The default engine: which propagators run, in what order, and how propagation ends. */
#include "fixture.h"
#include "propagators/linear/linear.h"

/* Logs its runs, takes `lowers` down by one as long as it can, and answers as it was told. */
typedef struct {
    pd_prop base;
    char name;
    pd_status answer;
    pd_var *lowers;
} probe;

static char runs[64];
static size_t run_count;

static pd_status probe_propagate(pd_store *s, pd_prop *base)
{
    const probe *const p = (const probe *)base;
    runs[run_count++ % sizeof runs] = p->name;
    if (p->lowers != NULL && !pd_is_fixed(p->lowers))
        PD_TRY(pd_wide_set_max(s, p->lowers, pd_pred(s, pd_wide_max(p->lowers))));
    return p->answer;
}

static bool wakes_if_odd(pd_store *s, pd_prop *p, uint32_t tag, pd_events events)
{
    (void)s, (void)p, (void)events;
    return tag % 2 == 1;
}

static probe *new_probe(char name, pd_priority priority, pd_var *x, pd_events events)
{
    static pd_prop_type types[PD_PRIORITIES];
    types[priority] = (pd_prop_type){"probe", priority, probe_propagate, .notice = wakes_if_odd};
    probe *const p = PD_NEW_PROP(store, probe, &types[priority], 0);
    p->name = name;
    p->answer = PD_FIXPOINT;
    pd_subscribe(store, &p->base, x, events);
    if (pd_post(store, &p->base) != PD_OK)
        abort();
    return p;
}

/* Whether propagation ends in `status`, having run the probes `names` in that order. */
static bool propagates(pd_status status, const char *names)
{
    run_count = 0;
    return pd_propagate(store) == status && run_count == strlen(names) &&
           memcmp(runs, names, run_count) == 0;
}

static void an_arc_wakes_on_its_events_only(void)
{
    pd_var *const x = new_var(0, 1000);
    new_probe('l', PD_UNARY, x, PD_ON_MIN);
    new_probe('u', PD_BINARY, x, PD_ON_MAX);
    new_probe('d', PD_TERNARY, x, PD_ON_DOMAIN);
    new_probe('f', PD_LINEAR, x, PD_ON_FIX);
    CHECK(propagates(PD_OK, "ludf") && propagates(PD_OK, ""));
    CHECK(pd_set_min(store, x, 0) == PD_OK && propagates(PD_OK, ""));
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, "ld"));
    CHECK(pd_set_max(store, x, 900) == PD_OK && propagates(PD_OK, "ud"));
    CHECK(pd_remove(store, x, 500) == PD_OK && propagates(PD_OK, "d"));
    CHECK(pd_set_bounds(store, x, 2, 800) == PD_OK && propagates(PD_OK, "lud"));
    CHECK(pd_fix(store, x, 2) == PD_OK && propagates(PD_OK, "udf"));
}

static void check_one_order(void)
{
    pd_var *const x = new_var(0, 9);
    pd_priority priorities[20];
    char expected[LENGTH(priorities) + 1] = {0};
    for (size_t i = 0; i < LENGTH(priorities); i++) {
        priorities[i] = (pd_priority)check_between(PD_UNARY, PD_VERY_SLOW);
        new_probe((char)('a' + i), priorities[i], x, PD_ON_MIN);
    }
    size_t count = 0;
    for (pd_priority priority = PD_UNARY; priority <= PD_VERY_SLOW; priority++)
        for (size_t i = 0; i < LENGTH(priorities); i++)
            if (priorities[i] == priority)
                expected[count++] = (char)('a' + i);
    CHECK(propagates(PD_OK, expected));
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, expected));
}

static void cheaper_propagators_run_first_and_equals_in_turn(void)
{
    in_rounds(100, check_one_order);
}

static void a_cheap_propagator_overtakes_a_waiting_one(void)
{
    pd_var *const x = new_var(0, 9);
    new_probe('a', PD_LINEAR, x, PD_ON_MIN)->lowers = x;
    new_probe('b', PD_LINEAR, x, PD_ON_MIN);
    new_probe('c', PD_UNARY, x, PD_ON_MAX);
    CHECK(propagates(PD_OK, "cacb"));
}

static void own_changes_wake_a_propagator_unless_it_is_idempotent(void)
{
    pd_var *const x = new_var(0, 4);
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_BOUNDS);
    p->lowers = x;
    CHECK(propagates(PD_OK, "p"));
    p->answer = PD_OK;
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, "ppp"));
}

static void a_repeated_variable_cancels_idempotence(void)
{
    pd_var *const x = new_var(0, 2);
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_MAX);
    p->lowers = x;
    pd_subscribe(store, &p->base, x, PD_ON_MIN);
    CHECK_EQUAL(pd_degree(x, false), 1);
    CHECK(propagates(PD_OK, "ppp"));
}

static void a_notice_decides_whether_its_propagator_wakes(void)
{
    pd_var *const even = new_var(0, 9), *const odd = new_var(0, 9);
    probe *const p = new_probe('p', PD_UNARY, new_var(0, 9), PD_ON_FIX);
    pd_subscribe_noticed(store, &p->base, even, PD_ON_MIN, 0);
    pd_subscribe_noticed(store, &p->base, odd, PD_ON_MIN, 1);
    CHECK(propagates(PD_OK, "p"));
    CHECK(pd_set_min(store, even, 1) == PD_OK && propagates(PD_OK, ""));
    CHECK(pd_set_max(store, odd, 8) == PD_OK && propagates(PD_OK, ""));
    CHECK(pd_set_min(store, odd, 1) == PD_OK && propagates(PD_OK, "p"));
}

static void entailment_lasts_until_backtracking(void)
{
    pd_var *const x = new_var(0, 9);
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_MIN);
    CHECK(propagates(PD_OK, "p"));
    const pd_mark mark = new_mark();
    p->answer = PD_ENTAILED;
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, "p"));
    CHECK(pd_set_min(store, x, 2) == PD_OK && propagates(PD_OK, ""));
    CHECK_EQUAL(pd_degree(x, false), 0);
    pd_undo(store, &mark);
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, "p"));
}

static void undoing_forgets_what_a_failure_left_waiting(void)
{
    pd_var *const x = new_var(0, 9);
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_MIN);
    new_probe('q', PD_CUBIC, x, PD_ON_BOUNDS);
    CHECK(propagates(PD_OK, "pq"));
    const pd_mark mark = new_mark();
    p->answer = PD_FAILED;
    p->lowers = x;
    new_probe('r', PD_CUBIC, x, PD_ON_BOUNDS);
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_FAILED, "p"));
    pd_undo(store, &mark);
    CHECK(propagates(PD_OK, ""));
    p->answer = PD_FIXPOINT;
    CHECK(pd_set_min(store, x, 1) == PD_OK && propagates(PD_OK, "pq"));
}

static void an_infinite_domain_stops_creeping_until_it_is_finite(void)
{
    pd_var *const x = pd_new_var(store, PD_INF, pd_small(0));
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_MAX);
    p->lowers = x;
    p->answer = PD_OK;
    CHECK(pd_propagate(store) == PD_OK && pd_max(x) < -1);
    CHECK(pd_set_min(store, x, -1000000) == PD_OK && pd_propagate(store) == PD_OK);
    CHECK(pd_is_fixed(x));
}

static bool at_third_poll(void *polls)
{
    return ++*(int *)polls == 3;
}

static void an_interrupt_stops_propagation(void)
{
    static int polls;
    pd_var *const x = new_var(0, PD_LIMIT);
    probe *const p = new_probe('p', PD_UNARY, x, PD_ON_MAX);
    p->lowers = x;
    p->answer = PD_OK;
    store->interrupted = at_third_poll;
    store->host = &polls;
    CHECK_EQUAL(pd_propagate(store), PD_ERROR);
    CHECK(store->fault == PD_INTERRUPTED && polls == 3);
}

/* Around the ring, x[i] - x[i + 1] <= gap[i]. There is a solution unless the gaps sum below 0. */
static void check_one_ring(void)
{
    pd_var *ring[8];
    const size_t length = (size_t)check_between(2, LENGTH(ring));
    const int64_t total = check_between(-1, 0), most = check_between(0, 1) ? PD_LIMIT : 1L << 50;
    for (size_t i = 0; i < length; i++)
        ring[i] = new_var(0, most);
    int64_t rest = total;
    for (size_t i = 0; i < length; i++) {
        const int64_t gap = i + 1 == length ? rest : check_between(-9, 9);
        const pd_relation relation = i == 1 && check_between(0, 1) ? PD_EQ : PD_LE;
        rest -= gap;
        CHECK_EQUAL(
            pd_post_binary(store, 1, ring[i], -1, ring[(i + 1) % length], relation, pd_small(gap)),
            PD_OK);
    }
    CHECK_EQUAL(pd_propagate(store), total < 0 ? PD_FAILED : PD_OK);
}

static void only_a_negative_cycle_is_refuted(void)
{
    in_rounds(60, check_one_ring);
}

int main(void)
{
    RUN_IN_STORE(an_arc_wakes_on_its_events_only);
    RUN_IN_STORE(cheaper_propagators_run_first_and_equals_in_turn);
    RUN_IN_STORE(a_cheap_propagator_overtakes_a_waiting_one);
    RUN_IN_STORE(own_changes_wake_a_propagator_unless_it_is_idempotent);
    RUN_IN_STORE(a_repeated_variable_cancels_idempotence);
    RUN_IN_STORE(a_notice_decides_whether_its_propagator_wakes);
    RUN_IN_STORE(entailment_lasts_until_backtracking);
    RUN_IN_STORE(undoing_forgets_what_a_failure_left_waiting);
    RUN_IN_STORE(an_infinite_domain_stops_creeping_until_it_is_finite);
    RUN_IN_STORE(an_interrupt_stops_propagation);
    RUN_IN_STORE(only_a_negative_cycle_is_refuted);
    return check_summary();
}
