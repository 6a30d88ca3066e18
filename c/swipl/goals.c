#include "swipl/goals.h"

#include "swipl/attribute.h"
#include "swipl/cells.h"
#include "swipl/naming.h"
#include "swipl/registry.h"

enum {
    DEEPEST_GOAL = 16,
    SHORT_HISTORY = 16,     /* is not worth trimming */
    ARCS_FOR_EACH_GOAL = 16 /* that counting the live constraints may look at */
};

// NOLINTNEXTLINE(misc-no-recursion): to DEEPEST_GOAL
static pd_status each_primitive(term_t goal, int depth, pd_primitive_visitor visit, void *context)
{
    functor_t functor = 0;
    const bool has_functor = PL_get_functor(goal, &functor);
    const bool is_wrapped = functor == pd_name.shown || functor == pd_name.cancellable;
    const pd_primitive *const primitive =
        has_functor && !is_wrapped ? pd_find_primitive(functor) : NULL;
    if (primitive != NULL)
        return visit(context, primitive, goal);
    if (!is_wrapped && !PL_is_list(goal))
        return pd_status_of(PL_existence_error("primitive", goal));
    const term_t part = PL_new_term_refs(2);
    const term_t rest = part + 1;
    if (part == 0 || depth == DEEPEST_GOAL)
        return pd_status_of(part != 0 && PL_resource_error("nesting"));
    pd_status status = PD_OK;
    size_t length = 0;
    if (is_wrapped) {
        _PL_get_arg(functor == pd_name.shown ? 2 : 1, goal, part);
        status = each_primitive(part, depth + 1, visit, context);
    } else {
        PD_TRY(pd_status_of(pd_get_length(goal, &length) && PL_put_term(rest, goal)));
        while (status == PD_OK && PL_get_list(rest, part, rest))
            status = each_primitive(part, depth + 1, visit, context);
    }
    if (status >= PD_OK)
        PL_reset_term_refs(part);
    return status;
}

pd_status pd_each_primitive(term_t goal, pd_primitive_visitor visit, void *context)
{
    return each_primitive(goal, 0, visit, context);
}

typedef struct {
    pd_visitor visit;
    void *context;
    term_t argument, element;
} operand_walk;

static pd_status visit_operands(void *context, const pd_primitive *primitive, term_t term)
{
    const operand_walk *const walk = context;
    pd_status status = PD_OK;
    for (size_t i = 0; status == PD_OK && primitive->signature[i] != '\0'; i++) {
        const char letter = primitive->signature[i];
        _PL_get_arg(i + 1, term, walk->argument);
        if (letter == 'v' || letter == 'x')
            status = walk->visit(walk->context, walk->argument);
        else if (letter == 'V' || letter == 'X')
            while (status == PD_OK && PL_get_list(walk->argument, walk->element, walk->argument))
                status = walk->visit(walk->context, walk->element);
    }
    return status;
}

pd_status pd_each_operand(term_t goal, pd_visitor visit, void *context)
{
    const term_t refs = PL_new_term_refs(2);
    PD_TRY(pd_status_of(refs != 0));
    return each_primitive(goal, 0, visit_operands, &(operand_walk){visit, context, refs, refs + 1});
}

static pd_status post_primitive(void *context, const pd_primitive *primitive, term_t term)
{
    pd_reader *const reader = context;
    pd_store *const s = reader->call->store;
    pd_arg args[PD_MAX_ARGS];
    PD_TRY(pd_poll(s, 8));
    PD_TRY(pd_read_arguments(reader, primitive->signature, term, args));
    const pd_status status = primitive->post(s, args);
    if (s->scratch.top != s->scratch_floor)
        pd_arena_release(&s->scratch, s->scratch_floor);
    return status < PD_OK ? status : PD_OK;
}

pd_status pd_post_goal(pd_reader *reader, term_t goal)
{
    const pd_store *const s = reader->call->store;
    const size_t first_mentioned = reader->mentioned;
    const pd_prop *const older = s->newest;
    PD_TRY(each_primitive(goal, 0, post_primitive, reader));
    if (s->engine == NULL)
        return PD_OK;
    const term_t plain = PL_copy_term_ref(goal);
    PD_TRY(pd_status_of(plain != 0));
    if (PL_is_functor(plain, pd_name.cancellable))
        _PL_get_arg(1, plain, plain);
    return pd_describe_goal(reader, plain, first_mentioned, older);
}

pd_status pd_finish_trial(pd_store *s, pd_trial trial)
{
    if (pd_start_trial(s).changes == trial.changes)
        PD_TRY(pd_propagate(s));
    for (const pd_prop *p = s->newest; p != trial.newest; p = p->older)
        if (!pd_is_entailed(p))
            return PD_FAILED;
    return pd_start_trial(s).changes == trial.changes ? PD_OK : PD_FAILED;
}

pd_status pd_make_cancellable(term_t *goal)
{
    const term_t entry = PL_new_term_ref();
    PD_TRY(pd_status_of(entry != 0 && PL_put_functor(entry, pd_name.cancellable) &&
                        PL_unify_arg(1, entry, *goal)));
    *goal = entry;
    return PD_OK;
}

static pd_chain chain_of(term_t attribute)
{
    return (pd_chain){attribute, PD_FIRST_GOAL_ARG, PD_ATTRIBUTE_ARITY};
}

/* The new goals pay for looking, and for trimming. Where arcs far outnumber goals, most are dead.
 */
static bool has_long_history(const pd_var *x, pd_var_info *info)
{
    const size_t goals = (size_t)info->records + info->merged;
    if (2 * (size_t)info->recent < goals)
        return false;
    info->recent = 0;
    return x->arc_count > ARCS_FOR_EACH_GOAL * goals ||
           goals > 2 * pd_degree(x, false) + SHORT_HISTORY / 2;
}

bool pd_record(pd_call *call, const pd_var *x, term_t entry)
{
    pd_var_info *const info = &call->bridge->infos[x->id];
    const pd_chain chain = chain_of(call->attribute);
    if (!pd_put_attribute(call, x) || !pd_chain_append(&chain, &info->records, entry, call->cell))
        return false;
    if (++info->recent >= SHORT_HISTORY && call->long_history == NULL && has_long_history(x, info))
        call->long_history = x;
    return true;
}

static bool is_cancelled(term_t entry, term_t cell)
{
    return PL_is_functor(entry, pd_name.cancellable) && PL_get_arg(2, entry, cell) &&
           !PL_is_variable(cell);
}

/* Attributes nest as deeply as variables were unified, so those still to walk are kept in a list.
 */
pd_status pd_each_entry(const pd_call *call, term_t attribute, pd_visitor visit, void *context)
{
    const term_t current = PL_new_term_refs(5);
    const term_t later = current + 1, entry = current + 2, last = current + 4;
    PD_TRY(pd_status_of(current != 0 && PL_put_term(current, attribute) && PL_put_nil(later)));
    const pd_chain chain = chain_of(current);
    do {
        for (size_t i = 0; pd_chain_get(&chain, i, entry); i++) {
            PD_TRY(pd_poll(call->store, 2));
            if (PL_is_functor(entry, pd_name.attribute)) {
                PD_TRY(pd_status_of(PL_cons_list(later, entry, later)));
            } else if (!is_cancelled(entry, entry + 1)) {
                const pd_status status = visit(context, entry);
                if (status != PD_OK)
                    return status;
                PL_reset_term_refs(last);
                PD_TRY(pd_status_of(PL_new_term_ref() != 0));
            }
        }
    } while (PL_get_list(later, current, later));
    PL_reset_term_refs(current);
    return PD_OK;
}
