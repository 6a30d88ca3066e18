#include "swipl/adoption.h"

#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/goals.h"
#include "swipl/install.h"
#include "swipl/snapshot.h"

enum {
    LARGE_GOAL = 16, /* operands */
    REMEMBERED_GOALS = 8
};

/* A store that will come back, or an engine that looks at all arcs, cannot have half a component.
 */
pd_status pd_begin_adopting_change(pd_call *call)
{
    const bool is_lazy = !call->bridge->is_nested && call->store->engine == NULL;
    call->adopts = is_lazy ? PD_ADOPTS_LAZILY : PD_ADOPTS_COMPONENTS;
    call->bridge->waiting_count = 0;
    return pd_begin_change(call);
}

pd_status pd_await_goals(pd_call *call, pd_var *x)
{
    pd_bridge *const b = call->bridge;
    pd_var **const waiting = pd_reserve(call->store, b->waiting, &b->waiting_capacity,
                                        b->waiting_count + 1, sizeof(pd_var *));
    if (waiting == NULL)
        return PD_ERROR;
    b->waiting = waiting;
    waiting[b->waiting_count++] = x;
    return PD_OK;
}

/* Holes that a variable starts with do not count as a change. */
static pd_status start_with_holes(pd_store *s, pd_var *x, pd_set domain)
{
    const uint64_t narrowings = s->narrowings;
    pd_saved_domain *const top = s->domains_top;
    PD_TRY(pd_restrict(s, x, domain));
    s->narrowings = narrowings;
    s->domains_top = top;
    x->stamp = 0;
    return PD_OK;
}

static bool is_bound(const pd_call *call, size_t argument, term_t attribute)
{
    _PL_get_arg(argument, attribute, call->cell);
    return !PL_is_variable(call->cell);
}

pd_status pd_adopt(pd_call *call, term_t attribute, pd_var **x)
{
    pd_store *const s = call->store;
    pd_range interval;
    pd_set domain;
    PD_TRY(pd_status_of(pd_read_snapshot(call, attribute, &interval, &domain)));
    if (domain.count == 0)
        return PD_FAILED;
    const pd_range bounds = {domain.ranges[0].lo, domain.ranges[domain.count - 1].hi};
    PD_TRY(pd_register_var(call, attribute, bounds, x));
    if (domain.count > 1)
        PD_TRY(start_with_holes(s, *x, domain));
    if (!is_bound(call, PD_FIRST_GOAL_ARG, attribute))
        return PD_OK;
    (*x)->host_flags |= PD_FRONTIER;
    call->bridge->has_frontier = true;
    return call->adopts == PD_ADOPTS_COMPONENTS || is_bound(call, PD_OUTDATED_ARG, attribute)
               ? pd_await_goals(call, *x)
               : PD_OK;
}

/* Posting the goals of one variable after another.
 *
 * A goal is posted with the first of its variables, so it is skipped if another has left the
 * frontier. Finding that out may take a walk over many integers, and a goal whose variables are all
 * bound has none to ask, so the last few large goals are remembered too. */
typedef struct {
    pd_reader *reader;
    term_t attribute;
    term_t remembered; /* the first of REMEMBERED_GOALS references */
    size_t remembered_count;

    pd_var *x;
    bool was_frontier;
    bool is_unified; /* x is another variable now, whose place in a goal says nothing */

    size_t operands; /* of the present goal */
    bool is_posted;
} expansion;

/* For a variable that a program has taken our attribute from. */
static bool attach(term_t variable)
{
    const term_t args = PL_new_term_refs(4);
    const term_t attribute = args + 2, kind = args + 3;
    return args != 0 && PL_put_term(args, variable) && PL_put_atom(args + 1, pd_name.propdsl) &&
           PL_put_functor(attribute, pd_name.attribute) && PL_put_atom(kind, pd_name.user) &&
           PL_unify_arg(PD_VARIABLE_ARG, attribute, variable) &&
           PL_unify_arg(PD_KIND_ARG, attribute, kind) &&
           PL_call_predicate(NULL, PL_Q_PASS_EXCEPTION | PL_Q_NODEBUG, pd_name.put_attr, args);
}

/* PD_ENTAILED if nothing is left to do for the goal. */
static pd_status inspect_operand(void *context, term_t operand)
{
    expansion *const e = context;
    pd_call *const call = e->reader->call;
    e->operands++;
    if (!PL_is_variable(operand))
        return PD_OK;
    if (!pd_find_attribute(call, operand, e->attribute))
        return pd_status_of(attach(operand));
    pd_var *const y = pd_owned_var(call, e->attribute);
    if (y == NULL || y == e->x)
        return PD_OK;
    if (!e->is_unified && !pd_has_flag(y, PD_FRONTIER)) {
        e->is_posted = true;
        if (call->adopts == PD_ADOPTS_LAZILY || !pd_has_flag(y, PD_PARTIAL))
            return PD_ENTAILED;
    }
    return call->adopts == PD_ADOPTS_COMPONENTS && pd_has_flag(y, PD_INCOMPLETE)
               ? pd_await_goals(call, y)
               : PD_OK;
}

