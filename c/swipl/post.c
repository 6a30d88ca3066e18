/* Posting goals. All goals of a call are posted, and then propagated once. A goal is recorded on
 * its open variables if posting it again could ever tell a store something. */
#include "swipl/adoption.h"
#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/goals.h"
#include "swipl/install.h"
#include "swipl/joining.h"
#include "swipl/naming.h"
#include "swipl/registry.h"
#include "swipl/snapshot.h"

/* One goal, and what posting it did. */
struct pd_posting {
    term_t goal;
    size_t mentioned_end;
    const pd_prop *newest;
    bool narrowed, fused, is_cancellable;
};

typedef struct {
    pd_reader reader;
    term_t names; /* for the goals, or 0 */
    size_t count;
    const pd_prop *newest_before;
    bool propagation_narrowed;
} batch;

static pd_status post_goal(batch *posted, term_t goal)
{
    pd_reader *const reader = &posted->reader;
    pd_bridge *const b = reader->call->bridge;
    pd_store *const s = b->store;
    if (posted->count == b->posting_capacity) {
        pd_posting *const postings =
            pd_reserve(s, b->postings, &b->posting_capacity, posted->count + 1, sizeof *postings);
        if (postings == NULL)
            return PD_ERROR;
        b->postings = postings;
    }
    const uint64_t narrowings = s->narrowings;
    const uint64_t fusions = s->fusions;
    if (posted->names != 0)
        PD_TRY(pd_give_names(posted->names, &goal));
    reader->met_auxiliary = false;
    PD_TRY(pd_post_goal(reader, goal));
    b->postings[posted->count++] = (pd_posting){.goal = goal,
                                                .mentioned_end = reader->mentioned,
                                                .newest = s->newest,
                                                .narrowed = s->narrowings != narrowings,
                                                .fused = s->fusions != fusions,
                                                .is_cancellable = reader->met_auxiliary};
    return PD_OK;
}

static pd_status post_each(batch *posted, term_t list)
{
    size_t length = 0;
    const term_t rest = PL_copy_term_ref(list);
    if (rest == 0 || !pd_get_length(list, &length))
        return PD_ERROR;
    for (size_t i = 0; i < length; i++) {
        const term_t goal = PL_new_term_ref();
        if (goal == 0 || !PL_get_list(rest, goal, rest))
            return PD_ERROR;
        PD_TRY(post_goal(posted, goal));
    }
    return PD_OK;
}

static pd_status post_and_propagate(batch *posted, pd_call *call, term_t goals, term_t names)
{
    pd_store *const s = call->store;
    *posted = (batch){.names = names, .newest_before = s->newest};
    pd_start_reading(&posted->reader, call);
    PD_TRY(PL_is_list(goals) ? post_each(posted, goals) : post_goal(posted, goals));
    const uint64_t narrowings = s->narrowings;
    PD_TRY(pd_join_mentioned(&posted->reader));
    PD_TRY(pd_propagate_and_adopt(&posted->reader));
    posted->propagation_narrowed = s->narrowings != narrowings;
    return PD_OK;
}

static const pd_prop *newest_before(const batch *posted, const pd_posting *posting)
{
    return posting == posted->reader.call->bridge->postings ? posted->newest_before
                                                            : posting[-1].newest;
}

static bool still_constrains(const batch *posted, const pd_posting *posting)
{
    for (const pd_prop *p = posting->newest; p != newest_before(posted, posting); p = p->older)
        if (!pd_is_entailed(p) || p->has_posted)
            return true;
    return posting->fused;
}

static bool may_have_narrowed(const batch *posted, const pd_posting *posting)
{
    return posting->narrowed ||
           (posted->propagation_narrowed && posting->newest != newest_before(posted, posting));
}

static bool mentions_outdated(const pd_bridge *b, size_t start, size_t end)
{
    for (size_t k = start; k < end; k++)
        if (pd_has_flag(b->mentioned[k], PD_OUTDATED) && !pd_is_fixed(b->mentioned[k]))
            return true;
    return false;
}

