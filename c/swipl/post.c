/* Posting goals: a primitive, shown(Goal, Primitives), or a list of goals.
 *
 * All goals of a call are posted, and then propagated once. A goal is recorded on its open
 * variables if posting it again could ever tell a store something. */
#include "swipl/arguments.h"
#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/install.h"
#include "swipl/naming.h"
#include "swipl/registry.h"

/* One goal, and what posting it did. */
struct pd_posting {
    term_t goal;
    size_t mentioned_end;
    const pd_prop *newest;
    bool narrowed, fused;
};

typedef struct {
    pd_reader reader;
    term_t names; /* for the goals, or 0 */
    size_t count;
    const pd_prop *newest_before;
    bool propagation_narrowed;
} batch;

enum {
    DEEPEST_GOAL = 16
};

static pd_status post_primitive(pd_reader *reader, term_t term)
{
    pd_store *const s = reader->call->store;
    const pd_primitive *primitive = NULL;
    pd_arg args[PD_MAX_ARGS];
    PD_TRY(pd_poll(s, 8));
    PD_TRY(pd_read_primitive(reader, term, &primitive, args));
    const pd_status status = primitive->post(s, args);
    if (s->scratch.top != s->scratch_floor)
        pd_arena_release(&s->scratch, s->scratch_floor);
    return status;
}

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_GOAL
static pd_status post_nested(pd_reader *reader, term_t goal, int depth)
{
    const bool is_shown = PL_is_functor(goal, pd_name.shown);
    if (!is_shown && !PL_is_list(goal))
        return post_primitive(reader, goal);
    size_t length = 0;
    const term_t part = PL_new_term_refs(2);
    const term_t rest = part + 1;
    if (part == 0 || depth == DEEPEST_GOAL)
        return pd_status_of(part != 0 && PL_resource_error("nesting"));
    if (is_shown)
        return PL_get_arg(2, goal, part) ? post_nested(reader, part, depth + 1) : PD_ERROR;
    if (!pd_get_length(goal, &length) || !PL_put_term(rest, goal))
        return PD_ERROR;
    while (PL_get_list(rest, part, rest))
        PD_TRY(post_nested(reader, part, depth + 1));
    return PD_OK;
}