static bool is_remembered(const expansion *e, term_t entry)
{
    for (size_t i = 0; i < e->remembered_count && i < REMEMBERED_GOALS; i++)
        if (PL_same_compound(e->remembered + i, entry))
            return true;
    return false;
}

static pd_status take_entry(void *context, term_t entry)
{
    expansion *const e = context;
    pd_reader *const reader = e->reader;
    if (e->was_frontier) {
        pd_var_info *const info = &reader->call->bridge->infos[e->x->id];
        info->recent = ++info->records;
    }
    if (is_remembered(e, entry))
        return PD_OK;
    e->operands = 0;
    e->is_posted = !e->was_frontier;
    PD_TRY(pd_each_operand(entry, inspect_operand, e));
    if (e->is_posted)
        return PD_OK;
    if (e->operands > LARGE_GOAL)
        PD_TRY(pd_status_of(
            PL_put_term(e->remembered + e->remembered_count++ % REMEMBERED_GOALS, entry)));
    const size_t mentioned = reader->mentioned;
    PD_TRY(pd_post_goal(reader, entry));
    reader->mentioned = mentioned;
    return PD_OK;
}

static pd_status expand(expansion *e, pd_var *x)
{
    pd_call *const call = e->reader->call;
    const bool completes = call->adopts == PD_ADOPTS_COMPONENTS;
    if (!pd_has_flag(x, completes ? PD_INCOMPLETE : PD_FRONTIER))
        return PD_OK;
    e->x = x;
    e->was_frontier = pd_has_flag(x, PD_FRONTIER);
    PD_TRY(pd_status_of(pd_put_variable(call, x, e->attribute)));
    e->is_unified = PL_is_variable(e->attribute) && !pd_carries_attribute(call, e->attribute);
    pd_change_flags(call->store, x, PD_INCOMPLETE, completes ? 0 : PD_PARTIAL);
    if (e->was_frontier)
        call->bridge->infos[x->id].records = 0;
    call->must_last = true;
    return pd_each_entry(call, call->attribute, take_entry, e);
}

pd_status pd_post_awaited(pd_reader *reader)
{
    pd_bridge *const b = reader->call->bridge;
    if (b->waiting_count == 0)
        return PD_OK;
    const term_t refs = PL_new_term_refs(1 + REMEMBERED_GOALS);
    PD_TRY(pd_status_of(refs != 0));
    expansion e = {.reader = reader, .attribute = refs, .remembered = refs + 1};
    for (size_t i = 0; i < b->waiting_count; i++)
        PD_TRY(expand(&e, b->waiting[i]));
    b->waiting_count = 0;
    PL_reset_term_refs(refs);
    return PD_OK;
}

pd_status pd_propagate_and_adopt(pd_reader *reader)
{
    pd_call *const call = reader->call;
    const pd_bridge *const b = call->bridge;
    pd_store *const s = call->store;
    if (!b->has_frontier)
        return b->deferring ? PD_OK : pd_propagate(s);
    size_t scanned = b->marks.newest.domains;
    do {
        PD_TRY(pd_post_awaited(reader));
        if (!b->deferring)
            PD_TRY(pd_propagate(s));
        for (; s->domains + scanned != s->domains_top; scanned++)
            if (pd_has_flag(s->domains[scanned].var, PD_FRONTIER))
                PD_TRY(pd_await_goals(call, s->domains[scanned].var));
    } while (b->waiting_count != 0);
    return PD_OK;
}

static pd_status adopt_in(pd_call *call, term_t handle, term_t vars)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    PD_TRY(pd_begin_adopting_change(call));
    call->adopts = PD_ADOPTS_COMPONENTS;
    pd_start_reading(&reader, call);
    const term_t rest = PL_copy_term_ref(vars);
    PD_TRY(pd_status_of(rest != 0));
    while (PL_get_list(rest, reader.element, rest)) {
        pd_var *x = NULL;
        if (!pd_find_attribute(call, reader.element, call->attribute))
            continue;
        PD_TRY(pd_poll(call->store, 4));
        PD_TRY(pd_var_of_attribute(call, call->attribute, &x));
        if (pd_has_flag(x, PD_INCOMPLETE))
            PD_TRY(pd_await_goals(call, x));
    }
    return pd_propagate_and_adopt(&reader);
}

/* adopt_components(+Handle, +Vars, -Result) */
static foreign_t adopt_components(term_t handle, term_t vars, term_t result)
{
    pd_call call;
    return pd_leave(&call, adopt_in(&call, handle, vars), result);
}

void pd_install_adoption(void)
{
    pd_define("adopt_components", 3, adopt_components);
}
