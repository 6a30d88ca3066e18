#include "search/search.h"

#include <math.h>
#include <stdlib.h>

#include "kernel/engine.h"

enum {
    FEW_VARIABLES = 8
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
    pd_free_path(&((pd_search *)search)->path);
    free(((pd_search *)search)->changes.list);
}

pd_status pd_search_start(pd_store *s, pd_search *search)
{
    for (size_t i = 0; i < search->phase_count; i++)
        PD_TRY(pd_prepare_phase(s, &search->phases[i]));
    search->least = PD_INF;
    search->most = PD_SUP;
    search->next_pulse = search->pulse == 0 ? UINT64_MAX : search->pulse;
    search->next_checkpoint = UINT64_MAX;
    search->next_stop = search->next_pulse;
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

void pd_return_to_root(pd_store *s, pd_search *search)
{
    pd_undo(s, &search->root);
    pd_rewind_changes(&search->changes, &search->root);
    search->path.depth = search->path.refutation_count = 0;
    search->cursor = (pd_cursor){0, 0};
    search->enumerated = NULL;
}

static pd_status restart(pd_store *s, pd_search *search)
{
    pd_return_to_root(s, search);
    s->statistics.restarts++;
    search->failures_left = failures_in_run(&search->restarts, ++search->runs);
    return enter_node(s, search, PD_OK);
}

/* The store is where the choice was made. */
PD_INLINE pd_status refute(pd_store *s, pd_search *search, const pd_choice *choice)
{
    search->cursor = choice->cursor;
    search->random = choice->random;
    search->enumerated = choice->decision.split == PD_ENUMERATE ? choice->decision.var : NULL;
    if (search->keeps_refutations)
        PD_TRY(pd_add_refutation(s, &search->path, choice));
    return enter_node(s, search, pd_take_branch(s, &choice->decision, false));
}

PD_INLINE pd_status take_second_branch(pd_store *s, pd_search *search)
{
    const pd_choice *const choice = &search->path.choices[--search->path.depth];
    pd_undo_and_drop(s, &choice->mark, choice->stamp);
    pd_rewind_changes(&search->changes, &choice->mark);
    return refute(s, search, choice);
}

/* Programs start a search for each of many variables, so a search of few starts with little. */
static bool make_room_for_choice(pd_store *s, pd_search *search)
{
    pd_path *const path = &search->path;
    const size_t count = search->phases[search->cursor.phase].count;
    if (path->choices == NULL && count <= FEW_VARIABLES) {
        path->choices = malloc(count * sizeof(pd_choice));
        path->choice_capacity = path->choices == NULL ? 0 : count;
    }
    pd_choice *const choices =
        pd_reserve(s, path->choices, &path->choice_capacity, path->depth + 1, sizeof *choices);
    if (choices != NULL)
        path->choices = choices;
    return choices != NULL;
}

/* Writes a choice about x just past the end of the path. NULL, with the fault set, on error. */
PD_INLINE pd_choice *prepare_choice(pd_store *s, pd_search *search, pd_var *x)
{
    pd_path *const path = &search->path;
    if (PD_UNLIKELY(path->depth == path->choice_capacity) && !make_room_for_choice(s, search))
        return NULL;
    pd_choice *const choice = &path->choices[path->depth];
    choice->decision = pd_decide(s, &search->phases[search->cursor.phase], x, &search->random);
    choice->cursor = search->cursor;
    choice->random = ~search->random;
    choice->birth = search->nodes;
    choice->refutations = (uint32_t)path->refutation_count;
    choice->stamp = s->stamp;
    choice->is_unseen = search->enumerated == x;
    return choice;
}

PD_INLINE pd_status take_first_branch(pd_store *s, pd_search *search, pd_choice *choice)
{
    if (s->statistics.peak_depth < ++search->path.depth)
        s->statistics.peak_depth = search->path.depth;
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
    const pd_choice *const choices = search->path.choices;
    size_t depth = search->path.depth;
    if (depth != 0 && choices[depth - 1].is_unseen)
        depth--;
    const pd_mark *const level = depth == 0 ? &search->root : &choices[depth - 1].mark;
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

static void plan_next_stop(pd_search *search)
{
    search->next_stop =
        search->next_pulse < search->next_checkpoint ? search->next_pulse : search->next_checkpoint;
}

static pd_outcome make_stop(pd_search *search)
{
    const bool is_pulse = search->nodes >= search->next_pulse;
    if (is_pulse)
        search->next_pulse = search->nodes + search->pulse;
    else
        search->next_checkpoint = UINT64_MAX;
    plan_next_stop(search);
    return is_pulse ? PD_PULSE : PD_CHECKPOINT;
}

static bool goes_on_enumerating(const pd_search *search)
{
    return search->enumerated != NULL && !pd_is_fixed(search->enumerated);
}

static pd_var *choose_variable(pd_store *s, pd_search *search)
{
    return pd_choose_variable(s, &search->phases[search->cursor.phase], search->cursor.index,
                              &search->random);
}

PD_INLINE pd_status branch_on(pd_store *s, pd_search *search, pd_var *x)
{
    if (search->tally != NULL && pd_factor_out(s, search->tally, x))
        return enter_node(s, search, PD_OK);
    pd_choice *const choice = prepare_choice(s, search, x);
    return choice == NULL ? PD_ERROR : take_first_branch(s, search, choice);
}

static void count_solution(pd_search *search)
{
    pd_count_leaf(search->tally);
    search->is_at_leaf = true;
    search->failures_left = UINT64_MAX;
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
            if (pd_search_is_over(search))
                return stop_at(search, PD_EXHAUSTED, outcome);
            PD_TRY(search->failures_left == 0 ? restart(s, search) : take_second_branch(s, search));
            continue;
        }
        if (PD_UNLIKELY(search->nodes >= search->next_stop)) {
            *outcome = make_stop(search);
            return PD_OK;
        }
        pd_var *x = search->enumerated;
        if (!goes_on_enumerating(search)) {
            const bool is_solution = !advance_cursor(search);
            if (is_solution || host_must_see_node(search)) {
                PD_TRY(conclude_node(s, search, prepare_to_show(s, search)));
                if (search->is_at_leaf)
                    continue;
                search->solutions += is_solution;
                if (search->tally == NULL)
                    return stop_at(search, is_solution ? PD_SOLUTION : PD_PAUSED, outcome);
                count_solution(search);
                continue;
            }
            x = choose_variable(s, search);
        }
        PD_TRY(branch_on(s, search, x));
    }
}

