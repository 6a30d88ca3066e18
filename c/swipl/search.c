/* Search as two deterministic calls. start_search is a change like any other. Each next_node then
 * goes on inside that change, so Prolog must call it again only after backtracking. */
#include "search/search.h"

#include <stdlib.h>

#include "swipl/arguments.h"
#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/direct.h"
#include "swipl/install.h"
#include "swipl/report.h"

/* Variables are looked at one by one as they change, until that has cost as much as looking at all
 * of them. If none is observed, the search then stops asking. */
typedef struct {
    pd_search search;
    uint64_t visits_left;
    pd_direct direct;
    pd_outcome undelivered; /* at the start or end of a burst; else PD_EXHAUSTED */
} hosted_search;

enum {
    VISITS_FOR_EACH_LABELED = 4
};

static bool is_observed(const pd_call *call, const pd_var *x)
{
    return x->has_term && pd_put_variable(call, x, call->attribute) &&
           pd_carries_foreign_attribute(call, call->attribute);
}

static bool any_is_observed(const pd_call *call)
{
    pd_spend(call->store, call->store->var_count);
    for (size_t i = 0; i < call->store->var_count; i++)
        if (is_observed(call, call->store->vars[i]))
            return true;
    return false;
}

static bool must_pause(pd_search *search, size_t first)
{
    hosted_search *const hosted = (hosted_search *)search;
    const pd_call *const call = search->host;
    const pd_store *const s = call->store;
    if (hosted->visits_left == 0) {
        hosted->visits_left = UINT64_MAX;
        search->must_pause = any_is_observed(call) ? must_pause : NULL;
    }
    for (const pd_saved_domain *saved = s->domains + first;
         search->must_pause != NULL && saved != s->domains_top; saved++) {
        hosted->visits_left -= hosted->visits_left != 0;
        if (pd_is_fixed(saved->var) ? is_observed(call, saved->var) : pd_is_watched(saved->var))
            return true;
    }
    return false;
}

/* Reads the arguments from `first` on, which are small natural numbers. */
static bool get_numbers(const pd_call *call, term_t term, size_t first, size_t *numbers,
                        size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!PL_get_arg(first + i, term, call->cell) || !PL_get_size_ex(call->cell, &numbers[i]))
            return false;
    return true;
}

/* phase(Vars, VariableChoice, ValueChoice, Split, SkipsUnconstrained, NeedsFiniteDomains) */
static pd_status read_phase(pd_reader *reader, term_t term, pd_phase *phase)
{
    pd_store *const s = reader->call->store;
    size_t numbers[5];
    pd_arg list;
    PD_TRY(pd_status_of(get_numbers(reader->call, term, 2, numbers, 5) &&
                        PL_get_arg(1, term, reader->argument)));
    PD_TRY(pd_read_argument(reader, 'X', reader->argument, &list));
    size_t open = 0;
    for (size_t i = 0; i < list.count; i++) {
        if (numbers[4] != 0 && !pd_is_bounded(list.vars[i]))
            return pd_status_of(PL_put_variable(reader->argument) &&
                                PL_instantiation_error(reader->argument));
        if (!pd_is_fixed(list.vars[i]))
            list.vars[open++] = list.vars[i];
    }
    *phase = (pd_phase){.vars = pd_keep_vars(s, list.vars, open),
                        .count = open,
                        .variable_choice = (pd_variable_choice)numbers[0],
                        .value_choice = (pd_value_choice)numbers[1],
                        .split = (pd_split)numbers[2],
                        .skips_unconstrained = numbers[3] != 0};
    return pd_status_of(phase->vars != NULL);
}

