#include "search/search.h"

#include <math.h>
#include <stdlib.h>

#include "kernel/engine.h"

/* A decision whose second branch is still to come. */
struct pd_choice {
    pd_mark mark;
    uint64_t stamp;
    pd_decision decision;
    pd_cursor cursor;
    bool is_unseen; /* the host was not asked about the node where it was made */
};

/* 1 1 2 1 1 2 4 1 1 2 ..., from n = 1 */
static uint64_t luby(uint64_t n)
{
    while ((n & (n + 1)) != 0)
        n -= (UINT64_C(1) << pd_highest_bit(n)) - 1;
    return (n + 1) / 2;
}

static uint64_t failures_in_run(const pd_restarts *restarts, uint64_t run)
{
    double factor = 1;
    if (restarts->kind == PD_NO_RESTARTS)
        return UINT64_MAX;
    if (restarts->kind == PD_LUBY_RESTARTS)
        factor = (double)luby(run);
    else if (restarts->kind == PD_GEOMETRIC_RESTARTS)
        factor = pow(restarts->growth, (double)(run - 1));
    else if (restarts->kind == PD_LINEAR_RESTARTS)
        factor = (double)run;
    return (uint64_t)fmax(1, fmin(factor * (double)restarts->scale, 0x1p62));
}

static void release_search(pd_store *s, void *search)
{
    (void)s;
    free(((pd_search *)search)->choices);
    free(((pd_search *)search)->changes.list);
}

pd_status pd_search_start(pd_store *s, pd_search *search)
{
    for (size_t i = 0; i < search->phase_count; i++)
        PD_TRY(pd_prepare_phase(s, &search->phases[i]));
    search->least = PD_INF;
    search->most = PD_SUP;
    search->next_pulse = search->pulse == 0 ? UINT64_MAX : search->pulse;
    search->failures_left = failures_in_run(&search->restarts, ++search->runs);
    PD_TRY(pd_on_undo(s, release_search, search));
    PD_TRY(pd_take_mark(s, &search->root));
    search->changes = (pd_changes){.scanned = search->root.domains, .first_stamp = s->stamp};
    return PD_OK;
}

static inline pd_status conclude_node(pd_store *s, pd_search *search, pd_status status)
{
    search->is_at_leaf = status == PD_FAILED;
    if (search->is_at_leaf) {
        s->statistics.failures++;
        search->failures_left -= search->failures_left != 0;
    }
    return status == PD_ERROR ? PD_ERROR : pd_poll(s, 4);
}

/* Propagates what was just imposed, if that did not fail already. */
static inline pd_status enter_node(pd_store *s, pd_search *search, pd_status imposed)
{
    search->nodes++;
    s->statistics.nodes++;
    pd_status status = imposed;
    if (status >= PD_OK && search->objective != NULL)
        status = pd_wide_set_bounds(s, search->objective, search->least, search->most);
    if (status >= PD_OK)
        status = pd_propagate(s);
    return conclude_node(s, search, status);
}

static pd_status restart(pd_store *s, pd_search *search)
{
    pd_undo(s, &search->root);
    pd_rewind_changes(&search->changes, &search->root);
    s->statistics.restarts++;
    search->depth = 0;
    search->cursor = (pd_cursor){0, 0};
    search->enumerated = NULL;
    search->failures_left = failures_in_run(&search->restarts, ++search->runs);
    return enter_node(s, search, PD_OK);
}

static pd_status take_second_branch(pd_store *s, pd_search *search)
{
    const pd_choice *const choice = &search->choices[--search->depth];
    pd_undo_and_drop(s, &choice->mark, choice->stamp);
    pd_rewind_changes(&search->changes, &choice->mark);
    search->cursor = choice->cursor;
    search->enumerated = choice->decision.split == PD_ENUMERATE ? choice->decision.var : NULL;
    return enter_node(s, search, pd_take_branch(s, &choice->decision, false));
}

