#include "swipl/report.h"

#include "swipl/attribute.h"
#include "swipl/snapshot.h"

/* A watcher never prunes: it is a backtrackable flag that keeps its goal recorded. */
static pd_status watcher_propagate(pd_store *s, pd_prop *p)
{
    (void)s;
    (void)p;
    return PD_FIXPOINT;
}

static const pd_prop_type watcher = {.name = "watch", .propagate = watcher_propagate};

static pd_status post_watch(pd_store *s, const pd_arg *args)
{
    ((pd_bridge *)s->host)->has_watchers = true;
    if (pd_is_fixed(args[0].var))
        return PD_OK;
    pd_fused *const flag = pd_fused_for(s, args[0].var, &watcher, sizeof *flag, 0);
    return flag == NULL ? PD_ERROR : pd_post(s, &flag->base);
}

const pd_primitive pd_watch_primitives[] = {{"watch", "x", post_watch}, {0}};

bool pd_is_watched(const pd_var *x)
{
    const pd_fused *fused = x->fused;
    while (fused != NULL && fused->base.type != &watcher)
        fused = fused->next;
    return fused != NULL;
}

typedef struct {
    pd_call *call;
    term_t vars, values, notes, first, second;
} report;

static bool start_lists(report *r)
{
    if (r->vars != 0)
        return true;
    const term_t refs = PL_new_term_refs(5);
    *r = (report){r->call, refs, refs + 1, refs + 2, refs + 3, refs + 4};
    return refs != 0 && PL_put_nil(r->vars) && PL_put_nil(r->values) && PL_put_nil(r->notes);
}

/* Its arguments are r->first, and perhaps r->second. */
static bool add_note(const report *r, functor_t functor)
{
    return PL_cons_functor_v(r->first, functor, r->first) &&
           PL_cons_list(r->notes, r->first, r->notes);
}

/* The Prolog variable is bound already if that is why x is fixed. If a signal's goal has moved it
 * to a new store, it is bound with its attribute, so that that store hears of it. */
static bool add_fixed(report *r, const pd_var *x)
{
    if (!start_lists(r) || !pd_put_variable(r->call, x, r->first))
        return false;
    if (!pd_carries_attribute(r->call, r->first))
        return true;
    if (!pd_put_integer(r->call->store, r->second, pd_wide_min(x)))
        return false;
    if (r->call->bridge->has_stray_cells && pd_owned_var(r->call, r->call->attribute) == NULL)
        return add_note(r, pd_name.fixed);
    return PL_cons_list(r->vars, r->first, r->vars) &&
           PL_cons_list(r->values, r->second, r->values);
}

static bool add_about(report *r, functor_t functor, const pd_var *x, const pd_var *y)
{
    return start_lists(r) && pd_put_variable(r->call, x, r->first) &&
           (y == NULL || pd_put_variable(r->call, y, r->second)) && add_note(r, functor);
}

static bool is_open_term(const pd_var *x)
{
    return x->has_term && !pd_is_fixed(x);
}

static bool add_notes(report *r)
{
    pd_store *const s = r->call->store;
    while (s->note_count > 0) {
        const pd_note note = s->notes[--s->note_count];
        const bool is_equal = note.kind == PD_NOTE_EQUAL;
        if (is_open_term(note.x) && (!is_equal || is_open_term(note.y)) &&
            !add_about(r, is_equal ? pd_name.equal : pd_name.unneeded, note.x, note.y))
            return false;
    }
    return true;
}

static bool add_narrowed(report *r, const pd_var *x)
{
    const pd_call *const call = r->call;
    if (!call->has_updated_snapshots && !pd_mark_outdated(call, x))
        return false;
    return !call->bridge->has_watchers || !pd_is_watched(x) ||
           add_about(r, pd_name.changed, x, NULL);
}

static bool add_changed_vars(report *r)
{
    pd_bridge *const b = r->call->bridge;
    const pd_store *const s = r->call->store;
    const pd_changes *const searched = r->call->searched;
    const size_t first = b->marks.newest.domains;
    const size_t count =
        searched != NULL ? searched->count : (size_t)(s->domains_top - s->domains) - first;
    const uint64_t visit = r->call->visit != 0 ? r->call->visit : ++b->visit;
    for (size_t i = count; i-- > 0;) {
        const pd_var *const x =
            searched != NULL ? searched->list[i].var : s->domains[first + i].var;
        if (!x->has_term || pd_has_flag(x, PD_DETACHED) || b->infos[x->id].visit == visit)
            continue;
        b->infos[x->id].visit = visit;
        if (!(pd_is_fixed(x) ? add_fixed(r, x) : add_narrowed(r, x)))
            return false;
    }
    return true;
}

/* Prolog asks for upkeep after a post or a unification, and so never inside a search. */
static bool add_upkeep(report *r)
{
    const pd_call *const call = r->call;
    pd_bridge *const b = call->bridge;
    if (!call->has_updated_snapshots || b->deferring)
        return true;
    if (call->long_history != NULL && !add_about(r, pd_name.long_history, call->long_history, NULL))
        return false;
    return !pd_compaction_is_due(&b->compaction, b->store) ||
           (start_lists(r) && PL_put_atom(r->first, pd_name.long_trail) &&
            PL_cons_list(r->notes, r->first, r->notes));
}

bool pd_report(pd_call *call, term_t result)
{
    report r = {.call = call};
    if (!add_upkeep(&r) || !add_notes(&r) || !add_changed_vars(&r))
        return false;
    if (r.vars == 0)
        return true;
    return PL_cons_functor_v(r.first, pd_name.changes, r.vars) && PL_unify(result, r.first);
}