static pd_status read_phases(pd_reader *reader, term_t list, pd_search *search)
{
    const term_t rest = PL_copy_term_ref(list);
    const term_t phase = PL_new_term_ref();
    PD_TRY(pd_status_of(rest != 0 && phase != 0 && pd_get_length(list, &search->phase_count)));
    search->phases = pd_alloc(reader->call->store, search->phase_count, sizeof(pd_phase));
    for (size_t i = 0; search->phases != NULL && PL_get_list(rest, phase, rest); i++)
        PD_TRY(read_phase(reader, phase, &search->phases[i]));
    return pd_status_of(search->phases != NULL);
}

/* settings(Objectives, Seed, Pulse, RestartKind, RestartScale, RestartGrowth), where Objectives is
 * a list of at most one variable. */
static pd_status read_settings(pd_reader *reader, term_t term, pd_search *search)
{
    size_t numbers[4];
    pd_arg objectives;
    PD_TRY(pd_status_of(get_numbers(reader->call, term, 2, numbers, 4) &&
                        PL_get_arg(6, term, reader->argument) &&
                        PL_get_float_ex(reader->argument, &search->restarts.growth) &&
                        PL_get_arg(1, term, reader->argument)));
    PD_TRY(pd_read_argument(reader, 'V', reader->argument, &objectives));
    search->objective = objectives.count == 0 ? NULL : objectives.vars[0];
    search->random = numbers[0];
    search->pulse = numbers[1];
    search->restarts.kind = (pd_restart_kind)numbers[2];
    search->restarts.scale = numbers[3];
    return PD_OK;
}

static void release_direct(pd_store *s, void *direct)
{
    (void)s;
    free(((pd_direct *)direct)->vars);
}

static pd_status start_in(pd_call *call, term_t handle, term_t phases, term_t settings)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    PD_TRY(pd_begin_change(call));
    pd_store *const s = call->store;
    hosted_search *const hosted = pd_alloc(s, 1, sizeof *hosted);
    PD_TRY(pd_status_of(hosted != NULL));
    PD_TRY(pd_start_reading(&reader, call));
    PD_TRY(read_phases(&reader, phases, &hosted->search));
    PD_TRY(read_settings(&reader, settings, &hosted->search));
    hosted->search.must_pause = must_pause;
    hosted->visits_left =
        s->var_count <= VISITS_FOR_EACH_LABELED * reader.mentioned ? 0 : s->var_count;
    PD_TRY(pd_on_undo(s, release_direct, &hosted->direct));
    PD_ASSIGN(s, call->bridge->search, &hosted->search);
    return pd_search_start(s, &hosted->search);
}

/* start_search(+Handle, +Phases, +Settings, -Level, -Result): the other calls take run(Handle,
 * Level). */
static foreign_t start_search(term_t handle, term_t phases, term_t settings, term_t level,
                              term_t result)
{
    pd_call call;
    pd_status status = start_in(&call, handle, phases, settings);
    if (status == PD_OK)
        status = pd_status_of(PL_unify_int64(level, (int64_t)call.bridge->marks.count));
    return pd_leave(&call, status, result);
}

static pd_status resume(pd_call *call, term_t run, hosted_search **hosted)
{
    PD_TRY(pd_reenter(call, run));
    *hosted = (hosted_search *)call->bridge->search;
    return *hosted == NULL ? pd_request(call, pd_name.renew) : PD_OK;
}

static pd_status advance(pd_call *call, pd_search *search, term_t objective, pd_outcome *outcome)
{
    if (search->objective != NULL) {
        pd_set allowed;
        const term_t bounds = PL_new_term_ref();
        PD_TRY(pd_status_of(bounds != 0 && PL_get_arg(3, objective, bounds) &&
                            pd_get_set(call->store, bounds, &allowed) && allowed.count == 1));
        search->least = allowed.ranges[0].lo;
        search->most = allowed.ranges[0].hi;
    }
    search->host = call;
    const pd_status status = pd_search_next(call->store, search, outcome);
    /* A signal may run a goal before Prolog has left the search: it must not find a dead end. */
    if (status != PD_OK || *outcome == PD_EXHAUSTED)
        pd_undo(call->store, &search->root);
    return status;
}

