#include "engine/survey.h"

#include "engine/schedule.h"

/* Empties c, even after the visitor has had enough. */
static bool survey(pd_tree *tree, pd_container *c, size_t depth, pd_surveyor *visit, void *host)
{
    bool goes_on = pd_is_empty(c, c->layout) || visit(host, &c->item, depth);
    while (goes_on && !pd_is_empty(c, c->layout)) {
        pd_item *const item = pd_pop(c, c->layout);
        if (item->prop != NULL) {
            item->state = PD_IDLE;
            pd_put_to_sleep(item->prop);
            goes_on = visit(host, item, depth + 1);
        } else {
            goes_on = survey(tree, (pd_container *)item, depth + 1, visit, host);
            pd_rest(tree, (pd_container *)item);
        }
    }
    pd_clear_container(tree, c);
    return goes_on;
}

bool pd_survey_tree(pd_store *s, pd_surveyor *visit, void *host)
{
    pd_tree *const tree = (pd_tree *)s->engine;
    if (tree->top == NULL)
        return true;
    pd_schedule_everything(tree);
    const bool is_complete =
        survey(tree, tree->top, 0, visit, host) && survey(tree, tree->catch_all, 0, visit, host);
    pd_clear_container(tree, tree->catch_all);
    return is_complete;
}
