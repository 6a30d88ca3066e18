#include "engine/postponing.h"

#include "engine/schedule.h"
#include "engine/survey.h"

typedef struct pd_postponed {
    const struct pd_postponed *next;
    const pd_seat *seat;
} postponed;

typedef struct {
    pd_store *store;
    const postponed **end;
} postponing;

static bool postpone(void *host, const pd_item *item, size_t depth)
{
    (void)depth;
    postponing *const list = host;
    if (item->prop == NULL || item->prop->link != PD_AWAKE)
        return true;
    postponed *const arc = pd_alloc(list->store, 1, sizeof *arc);
    if (arc == NULL)
        return false;
    arc->seat = item->seat;
    *list->end = arc;
    list->end = &arc->next;
    return true;
}

pd_status pd_resume(pd_engine *e, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)e;
    for (const postponed *arc = tree->postponed; arc != NULL; arc = arc->next) {
        pd_spend(s, 1);
        if (pd_wake_by_arc(&tree->base, arc->seat->prop))
            pd_make_wait(tree, arc->seat->leaf, arc->seat);
    }
    PD_TRY(pd_reviser_run(e, s));
    const postponed *first = NULL;
    if (!pd_survey(tree, postpone, &(postponing){s, &first}))
        return PD_ERROR;
    if (first != tree->postponed)
        PD_ASSIGN(s, tree->postponed, first);
    return PD_OK;
}

pd_status pd_finish(pd_engine *e, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)e;
    tree->must_finish = true;
    const pd_status status = pd_propagate(s);
    tree->must_finish = false;
    return status;
}

/* The catch-all has a turn only when nothing else waits. NULL if nothing does. */
static pd_container *next_to_serve(const pd_tree *tree)
{
    if (tree->top == NULL || pd_has_waiting(tree->top))
        return tree->top;
    return pd_has_waiting(tree->catch_all) ? tree->catch_all : NULL;
}

/* Without this, search would test little but complete assignments. */
static pd_status revise_fixed_variables(pd_tree *tree, pd_store *s)
{
    while (tree->fixed != NULL) {
        const pd_var *const x = tree->fixed->var;
        tree->fixed = tree->fixed->next_fixed;
        for (size_t i = 0; i < x->arc_count; i++)
            PD_TRY(pd_revise(&tree->base, s, x->arcs[i].prop, tree->base.type.take_changes));
    }
    return PD_OK;
}

pd_status pd_drain_in_turns(pd_reviser *r, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)r;
    for (pd_container *c = next_to_serve(tree); c != NULL; c = next_to_serve(tree)) {
        PD_TRY(c->serve(tree, s, c));
        if (pd_stops_early(tree))
            break;
    }
    return revise_fixed_variables(tree, s);
}