static pd_status next_in(pd_call *call, term_t run, term_t objective, term_t direct, term_t answer)
{
    hosted_search *hosted = NULL;
    PD_TRY(resume(call, run, &hosted));
    pd_outcome outcome = hosted->undelivered;
    const bool is_new = outcome == PD_EXHAUSTED;
    if (is_new)
        PD_TRY(advance(call, &hosted->search, objective, &outcome));
    pd_binding binding = PD_BOUND_ALL;
    const bool is_shown = outcome == PD_SOLUTION || outcome == PD_PAUSED;
    if (is_shown)
        PD_TRY(pd_bind_direct(call, &hosted->direct, is_new, direct, answer, &binding));
    hosted->undelivered = binding >= PD_BURST_STARTS ? outcome : PD_EXHAUSTED;
    if (binding >= PD_BURST_STARTS)
        return pd_status_of(binding == PD_BURST_STARTS || PL_unify_nil(answer));
    call->changes = is_shown;
    call->searched = &hosted->search.changes;
    return pd_status_of(PL_unify_integer(answer, outcome + 4 * pd_search_is_over(&hosted->search) +
                                                     8 * (binding == PD_BOUND_SOME)));
}

/* next_node(+Run, +Objective, +Direct, -Answer, -Result): Objective is objective(_, _, [Lo-Hi]).
 * Answer is the outcome, plus 4 if it is the last, plus 8 if Direct is not all bound. Or it is the
 * term for a burst that starts, or [] for one that ends; see direct.h. */
static foreign_t next_node(term_t run, term_t objective, term_t direct, term_t answer,
                           term_t result)
{
    pd_call call;
    return pd_leave(&call, next_in(&call, run, objective, direct, answer), result);
}

/* choose_direct(+Run, -Direct, -Result), once, after a solution or a pause. See direct.h. */
static foreign_t choose_direct(term_t run, term_t direct, term_t result)
{
    pd_call call;
    hosted_search *hosted = NULL;
    pd_status status = resume(&call, run, &hosted);
    if (status == PD_OK)
        status = pd_choose_direct(&call, &hosted->search.changes, &hosted->direct, direct);
    return pd_leave(&call, status, result);
}

static pd_status record_in(pd_call *call, term_t run)
{
    hosted_search *hosted = NULL;
    PD_TRY(resume(call, run, &hosted));
    pd_bridge *const b = call->bridge;
    pd_store *const s = call->store;
    const uint64_t visit = ++b->visit;
    for (size_t i = hosted->search.root.domains; s->domains + i != s->domains_top; i++) {
        const pd_var *const x = s->domains[i].var;
        if (!x->has_term || b->infos[x->id].visit == visit)
            continue;
        b->infos[x->id].visit = visit;
        PD_TRY(pd_record_domain(call, x));
    }
    return PD_OK;
}

/* record_narrowing(+Run, -Result), after a solution or a pause, records the domains of the open
 * variables that the search has changed. */
static foreign_t record_narrowing(term_t run, term_t result)
{
    pd_call call;
    return pd_leave(&call, record_in(&call, run), result);
}

/* thread_totals(-statistics(Propagations, Nodes, Failures, Restarts, PeakDepth)) */
static foreign_t thread_totals(term_t totals)
{
    const pd_statistics *const t = pd_thread_statistics();
    return PL_unify_term(totals, PL_FUNCTOR_CHARS, "statistics", 5, PL_INT64, t->propagations,
                         PL_INT64, t->nodes, PL_INT64, t->failures, PL_INT64, t->restarts, PL_INT64,
                         t->peak_depth);
}

void pd_install_search(void)
{
    pd_define("start_search", 5, start_search);
    pd_define("next_node", 5, next_node);
    pd_define("choose_direct", 3, choose_direct);
    pd_define("record_narrowing", 2, record_narrowing);
    pd_define("thread_totals", 1, thread_totals);
}
