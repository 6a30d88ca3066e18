#include "engine/survey.h"

#include "engine/schedule.h"

static bool survey(pd_tree *tree, pd_container *c, size_t depth, pd_surveyor *visit, void *host)
{
    bool goes_on = !pd_has_waiting(c) || visit(host, &c->item, depth);
    while (goes_on && pd_has_waiting(c)) {
        pd_item *const item = pd_pop(c, c->layout);
        if (item->prop != NULL) {
            goes_on = visit(host, item, depth + 1);
            item->state = PD_IDLE;
            pd_put_to_sleep(item->prop);
        } else {
            goes_on = survey(tree, (pd_container *)item, depth + 1, visit, host);
            pd_rest(tree, (pd_container *)item);
        }
    }
    pd_clear_container(tree, c);
    return goes_on;
}

bool pd_survey(pd_tree *tree, pd_surveyor *visit, void *host)
{
    if (tree->top == NULL)
        return true;
    const bool is_complete =
        survey(tree, tree->top, 0, visit, host) && survey(tree, tree->catch_all, 0, visit, host);
    pd_clear_container(tree, tree->catch_all);
    return is_complete;
}

void pd_schedule_everything(pd_tree *tree)
{
    for (uint32_t id = 0; id < tree->store->var_count; id++) {
        const pd_var *const x = tree->store->vars[id];
        for (size_t i = 0; i < x->arc_count; i++)
            if (pd_wake_by_arc(&tree->base, x->arcs[i].prop))
                pd_schedule_arc(tree, ((const pd_tree_var *)x->engine_data)->seats[i]);
    }
}
