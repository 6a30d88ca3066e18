/* Search as two deterministic calls. start_search is a change like any other. Each next_event then
 * goes on inside that change, so Prolog must call it again only after backtracking.
 *
 * Options go in by name (search_terms.h), and events come out by name:
 *
 *   solution     every variable of the phases has a value
 *   pause        Prolog must run goals at this node, and search below it (observers.h)
 *   last(Event)  one of those two, after which nothing follows
 *   pulse        a chance to report
 *   needs_model  the search is hard, or is to run on threads: see engage_assistant
 *   offer(Pairs) the optimiser has a better solution, with these Variable-Value; the store has not
 *   exhausted    nothing follows
 *   counted(N)   nothing follows, and under the option `count` there were N solutions */
#include "search/search.h"

#include "swipl/attribute.h"
#include "swipl/binding.h"
#include "swipl/collection.h"
#include "swipl/install.h"
#include "swipl/observers.h"
#include "swipl/search_terms.h"
#include "swipl/snapshot.h"

typedef struct {
    pd_search search;
    pd_outcome outcome; /* the newest */
    pd_observers observers;
    pd_binder binder;
    pd_assistance assistance;
} hosted_search;

static const char *const event_words[] = {[PD_EXHAUSTED] = "exhausted",
                                          [PD_SOLUTION] = "solution",
                                          [PD_PAUSED] = "pause",
                                          [PD_PULSE] = "pulse",
                                          [PD_CHECKPOINT] = "needs_model"};

enum {
    EVENTS = sizeof event_words / sizeof *event_words
};

static atom_t event_names[EVENTS];
static functor_t last_event, counted_event, offer_event;

static pd_status start_in(pd_call *call, term_t handle, term_t phases, term_t options)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    PD_TRY(pd_begin_change(call));
    pd_store *const s = call->store;
    hosted_search *const hosted = pd_alloc(s, 1, sizeof *hosted);
    PD_TRY(pd_status_of(hosted != NULL));
    pd_start_reading(&reader, call);
    PD_TRY(pd_read_search(&reader, phases, options, &hosted->search, &hosted->assistance));
    if (hosted->search.tally == NULL)
        pd_pause_for_observers(s, &hosted->search, reader.mentioned, &hosted->observers);
    PD_TRY(pd_on_undo(s, pd_release_binder, &hosted->binder));
    PD_ASSIGN(s, call->bridge->search, &hosted->search);
    PD_TRY(pd_search_start(s, &hosted->search));
    pd_plan_assistance(s, &hosted->search, &hosted->assistance);
    return PD_OK;
}

/* start_search(+Handle, +Phases, +Options, -Level, -Result): the other calls take run(Handle,
 * Level). */
