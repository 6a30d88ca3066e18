#include "engine/census.h"

#include "engine/admission.h"

static pd_status count_name(pd_tree *tree, const char *text, bool is_of_variable)
{
    pd_census *const census = tree->description->census;
    for (pd_name_count *n = census->names; n != census->names + census->name_count; n++) {
        if (n->is_of_variable == is_of_variable && strcmp(n->text, text) == 0) {
            n->arcs++;
            return PD_OK;
        }
    }
    if (census->name_count == PD_CENSUS_NAMES)
        return PD_OK;
    const size_t bytes = strlen(text) + 1;
    char *const copy = pd_description_take(tree->description, 1, bytes);
    if (copy == NULL)
        return pd_raise(tree->store, PD_OUT_OF_MEMORY);
    census->names[census->name_count++] =
        (pd_name_count){memcpy(copy, text, bytes), is_of_variable, 1};
    return PD_OK;
}

static pd_status count_names(pd_tree *tree, const pd_naming *names, bool are_of_variable)
{
    for (; names != NULL; names = names->older)
        PD_TRY(count_name(tree, names->text, are_of_variable));
    return PD_OK;
}

pd_status pd_count_and_admit(pd_reviser *r, pd_store *s, pd_prop *p)
{
    pd_tree *const tree = (pd_tree *)r;
    const pd_prop_record *const record = pd_record_of(p);
    for (const pd_own_arc *own = record->first_arc; own != NULL; own = own->next) {
        tree->description->census->arcs[p->priority]++;
        PD_TRY(count_names(tree, ((const pd_var_record *)own->var->engine_data)->names, true));
        PD_TRY(count_names(tree, record->constraint->names, false));
    }
    return pd_admitter_for(tree->description->waking)(r, s, p);
}