pd_status pd_search_next(pd_store *s, pd_search *search, pd_outcome *outcome)
{
    s->searching = true;
    const pd_status status = explore(s, search, outcome);
    s->searching = false;
    return status;
}

void pd_move_statistics(pd_statistics *recent, pd_statistics *totals)
{
    totals->propagations += recent->propagations;
    totals->nodes += recent->nodes;
    totals->failures += recent->failures;
    totals->restarts += recent->restarts;
    if (totals->peak_depth < recent->peak_depth)
        totals->peak_depth = recent->peak_depth;
    *recent = (pd_statistics){0};
}

void pd_stop_after(pd_search *search, uint64_t nodes)
{
    search->next_checkpoint = search->nodes + nodes;
    plan_next_stop(search);
}

void pd_abandon_level(pd_search *search, size_t level)
{
    search->path.depth = level < search->given_away ? search->given_away : level;
    search->is_at_leaf = true;
}

pd_status pd_show_solution(pd_store *s, pd_search *search)
{
    s->searching = true;
    pd_status status = pd_propagate(s);
    if (status == PD_OK)
        status = prepare_to_show(s, search);
    s->searching = false;
    search->is_at_leaf = true;
    return status;
}

static pd_status descend(pd_store *s, pd_search *search,
                         pd_branch (*advise)(void *adviser, const pd_decision *), void *adviser)
{
    char *const scratch = s->scratch.top;
    if (search->is_at_leaf && !pd_search_is_over(search))
        PD_TRY(take_second_branch(s, search));
    while (!search->is_at_leaf && (goes_on_enumerating(search) || advance_cursor(search))) {
        const uint64_t random = search->random;
        pd_choice *const choice = prepare_choice(
            s, search,
            goes_on_enumerating(search) ? search->enumerated : choose_variable(s, search));
        if (choice == NULL)
            return PD_ERROR;
        const pd_branch branch = advise(adviser, &choice->decision);
        if (branch == PD_NEITHER_BRANCH) {
            search->random = random;
            break;
        }
        PD_TRY(branch == PD_FIRST_BRANCH ? take_first_branch(s, search, choice)
                                         : refute(s, search, choice));
        pd_arena_release(&s->scratch, scratch);
    }
    return PD_OK;
}

pd_status pd_descend(pd_store *s, pd_search *search,
                     pd_branch (*advise)(void *adviser, const pd_decision *), void *adviser)
{
    s->searching = true;
    const pd_status status = descend(s, search, advise, adviser);
    s->searching = false;
    return status;
}
