#include "engine/tree.h"

#include "engine/placement.h"
#include "engine/schedule.h"

static bool is_waiting(const pd_container *c)
{
    return !pd_is_empty(c, c->layout);
}

static void clear(pd_reviser *r)
{
    pd_tree *const tree = (pd_tree *)r;
    tree->fixed = NULL;
    if (tree->top == NULL)
        return;
    if (is_waiting(tree->top))
        pd_clear_container(tree, tree->top);
    if (!pd_is_empty(tree->catch_all, PD_CHAINED))
        pd_clear_container(tree, tree->catch_all);
}

/* For a top iterator that empties its container. */
static pd_status drain(pd_reviser *r, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)r;
    pd_container *const top = tree->top, *const catch_all = tree->catch_all;
    while (top != NULL) {
        if (is_waiting(top))
            PD_TRY(top->serve(tree, s, top));
        if (!pd_is_empty(catch_all, PD_CHAINED))
            PD_TRY(catch_all->serve(tree, s, catch_all));
        else
            break;
    }
    return PD_OK;
}

/* The catch-all has a turn only when nothing else waits. NULL if nothing does. */
static pd_container *next_to_serve(const pd_tree *tree)
{
    if (tree->top == NULL || is_waiting(tree->top))
        return tree->top;
    return is_waiting(tree->catch_all) ? tree->catch_all : NULL;
}

/* Without this, search would only test complete assignments. */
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

/* For a top iterator that may leave arcs waiting. */
static pd_status drain_in_turns(pd_reviser *r, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)r;
    for (pd_container *c = next_to_serve(tree); c != NULL; c = next_to_serve(tree)) {
        PD_TRY(c->serve(tree, s, c));
        if (!pd_stops_early(tree))
            continue;
        PD_TRY(revise_fixed_variables(tree, s));
        if (next_to_serve(tree) != NULL && tree->has_postponed == 0)
            PD_ASSIGN(s, tree->has_postponed, 1);
        break;
    }
    clear(r);
    return PD_OK;
}

static pd_status settle(pd_engine *e, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)e;
    if (tree->has_postponed == 0)
        return PD_OK;
    PD_ASSIGN(s, tree->has_postponed, 0);
    pd_schedule_everything(tree);
    tree->must_finish = true;
    const pd_status status = pd_propagate(s);
    tree->must_finish = false;
    return status;
}

static void release(pd_reviser *r)
{
    pd_tree *const tree = (pd_tree *)r;
    pd_directory_destroy(&tree->directory);
    pd_arena_destroy(&tree->routed_memory);
    pd_plan_release(tree->plan);
}

pd_reviser *pd_tree_create(pd_store *s, pd_plan *plan)
{
    const pd_reviser_type type = {
        .bytes = sizeof(pd_tree),
        .var_record_bytes = sizeof(pd_tree_var),
        .take_changes = plan->has_leaf_per_propagator ? pd_schedule_propagators : pd_schedule_arcs,
        .admit = pd_place_propagator,
        .drain = plan->top.repeats ? drain : drain_in_turns,
        .clear = clear,
        .release = release};
    pd_tree *const tree = pd_reviser_create(&type);
    if (tree == NULL)
        return NULL;
    tree->base.engine.settle = plan->top.repeats ? NULL : settle;
    tree->store = s;
    tree->plan = plan;
    pd_plan_hold(plan);
    return &tree->base;
}