/* An entailed goal is needed only to explain what it took from a domain that no snapshot has. */
static bool must_record(const batch *posted, const pd_posting *posting, size_t start)
{
    const pd_bridge *const b = posted->reader.call->bridge;
    return still_constrains(posted, posting) ||
           (may_have_narrowed(posted, posting) &&
            (b->recording || mentions_outdated(b, start, posting->mentioned_end)));
}

static pd_status record_goal(pd_call *call, const pd_posting *posting, size_t start)
{
    pd_bridge *const b = call->bridge;
    const uint64_t visit = ++b->visit;
    term_t goal = posting->goal;
    if (posting->is_cancellable)
        PD_TRY(pd_make_cancellable(&goal));
    for (size_t k = start; k < posting->mentioned_end; k++) {
        const pd_var *const x = b->mentioned[k];
        if (pd_is_fixed(x) || b->infos[x->id].visit == visit)
            continue;
        b->infos[x->id].visit = visit;
        PD_TRY(pd_poll(call->store, 4));
        PD_TRY(pd_status_of(pd_record(call, x, goal)));
    }
    call->must_last = true;
    return PD_OK;
}

static pd_status post_in(pd_call *call, term_t handle, term_t goals)
{
    batch posted;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    pd_bridge *const b = call->bridge;
    const uint64_t narrowings = call->store->narrowings;
    PD_TRY(pd_begin_adopting_change(call));
    PD_TRY(post_and_propagate(&posted, call, goals, pd_given_names(handle)));
    PD_TRY(pd_update_snapshots(&posted.reader));
    for (size_t i = 0, start = 0; i < posted.count; start = b->postings[i++].mentioned_end)
        if (must_record(&posted, &b->postings[i], start))
            PD_TRY(record_goal(call, &b->postings[i], start));
    if (!call->must_last && !b->deferring && call->store->narrowings == narrowings)
        pd_cancel_change(call);
    return PD_OK;
}

/* post_goals(+Handle, +Goals, -Result) */
static foreign_t post_goals(term_t handle, term_t goals, term_t result)
{
    pd_call call;
    return pd_leave(&call, post_in(&call, handle, goals), result);
}

static pd_status try_in(pd_call *call, term_t handle, term_t goals)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_begin_change(call));
    pd_start_reading(&reader, call);
    const pd_trial trial = pd_start_trial(call->store);
    PD_TRY(pd_post_goal(&reader, goals));
    return pd_finish_trial(call->store, trial);
}

/* post_entailed(+Handle, +Goals, -Result) fails if Goals narrow or leave a propagator. */
static foreign_t post_entailed(term_t handle, term_t goals, term_t result)
{
    pd_call call;
    return pd_leave(&call, try_in(&call, handle, goals), result);
}

static pd_status set_mode_in(pd_call *call, term_t handle, term_t mode, term_t flag)
{
    pd_reader reader;
    atom_t name = 0;
    int is_on = 0;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_status_of(PL_get_atom_ex(mode, &name) && PL_get_bool_ex(flag, &is_on)));
    PD_TRY(pd_begin_adopting_change(call));
    pd_bridge *const b = call->bridge;
    uint64_t *const place = name == pd_name.deferring ? &b->deferring : &b->recording;
    PD_ASSIGN(call->store, *place, (uint64_t)is_on);
    pd_start_reading(&reader, call);
    PD_TRY(pd_propagate_and_adopt(&reader));
    return pd_update_snapshots(&reader);
}

/* set_mode(+Mode, +Boolean, +Handle, -Result), where Mode is `deferring` or `recording`. */
static foreign_t set_mode(term_t mode, term_t flag, term_t handle, term_t result)
{
    pd_call call;
    return pd_leave(&call, set_mode_in(&call, handle, mode, flag), result);
}

/* is_primitive(+Name, +Arity) */
static foreign_t is_primitive(term_t name, term_t arity)
{
    atom_t atom = 0;
    size_t count = 0;
    return PL_get_atom_ex(name, &atom) && PL_get_size_ex(arity, &count) &&
           pd_find_primitive(PL_new_functor(atom, count)) != NULL;
}

void pd_install_post(void)
{
    pd_define("post_goals", 3, post_goals);
    pd_define("post_entailed", 3, post_entailed);
    pd_define("set_mode", 4, set_mode);
    pd_define("is_primitive", 2, is_primitive);
}