static pd_status take_first_branch(pd_store *s, pd_search *search, pd_var *x)
{
    if (search->depth == search->capacity) {
        pd_choice *const choices =
            pd_reserve(s, search->choices, &search->capacity, search->depth + 1, sizeof *choices);
        if (choices == NULL)
            return PD_ERROR;
        search->choices = choices;
    }
    pd_choice *const choice = &search->choices[search->depth++];
    if (s->statistics.peak_depth < search->depth)
        s->statistics.peak_depth = search->depth;
    choice->decision = pd_decide(s, &search->phases[search->cursor.phase], x, &search->random);
    choice->cursor = search->cursor;
    choice->stamp = s->stamp;
    choice->is_unseen = search->enumerated == x;
    search->enumerated = NULL;
    PD_TRY(pd_take_mark(s, &choice->mark));
    return enter_node(s, search, pd_take_branch(s, &choice->decision, true));
}

/* False if no variable needs a value. */
static bool advance_cursor(pd_search *search)
{
    pd_cursor *const cursor = &search->cursor;
    for (; cursor->phase < search->phase_count; *cursor = (pd_cursor){cursor->phase + 1, 0}) {
        const pd_phase *const phase = &search->phases[cursor->phase];
        for (; cursor->index < phase->count; cursor->index++)
            if (pd_needs_value(phase, phase->vars[cursor->index]))
                return true;
    }
    return false;
}

/* Only a bound on the objective keeps a later run from finding a solution again. */
static pd_status stop_at(pd_search *search, pd_outcome reason, pd_outcome *outcome)
{
    search->is_at_leaf = true;
    if (reason == PD_PAUSED || search->objective == NULL)
        search->failures_left = UINT64_MAX;
    *outcome = reason;
    return PD_OK;
}

static bool host_must_see_node(pd_search *search)
{
    if (search->must_pause == NULL)
        return false;
    size_t depth = search->depth;
    if (depth != 0 && search->choices[depth - 1].is_unseen)
        depth--;
    const pd_mark *const level = depth == 0 ? &search->root : &search->choices[depth - 1].mark;
    return search->must_pause(search, level->domains);
}

/* Gives the node the domains that it would have if its decisions had been posted. */
static pd_status prepare_to_show(pd_store *s, pd_search *search)
{
    PD_TRY(pd_settle(s));
    PD_TRY(pd_update_changes(s, &search->changes));
    for (size_t i = 0; i < search->changes.count; i++)
        pd_announce(s, search->changes.list[i].var, PD_ON_SHOW);
    if (s->changed_top == s->changed)
        return PD_OK;
    s->searching = false;
    const pd_status status = pd_propagate(s);
    s->searching = true;
    return status == PD_OK ? pd_update_changes(s, &search->changes) : status;
}

static pd_status explore(pd_store *s, pd_search *search, pd_outcome *outcome)
{
    char *const scratch = s->scratch.top;
    if (search->nodes == 0)
        PD_TRY(enter_node(s, search, PD_OK));
    for (;;) {
        if (PD_UNLIKELY(s->scratch.top != scratch))
            pd_arena_release(&s->scratch, scratch);
        if (search->is_at_leaf) {
            if (search->depth == 0)
                return stop_at(search, PD_EXHAUSTED, outcome);
            PD_TRY(search->failures_left == 0 ? restart(s, search) : take_second_branch(s, search));
            continue;
        }
        if (PD_UNLIKELY(search->nodes >= search->next_pulse)) {
            search->next_pulse = search->nodes + search->pulse;
            *outcome = PD_PULSE;
            return PD_OK;
        }
        pd_var *x = search->enumerated;
        if (x == NULL || pd_is_fixed(x)) {
            const bool is_solution = !advance_cursor(search);
            if (is_solution || host_must_see_node(search)) {
                PD_TRY(conclude_node(s, search, prepare_to_show(s, search)));
                if (search->is_at_leaf)
                    continue;
                return stop_at(search, is_solution ? PD_SOLUTION : PD_PAUSED, outcome);
            }
            x = pd_choose_variable(s, &search->phases[search->cursor.phase], search->cursor.index,
                                   &search->random);
        }
        PD_TRY(take_first_branch(s, search, x));
    }
}

pd_status pd_search_next(pd_store *s, pd_search *search, pd_outcome *outcome)
{
    s->searching = true;
    const pd_status status = explore(s, search, outcome);
    s->searching = false;
    return status;
}