static foreign_t start_search(term_t handle, term_t phases, term_t options, term_t level,
                              term_t result)
{
    pd_call call;
    pd_status status = start_in(&call, handle, phases, options);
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

/* The first argument of the term is [Least-Most]. */
static pd_status read_allowed(const pd_call *call, term_t term, pd_search *search)
{
    pd_set allowed;
    const term_t ranges = PL_new_term_ref();
    PD_TRY(pd_status_of(ranges != 0 && PL_get_arg(1, term, ranges) &&
                        pd_get_set(call->store, ranges, &allowed) && allowed.count == 1));
    search->least = allowed.ranges[0].lo;
    search->most = allowed.ranges[0].hi;
    return PD_OK;
}

static pd_status advance(pd_call *call, hosted_search *hosted, term_t allowed)
{
    pd_search *const search = &hosted->search;
    if (search->objective != NULL)
        PD_TRY(read_allowed(call, allowed, search));
    hosted->observers.call = call;
    const pd_status status =
        pd_assisted_next(call->store, search, &hosted->assistance, &hosted->outcome);
    /* A signal may run a goal before Prolog has left the search: it must not find a dead end. */
    if (status != PD_OK || hosted->outcome == PD_EXHAUSTED)
        pd_undo(call->store, &search->root);
    return status;
}

static bool shows_node(pd_outcome outcome)
{
    return outcome == PD_SOLUTION || outcome == PD_PAUSED;
}

static pd_status deliver_count(const pd_call *call, pd_tally *tally, term_t event)
{
    const term_t count = PL_new_term_ref();
    return pd_status_of(
        count != 0 &&
        pd_put_integer(call->store, count, pd_from_mpz(call->store, pd_total_of(tally))) &&
        PL_unify_term(event, PL_FUNCTOR, counted_event, PL_TERM, count));
}

static pd_status deliver_offer(const pd_call *call, const hosted_search *hosted, term_t event)
{
    const term_t pairs = PL_new_term_ref();
    return pd_status_of(pairs != 0 &&
                        pd_put_offer(call, &hosted->search, &hosted->assistance, pairs) &&
                        PL_unify_term(event, PL_FUNCTOR, offer_event, PL_TERM, pairs));
}

static pd_status deliver(pd_call *call, const hosted_search *hosted, term_t event)
{
    if (hosted->assistance.offer != NULL)
        return deliver_offer(call, hosted, event);
    if (hosted->outcome == PD_EXHAUSTED && hosted->search.tally != NULL)
        return deliver_count(call, hosted->search.tally, event);
    const atom_t name = event_names[hosted->outcome];
    call->changes = shows_node(hosted->outcome);
    call->searched = &hosted->search.changes;
    return pd_status_of(call->changes && pd_assisted_is_over(&hosted->search, &hosted->assistance)
                            ? PL_unify_term(event, PL_FUNCTOR, last_event, PL_ATOM, name)
                            : PL_unify_atom(event, name));
}

/* next_event(+Run, +Bounds, -Event, -Result): the objective, if there is one, is kept within
 * Bounds. Result reports the changes since the search started. */
static foreign_t next_event(term_t run, term_t allowed, term_t event, term_t result)
{
    pd_call call;
    hosted_search *hosted = NULL;
    pd_status status = resume(&call, run, &hosted);
    if (status == PD_OK && !hosted->binder.is_pending)
        status = advance(&call, hosted, allowed);
    if (status == PD_OK) {
        hosted->binder.is_pending = false;
        status = deliver(&call, hosted, event);
    }
    return pd_leave(&call, status, result);
}

/* make_template(+Run, -Template, -Result), once, after a solution or a pause. See binding.h. */
static foreign_t make_template(term_t run, term_t template, term_t result)
{
    pd_call call;
    hosted_search *hosted = NULL;
    pd_status status = resume(&call, run, &hosted);
    if (status == PD_OK)
        status = pd_make_template(&call, &hosted->search.changes, &hosted->binder, template);
    return pd_leave(&call, status, result);
}

/* next_event(+Run, +Bounds, +Template, -Binding, -Event, -Result) also binds Template, as in
 * binding.h. Event stays unbound if Binding asks for another call. */
static foreign_t next_event_and_bind(term_t run, term_t allowed, term_t template, term_t binding,
                                     term_t event, term_t result)
{
    pd_call call;
    hosted_search *hosted = NULL;
    pd_status status = resume(&call, run, &hosted);
    if (status == PD_OK && !hosted->binder.is_pending)
        status = advance(&call, hosted, allowed);
    if (status == PD_OK && shows_node(hosted->outcome))
        status = pd_bind_template(&call, &hosted->binder, template, binding);
    else if (status == PD_OK && hosted->outcome == PD_CHECKPOINT)
        status = pd_leave_template(&hosted->binder, binding);
    if (status == PD_OK && !hosted->binder.is_pending)
        status = deliver(&call, hosted, event);
    return pd_leave(&call, status, result);
}

/* engage_assistant(+Run, +Description, -Assistant, -Result), after `needs_model`. It fails if the
 * model is of no use. See assistant.h. */
static foreign_t engage_assistant(term_t run, term_t description, term_t assistant, term_t result)
{
    pd_call call;
    hosted_search *hosted = NULL;
    pd_status status = resume(&call, run, &hosted);
    if (status == PD_OK)
        status = pd_engage_assistant(&call, description, &hosted->search, &hosted->assistance,
                                     assistant);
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
        pd_var *const x = s->domains[i].var;
        if (!x->has_term || b->infos[x->id].visit == visit)
            continue;
        b->infos[x->id].visit = visit;
        PD_TRY(pd_take_snapshot(call, x));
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
    pd_install_search_terms();
    pd_install_binding();
    pd_install_assistant();
    for (size_t i = 0; i < EVENTS; i++)
        event_names[i] = PL_new_atom(event_words[i]);
    last_event = PL_new_functor(PL_new_atom("last"), 1);
    counted_event = PL_new_functor(PL_new_atom("counted"), 1);
    offer_event = PL_new_functor(PL_new_atom("offer"), 1);
    pd_define("start_search", 5, start_search);
    pd_define("next_event", 4, next_event);
    pd_define("next_event", 6, next_event_and_bind);
    pd_define("make_template", 3, make_template);
    pd_define("engage_assistant", 4, engage_assistant);
    pd_define("record_narrowing", 2, record_narrowing);
    pd_define("thread_totals", 1, thread_totals);
}
