#include "swipl/engines.h"

#include "engine/census.h"
#include "engine/native.h"
#include "engine/survey.h"
#include "swipl/description_term.h"

static bool create_native(term_t name, pd_reviser **made)
{
    static const char *const names[] = {"prop", "var", "7qd", NULL};
    static pd_reviser *(*const creators[])(void) = {pd_native_prop_create, pd_native_var_create,
                                                    pd_native_7qd_create};
    int choice = 0;
    if (!pd_get_choice(name, names, &choice))
        return false;
    *made = creators[choice]();
    return true;
}

bool pd_attach_engine(pd_store *s, term_t handle)
{
    const term_t engine = PL_new_term_ref();
    if (engine == 0 || !pd_get_origin(handle, PD_ENGINE_ARG, engine))
        return false;
    if (!PL_get_arg(1, engine, engine))
        return true;
    pd_reviser *made = NULL;
    pd_description *description = NULL;
    if (PL_is_atom(engine) ? !create_native(engine, &made)
                           : !pd_get_description(engine, &description))
        return false;
    if (description != NULL)
        made = pd_tree_create(s, description);
    s->engine = (pd_engine *)made;
    return made != NULL || PL_resource_error("memory");
}

static bool append_integer(term_t tail, term_t head, int64_t integer)
{
    return PL_unify_list(tail, head, tail) && PL_unify_int64(head, integer);
}

static bool append_most_arcs(term_t tail, term_t head, const pd_node *node)
{
    if (node->kind == PD_WHOLE && !append_integer(tail, head, (int64_t)node->most_arcs))
        return false;
    for (size_t i = 0; i < node->item_count; i++)
        if (!append_most_arcs(tail, head, &node->items[i]))
            return false;
    return true;
}

/* description_usage(+Compiled, -Groups, -Structures): Groups has 1 for each group that has had an
 * arc, and else 0, with the catch-all last. Structures has the most arcs, up to 2, that each
 * written structure has held, in preorder. */
static foreign_t description_usage(term_t blob, term_t groups, term_t structures)
{
    pd_description *description = NULL;
    const term_t head = PL_new_term_refs(2), tail = head + 1;
    if (head == 0 || !pd_get_description(blob, &description) || !PL_put_term(tail, groups))
        return FALSE;
    for (size_t i = 0; i <= description->group_count; i++)
        if (!append_integer(tail, head, description->groups[i].has_had_arcs))
            return FALSE;
    return PL_unify_nil(tail) && PL_put_term(tail, structures) &&
           append_most_arcs(tail, head, &description->top) && PL_unify_nil(tail);
}

/* start_census(+Compiled): later stores with this engine count the arcs that they admit. */
static foreign_t start_census(term_t blob)
{
    pd_description *description = NULL;
    if (!pd_get_description(blob, &description))
        return FALSE;
    description->census = pd_description_take(description, 1, sizeof(pd_census));
    return description->census != NULL || PL_resource_error("memory");
}

static bool append_name_count(term_t tail, term_t head, const pd_name_count *name)
{
    return PL_unify_list(tail, head, tail) &&
           PL_unify_term(head, PL_FUNCTOR_CHARS, "name", 3, PL_CHARS,
                         name->is_of_variable ? "variable" : "constraint", PL_UTF8_CHARS,
                         name->text, PL_INT64, (int64_t)name->arcs);
}

/* census_counts(+Compiled, -ByPriority, -Names), after start_census/1. */
static foreign_t census_counts(term_t blob, term_t by_priority, term_t names)
{
    pd_description *description = NULL;
    const term_t head = PL_new_term_refs(2), tail = head + 1;
    if (head == 0 || !pd_get_description(blob, &description) || description->census == NULL ||
        !PL_put_term(tail, by_priority))
        return FALSE;
    const pd_census *const census = description->census;
    for (size_t priority = 0; priority < PD_PRIORITIES; priority++)
        if (!append_integer(tail, head, (int64_t)census->arcs[priority]))
            return FALSE;
    if (!PL_unify_nil(tail) || !PL_put_term(tail, names))
        return FALSE;
    for (size_t i = 0; i < census->name_count; i++)
        if (!append_name_count(tail, head, &census->names[i]))
            return FALSE;
    return PL_unify_nil(tail);
}

static bool put_value(term_t term, pd_value value)
{
    if (value.name == NULL)
        return PL_put_int64(term, value.number);
    return PL_put_variable(term) && PL_unify_term(term, PL_FUNCTOR, pd_name.pair, PL_UTF8_CHARS,
                                                  value.name, PL_INT64, value.number);
}

