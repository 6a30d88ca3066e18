#include "convergence/governor.h"

#include "convergence/brake.h"
#include "convergence/cycles.h"
#include "convergence/withholding.h"

enum {
    /* How far an infinite domain may creep under one stamp and still wake propagators. A bound that
     * is not small counts for more, because it may double in length with each step. */
    MOST_CREEP = 96,
    CREEP_OF_LARGE_BOUND = 16,

    /* In how many changes of the host an infinite domain that no new constraint mentions may wake
     * its propagators. Beyond that, all such domains draw on one allowance. */
    FREE_DRIFT = 2,
    SHARED_DRIFT = 1 << 12,
    SHARED_DRIFT_FOR_EACH_VARIABLE = 2,

    /* Propagation counts as slow after about this many runs for each propagator in the store. */
    PATIENT_RUNS = 8,
    PATIENT_POLLS = 4
};

/* A recursion such as N #> 0, N #= M + 1 moves a bound of every earlier variable at each step.
 * Following that to the end each time would take quadratic time. */
static bool may_drift(pd_store *s, pd_var *x)
{
    if (x->drift < FREE_DRIFT) {
        pd_save(s, &x->drift);
        x->drift++;
        return true;
    }
    if (s->drift >= SHARED_DRIFT + (uint64_t)SHARED_DRIFT_FOR_EACH_VARIABLE * s->var_count)
        return false;
    PD_ASSIGN(s, s->drift, s->drift + 1);
    return true;
}

static bool lets_wake(pd_store *s, pd_var *x)
{
    if (x->throttle == 0 && s->running != NULL && !s->searching && !may_drift(s, x))
        x->throttle = MOST_CREEP;
    if (x->throttle >= MOST_CREEP)
        return false;
    const bool has_large_bound = pd_is_large(pd_wide_min(x)) || pd_is_large(pd_wide_max(x));
    x->throttle = (uint16_t)(x->throttle + (has_large_bound ? CREEP_OF_LARGE_BOUND : 1));
    const int suspect_creep = has_large_bound ? 2 * CREEP_OF_LARGE_BOUND : MOST_CREEP;
    if (x->throttle >= suspect_creep && s->running != NULL)
        s->withheld |= PD_STALLED;
    return true;
}

static pd_status try_shortcut(pd_store *s, uint64_t budget)
{
    const pd_status status = pd_take_shortcut(s, budget);
    pd_arena_release(&s->scratch, s->scratch_floor);
    return status;
}

/* Work on large integers can make one pass over the propagators look slow. */
static bool may_be_one_pass(const pd_store *s)
{
    return s->statistics.propagations < (uint64_t)s->newest->id * PATIENT_RUNS / 2 &&
           s->polls < s->newest->id;
}

/* A shortcut is looked for each time that the work has doubled, and may take as long as
 * propagation has taken, so it never costs more than a constant factor. */
static pd_status review(pd_store *s)
{
    const uint64_t patience = PATIENT_POLLS + (uint64_t)s->newest->id * PATIENT_RUNS / PD_FUEL;
    if (s->polls < patience || pd_count_bits(s->polls) != 1 || may_be_one_pass(s))
        return PD_OK;
    PD_TRY(try_shortcut(s, s->polls * PD_FUEL));
    pd_brake_if_crawling(s, s->polls * PD_FUEL);
    return PD_OK;
}

/* A store that is large beside the work done is not searched for a shortcut, or posting could take
 * quadratic time. */
static pd_status follow_up(pd_store *s, pd_status status)
{
    const uint64_t work = (s->polls + 1) * PD_FUEL;
    if ((s->withheld & PD_STALLED) != 0 && status == PD_OK && s->newest->id <= work)
        status = try_shortcut(s, PATIENT_RUNS * work);
    if ((s->withheld & PD_BRAKING) != 0)
        status = pd_release_brake(s, status);
    s->withheld = 0;
    return status;
}

const pd_governor pd_convergence = {lets_wake, review, follow_up};
