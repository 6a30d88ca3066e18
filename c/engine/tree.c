#include "engine/tree.h"

#include "engine/admission.h"
#include "engine/census.h"
#include "engine/postponing.h"
#include "engine/waking.h"

static void clear(pd_reviser *r)
{
    pd_tree *const tree = (pd_tree *)r;
    tree->fixed = NULL;
    if (tree->top == NULL)
        return;
    if (pd_has_waiting(tree->top))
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
        if (pd_has_waiting(top))
            PD_TRY(top->serve(tree, s, top));
        if (!pd_is_empty(catch_all, PD_CHAINED))
            PD_TRY(catch_all->serve(tree, s, catch_all));
        else
            break;
    }
    return PD_OK;
}

/* The same where the groups are known to leave the catch-all empty. */
static pd_status drain_top(pd_reviser *r, pd_store *s)
{
    pd_tree *const tree = (pd_tree *)r;
    pd_container *const top = tree->top;
    return top != NULL && pd_has_waiting(top) ? top->serve(tree, s, top) : PD_OK;
}

static void release(pd_reviser *r)
{
    pd_tree *const tree = (pd_tree *)r;
    pd_directory_destroy(&tree->directory);
    pd_arena_destroy(&tree->routed_memory);
    pd_description_release(tree->description);
}

pd_reviser *pd_tree_create(pd_store *s, pd_description *description)
{
    const pd_reviser_type type = {.bytes = sizeof(pd_tree),
                                  .var_record_bytes = sizeof(pd_tree_var),
                                  .take_changes = pd_change_taker_for(description->waking),
                                  .admit = pd_admitter_for(description->waking),
                                  .drain = !description->top.repeats             ? pd_drain_in_turns
                                           : description->waking == PD_WAKE_ARCS ? drain
                                                                                 : drain_top,
                                  .clear = clear,
                                  .release = release};
    pd_tree *const tree = pd_reviser_create(&type);
    if (tree == NULL)
        return NULL;
    if (!description->top.repeats) {
        tree->base.engine.run = pd_resume;
        tree->base.engine.settle = pd_finish;
    }
    if (description->census != NULL)
        tree->base.type.admit = pd_count_and_admit;
    tree->store = s;
    tree->description = description;
    pd_description_hold(description);
    return &tree->base;
}