typedef struct {
    term_t tail, row, values;
    const pd_group *groups;
} listing;

static bool unify_arc(const listing *l, const pd_item *leaf, size_t depth)
{
    static const pd_attribute shown[] = {PD_VAR, PD_VAR_NAME, PD_CSTR_NAME, PD_PROP};
    for (size_t i = 0; i < sizeof shown / sizeof *shown; i++)
        if (!put_value(l->values + i, pd_read_attribute(shown[i], leaf->prop, leaf->seat->var)))
            return false;
    return PL_unify_term(l->row, PL_FUNCTOR_CHARS, "arc", 7, PL_INT64, (int64_t)depth, PL_INT64,
                         (int64_t)(leaf->seat->group - l->groups), PL_TERM, l->values, PL_TERM,
                         l->values + 1, PL_TERM, l->values + 2, PL_TERM, l->values + 3,
                         PL_UTF8_CHARS, leaf->prop->type->name);
}

/* The container of one variable is known by that variable's name, if it has one. */
static pd_value shown_value(const pd_container *c)
{
    if (c->item.node->kind != PD_EACH || c->item.node->attribute != PD_VAR)
        return c->value;
    const pd_value name = pd_read_attribute(PD_VAR_NAME, c->item.seat->prop, c->item.seat->var);
    return name.name[0] != '\0' ? name : c->value;
}

static bool list_item(void *host, const pd_item *item, size_t depth)
{
    const listing *const l = host;
    if (!PL_unify_list(l->tail, l->row, l->tail))
        return false;
    if (item->prop != NULL)
        return unify_arc(l, item, depth);
    return put_value(l->values, shown_value((const pd_container *)item)) &&
           PL_unify_term(l->row, PL_FUNCTOR_CHARS, "container", 3, PL_INT64, (int64_t)depth,
                         PL_INT64, (int64_t)item->node->id, PL_TERM, l->values);
}

static pd_status survey_in(pd_call *call, term_t handle, term_t rows)
{
    PD_TRY(pd_enter(call, handle));
    const term_t refs = PL_new_term_refs(6);
    pd_tree *const tree = (pd_tree *)call->store->engine;
    listing l = {refs, refs + 1, refs + 2, tree->description->groups};
    if (refs == 0 || !PL_put_term(l.tail, rows))
        return PD_ERROR;
    pd_schedule_everything(tree);
    return pd_status_of(pd_survey(tree, list_item, &l) && PL_unify_nil(l.tail));
}

/* survey_tree(-Rows, +Handle, -Result), for a described engine that is not optimised. A row is
 * container(Depth, Node, Value) or arc(Depth, Group, Var, VarName, CstrName, Prop, PropType), in
 * preorder. Groups, and nodes in preorder, are numbered from 0, and a name is Text-Position. */
static foreign_t survey_tree(term_t rows, term_t handle, term_t result)
{
    pd_call call;
    return pd_leave(&call, survey_in(&call, handle, rows), result);
}

static pd_status take_runs_in(pd_call *call, term_t handle, term_t runs)
{
    PD_TRY(pd_enter(call, handle));
    const term_t head = PL_new_term_refs(2), tail = head + 1;
    if (head == 0 || !PL_put_term(tail, runs))
        return PD_ERROR;
    pd_run_log *const log = &((pd_reviser *)call->store->engine)->log;
    for (size_t i = 0; i < log->count; i++)
        PD_TRY(pd_status_of(append_integer(tail, head, (int64_t)log->ids[i] + 1)));
    log->count = 0;
    log->is_kept = true;
    return pd_status_of(PL_unify_nil(tail));
}

/* take_runs(-Runs, +Handle, -Result), for any engine but the default. Runs are the numbers of the
 * propagators that ran since the last call; the first call starts the log. */
static foreign_t take_runs(term_t runs, term_t handle, term_t result)
{
    pd_call call;
    return pd_leave(&call, take_runs_in(&call, handle, runs), result);
}

void pd_install_engines(void)
{
    pd_define("compile_description", 3, pd_compile_description);
    pd_define("description_usage", 3, description_usage);
    pd_define("start_census", 1, start_census);
    pd_define("census_counts", 3, census_counts);
    pd_define("survey_tree", 3, survey_tree);
    pd_define("take_runs", 3, take_runs);
}
