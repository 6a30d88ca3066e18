#include "swipl/report.h"

#include "swipl/attribute.h"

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
    if (pd_is_fixed(args[0].var) || pd_is_watched(args[0].var))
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

/* The Prolog variable may be bound already, or unified with another one, with its hook still to
 * run. The other variable's attribute must then stay. */
static bool add_fixed(report *r, const pd_var *x)
{
    if (!start_lists(r) || !pd_put_variable(r->call, x, r->first))
        return false;
    if (!PL_is_variable(r->first))
        return true;
    if (!pd_put_integer(r->call->store, r->second, pd_wide_min(x)))
        return false;
    if (!pd_carries_attribute(r->call, r->first))
        return add_note(r, pd_name.equal);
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
        const bool is_news = pd_is_fixed(x) || (b->has_watchers && pd_is_watched(x));
        if (!is_news || !x->has_term || b->infos[x->id].visit == visit)
            continue;
        b->infos[x->id].visit = visit;
        if (!(pd_is_fixed(x) ? add_fixed(r, x) : add_about(r, pd_name.changed, x, NULL)))
            return false;
    }
    return true;
}

bool pd_report(pd_call *call, term_t result)
{
    report r = {.call = call};
    if (!add_notes(&r) || !add_changed_vars(&r))
        return false;
    if (r.vars == 0)
        return true;
    return PL_cons_functor_v(r.first, pd_name.changes, r.vars) && PL_unify(result, r.first);
}