static pd_status post_goal(batch *posted, term_t goal)
{
    pd_bridge *const b = posted->reader.call->bridge;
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
    const size_t first_mentioned = posted->reader.mentioned;
    const pd_prop *const older = s->newest;
    PD_TRY(post_nested(&posted->reader, goal, 0));
    if (posted->names != 0)
        PD_TRY(pd_give_names(posted->names, &goal));
    if (s->engine != NULL)
        PD_TRY(pd_describe_goal(&posted->reader, goal, first_mentioned, older));
    b->postings[posted->count++] = (pd_posting){goal, posted->reader.mentioned, s->newest,
                                                s->narrowings != narrowings, s->fusions != fusions};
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
    PD_TRY(pd_start_reading(&posted->reader, call));
    PD_TRY(PL_is_list(goals) ? post_each(posted, goals) : post_goal(posted, goals));
    const uint64_t narrowings = s->narrowings;
    if (!call->bridge->deferring)
        PD_TRY(pd_propagate(s));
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

static bool matters(const batch *posted, const pd_posting *posting)
{
    return may_have_narrowed(posted, posting) || still_constrains(posted, posting);
}

static bool any_matters(const batch *posted)
{
    for (size_t i = 0; i < posted->count; i++)
        if (matters(posted, &posted->reader.call->bridge->postings[i]))
            return true;
    return false;
}

static pd_status record_goals(const batch *posted,
                              bool (*wanted)(const batch *, const pd_posting *))
{
    const pd_call *const call = posted->reader.call;
    pd_bridge *const b = call->bridge;
    size_t start = 0;
    for (size_t i = 0; i < posted->count; start = b->postings[i++].mentioned_end) {
        const pd_posting *const posting = &b->postings[i];
        if (!wanted(posted, posting))
            continue;
        const uint64_t visit = ++b->visit;
        for (size_t k = start; k < posting->mentioned_end; k++) {
            const pd_var *const x = b->mentioned[k];
            if (pd_is_fixed(x) || b->infos[x->id].visit == visit)
                continue;
            b->infos[x->id].visit = visit;
            PD_TRY(pd_poll(call->store, 4));
            PD_TRY(pd_status_of(pd_record(call, x, posting->goal)));
        }
    }
    return PD_OK;
}

static pd_status post_in(pd_call *call, term_t handle, term_t goals)
{
    batch posted;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    const uint32_t var_count = call->store->var_count;
    PD_TRY(pd_begin_change(call));
    PD_TRY(post_and_propagate(&posted, call, goals, pd_given_names(handle)));
    if (call->store->var_count != var_count || call->bridge->deferring || any_matters(&posted))
        return record_goals(&posted, matters);
    pd_cancel_change(call);
    return PD_OK;
}

/* post_goals(+Handle, +Goals, -Result) */
static foreign_t post_goals(term_t handle, term_t goals, term_t result)
{
    pd_call call;
    return pd_leave(&call, post_in(&call, handle, goals), result);
}

static pd_status record_domains(pd_call *call, term_t vars)
{
    const term_t rest = PL_copy_term_ref(vars);
    const term_t variable = PL_new_term_ref();
    if (rest == 0 || variable == 0)
        return PD_ERROR;
    while (PL_get_list(rest, variable, rest)) {
        pd_var *x = NULL;
        if (!PL_is_variable(variable))
            continue;
        PD_TRY(pd_get_var(call, variable, &x));
        PD_TRY(pd_record_domain(call, x));
    }
    return PD_OK;
}

static pd_status replay_in(pd_call *call, term_t handle, term_t goals, term_t vars)
{
    batch posted;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    PD_TRY(pd_begin_change(call));
    PD_TRY(post_and_propagate(&posted, call, goals, 0));
    PD_TRY(record_domains(call, vars));
    return record_goals(&posted, still_constrains);
}

/* replay_goals(+Handle, +Goals, +Vars, -Result) records the domains of Vars, in place of the goals
 * that are entailed. Vars holds all variables of Goals. */
static foreign_t replay_goals(term_t handle, term_t goals, term_t vars, term_t result)
{
    pd_call call;
    return pd_leave(&call, replay_in(&call, handle, goals, vars), result);
}

static pd_status try_in(pd_call *call, term_t handle, term_t goals)
{
    batch posted;
    PD_TRY(pd_enter(call, handle));
    const pd_prop *const newest = call->store->newest;
    const uint64_t changes = call->store->narrowings + call->store->fusions;
    PD_TRY(pd_begin_change(call));
    PD_TRY(post_and_propagate(&posted, call, goals, 0));
    for (const pd_prop *p = call->store->newest; p != newest; p = p->older)
        if (!pd_is_entailed(p))
            return PD_FAILED;
    return call->store->narrowings + call->store->fusions == changes ? PD_OK : PD_FAILED;
}

/* post_entailed(+Handle, +Goals, -Result) fails if Goals narrow or leave a propagator. */
static foreign_t post_entailed(term_t handle, term_t goals, term_t result)
{
    pd_call call;
    return pd_leave(&call, try_in(&call, handle, goals), result);
}

static pd_status defer_in(pd_call *call, term_t handle, int deferring)
{
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_begin_change(call));
    PD_ASSIGN(call->store, call->bridge->deferring, (uint64_t)deferring);
    return deferring ? PD_OK : pd_propagate(call->store);
}

/* set_deferring(+Handle, +Boolean, -Result) */
static foreign_t set_deferring(term_t handle, term_t flag, term_t result)
{
    pd_call call;
    int deferring = 0;
    return PL_get_bool_ex(flag, &deferring) &&
           pd_leave(&call, defer_in(&call, handle, deferring), result);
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
    pd_define("replay_goals", 4, replay_goals);
    pd_define("post_entailed", 3, post_entailed);
    pd_define("set_deferring", 3, set_deferring);
    pd_define("is_primitive", 2, is_primitive);
}
