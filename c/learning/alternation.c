/* The styles take turns of a length that grows from round to round. */
#include "learning/alternation.h"

#include "kernel/random.h"
#include "learning/activity.h"
#include "learning/translation/translation.h"

enum {
    FIRST_TURN = 200000, /* ticks */
    LEAST_CONFLICTS = 50 /* in a turn, so that a dive that goes well is not cut short */
};

#define GROWTH 1.3

typedef struct {
    lcg_lead lead;
    lcg_restarts restarts;
    bool is_guided;
    uint32_t length; /* in quarters of a turn */
} turn;

static const turn turns[] = {
    {LCG_HINTS_FIRST, LCG_NO_RESTARTS, false, 4},      {LCG_GOAL_FIRST, LCG_NO_RESTARTS, false, 3},
    {LCG_ACTIVITY_FIRST, LCG_LUBY_RESTARTS, true, 6},  {LCG_COSTS_FIRST, LCG_NO_RESTARTS, false, 1},
    {LCG_ACTIVITY_FIRST, LCG_GLUE_RESTARTS, false, 6},
};

enum {
    TURNS = sizeof turns / sizeof *turns
};

typedef struct lcg_alternation {
    uint32_t turn;
    double length;
    uint64_t ticks, conflicts; /* of this turn */
} alternation;

static bool applies(const lcg_solver *l, const turn *t, const lcg_run *run)
{
    if (t->lead == LCG_HINTS_FIRST)
        return l->goal->hint_count != 0 && l->solution.count == 0 && run->style.guide_count == 0;
    return t->lead != LCG_COSTS_FIRST || lcg_objective_of(l)->terms.count > 1;
}

static uint64_t ticks_of(const alternation *a)
{
    return (uint64_t)(a->length * turns[a->turn].length / 4);
}

/* A variant starts with activity search, in an order of its own. */
static void vary(lcg_solver *l)
{
    l->alternation->turn = pd_random_index(&l->random, 2) == 0 ? 2 : TURNS - 1;
    l->alternation->length *= 4 + 12 * pd_random_fraction(&l->random);
    for (uint32_t var = 0; var < lcg_var_count(l); var++) {
        const lcg_view x = lcg_view_of(2 * var, 0);
        const lcg_literal is_raised = lcg_at_least(x, lcg_root_min(l, x) + 1);
        if (lcg_is_open(l, is_raised) && pd_random_index(&l->random, 16) == 0)
            lcg_bump(l, is_raised, pd_random_fraction(&l->random) / 1024);
    }
}

static const turn *present_turn(lcg_solver *l, const lcg_run *run)
{
    if (l->alternation == NULL) {
        l->alternation = lcg_alloc(l, 1, sizeof *l->alternation);
        l->alternation->length = FIRST_TURN;
        if (l->settings.is_variant)
            vary(l);
    }
    alternation *const a = l->alternation;
    while (!applies(l, &turns[a->turn], run) ||
           (a->ticks >= ticks_of(a) && a->conflicts >= LEAST_CONFLICTS)) {
        a->turn = (a->turn + 1) % TURNS;
        a->ticks = a->conflicts = 0;
        if (a->turn == 0 && a->length < 1e12)
            a->length *= GROWTH;
    }
    return &turns[a->turn];
}

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

lcg_answer lcg_search_freely(lcg_solver *l, const lcg_run *run)
{
    const lcg_statistics start = l->statistics;
    for (;;) {
        const turn *const t = present_turn(l, run);
        alternation *const a = l->alternation;
        const uint64_t ticks = l->statistics.ticks, conflicts = l->statistics.conflicts;
        lcg_run part = *run;
        part.style.lead = t->lead;
        part.style.guide_count = t->is_guided ? run->style.guide_count : 0;
        part.restarts = t->restarts;
        part.conflicts -= conflicts - start.conflicts;
        part.ticks -= ticks - start.ticks;
        if (a->ticks < ticks_of(a))
            part.ticks = least(part.ticks, ticks_of(a) - a->ticks);
        else
            part.conflicts = least(part.conflicts, LEAST_CONFLICTS - a->conflicts);
        const lcg_answer answer = lcg_search(l, &part);
        a->ticks += l->statistics.ticks - ticks;
        a->conflicts += l->statistics.conflicts - conflicts;
        if (answer != LCG_UNDECIDED || l->statistics.ticks - start.ticks >= run->ticks ||
            l->statistics.conflicts - start.conflicts >= run->conflicts)
            return answer;
    }
}
