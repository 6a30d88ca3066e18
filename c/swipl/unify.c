/* What the store does when Prolog binds, unifies or discards a variable. Nothing is recorded for
 * a binding: the goals that mention the variable now mention its value. */
#include "propagators/linear/linear.h"
#include "swipl/adoption.h"
#include "swipl/attribute.h"
#include "swipl/collection.h"
#include "swipl/goals.h"
#include "swipl/install.h"
#include "swipl/joining.h"
#include "swipl/snapshot.h"

/* Only the start of a long goal is searched for a repeated variable, so that unifying stays cheap.
 */
enum {
    SEARCHED_OPERANDS = 100
};

static pd_status begin(pd_reader *reader, pd_call *call)
{
    PD_TRY(pd_begin_adopting_change(call));
    pd_start_reading(reader, call);
    return PD_OK;
}

/* `x` is the attribute's variable, or NULL if that is still to be found. */
static pd_status fix(pd_call *call, term_t attribute, pd_var *x, term_t integer)
{
    pd_int value;
    if (x == NULL)
        PD_TRY(pd_var_of_attribute(call, attribute, &x));
    PD_TRY(pd_status_of(pd_get_integer(call->store, integer, &value)));
    return pd_wide_fix(call->store, x, value);
}

static pd_status assign_in(pd_call *call, term_t handle, term_t attribute, term_t integer)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    pd_var *const x = pd_owned_var(call, attribute);
    if (x == NULL)
        PD_TRY(pd_review_if_due(call));
    PD_TRY(begin(&reader, call));
    PD_TRY(fix(call, attribute, x, integer));
    PD_TRY(pd_propagate_and_adopt(&reader));
    return pd_update_snapshots(&reader);
}

/* assign(+Handle, +Attribute, +Integer, -Result) */
static foreign_t assign(term_t handle, term_t attribute, term_t integer, term_t result)
{
    pd_call call;
    return pd_leave(&call, assign_in(&call, handle, attribute, integer), result);
}

typedef struct {
    pd_reader *reader;
    term_t variable;
    size_t operands, occurrences;
} repeat_search;

static pd_status count_occurrence(void *context, term_t operand)
{
    repeat_search *const search = context;
    search->occurrences += PL_is_variable(operand) && PL_compare(operand, search->variable) == 0;
    return search->occurrences == 2 || ++search->operands == SEARCHED_OPERANDS ? PD_ENTAILED
                                                                               : PD_OK;
}

static pd_status repost_if_repeating(void *context, term_t entry)
{
    repeat_search *const search = context;
    search->operands = search->occurrences = 0;
    PD_TRY(pd_each_operand(entry, count_occurrence, search));
    const size_t mentioned = search->reader->mentioned;
    if (search->occurrences == 2)
        PD_TRY(pd_post_goal(search->reader, entry));
    search->reader->mentioned = mentioned;
    return PD_OK;
}

static uint32_t goal_count(const pd_call *call, const pd_var *x)
{
    const pd_var_info *const info = &call->bridge->infos[x->id];
    return info->merged > UINT32_MAX / 2 ? info->merged : info->records + info->merged;
}

static bool has_live_propagator(const pd_var *x)
{
    for (size_t i = x->arc_count; i-- > 0;)
        if (!pd_is_entailed(x->arcs[i].prop))
            return true;
    return false;
}

/* x is now y. A goal that mentions both is among the goals of either, and is posted again, so that
 * propagators meet repeated variables only when they are posted. */
static pd_status merge(pd_reader *reader, pd_var *x, pd_var *y, term_t work)
{
    pd_call *const call = reader->call;
    pd_store *const s = call->store;
    PD_TRY(pd_restrict(s, y, pd_domain(s, x)));
    if (has_live_propagator(x))
        PD_TRY(pd_post_equal(s, x, y));
    pd_arena_release(&s->scratch, s->scratch_floor);
    pd_change_flags(s, x, 0, PD_DETACHED);
    PD_TRY(pd_status_of(pd_put_attribute(call, x)));
    if (!pd_has_argument(call, PD_FIRST_GOAL_ARG))
        return PD_OK;

    const pd_var *const smaller = goal_count(call, x) <= goal_count(call, y) ? x : y;
    PD_TRY(pd_status_of(pd_put_variable(call, smaller, work)));
    PD_TRY(pd_each_entry(call, call->attribute, repost_if_repeating,
                         &(repeat_search){.reader = reader, .variable = work}));
    call->bridge->infos[y->id].merged += goal_count(call, x);
    return pd_status_of(pd_put_attribute(call, x) && PL_put_term(work, call->attribute) &&
                        pd_record(call, y, work));
}

/* Fixes the variables that are bound to integers, and mentions each other one with its partner. */
static pd_status read_bindings(pd_reader *reader, term_t attributes)
{
    pd_call *const call = reader->call;
    const term_t attribute = reader->argument, value = reader->element;
    const term_t rest = PL_copy_term_ref(attributes);
    PD_TRY(pd_status_of(rest != 0));
    while (PL_get_list(rest, attribute, rest)) {
        PD_TRY(pd_poll(call->store, 4));
        PD_TRY(pd_status_of(PL_get_arg(PD_VARIABLE_ARG, attribute, value)));
        if (!PL_is_variable(value)) {
            PD_TRY(fix(call, attribute, NULL, value));
            continue;
        }
        pd_var *x = NULL, *y = NULL;
        PD_TRY(pd_var_of_attribute(call, attribute, &x));
        PD_TRY(pd_get_var(call, value, &y));
        if (x != y) {
            PD_TRY(pd_mention(reader, x));
            PD_TRY(pd_mention(reader, y));
        }
    }
    return PD_OK;
}

static pd_status unify_in(pd_call *call, term_t handle, term_t attributes)
{
    pd_reader reader;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_review_if_due(call));
    PD_TRY(begin(&reader, call));
    PD_TRY(read_bindings(&reader, attributes));
    PD_TRY(pd_join_mentioned(&reader));
    PD_TRY(pd_post_awaited(&reader));
    const pd_bridge *const b = call->bridge;
    const term_t work = PL_new_term_ref();
    PD_TRY(pd_status_of(work != 0));
    for (size_t i = 0; i < reader.mentioned; i += 2)
        PD_TRY(merge(&reader, b->mentioned[i], b->mentioned[i + 1], work));
    PD_TRY(pd_propagate_and_adopt(&reader));
    PD_TRY(pd_update_snapshots(&reader));
    /* The domain of y may follow from the snapshot of x, which is never read again. */
    for (size_t i = 1; i < reader.mentioned; i += 2)
        PD_TRY(pd_refresh_snapshot(call, b->mentioned[i]));
    return PD_OK;
}

/* unify_all(+Handle, +Attributes, -Result): the variables that had these attributes are now
 * integers, or other constrained variables. */
static foreign_t unify_all(term_t handle, term_t attributes, term_t result)
{
    pd_call call;
    return pd_leave(&call, unify_in(&call, handle, attributes), result);
}

static pd_status retire_in(pd_call *call, term_t handle, term_t attribute)
{
    PD_TRY(pd_enter(call, handle));
    pd_var *const x = pd_owned_var(call, attribute);
    if (x == NULL || call->bridge->deferring)
        return PD_OK;
    PD_TRY(pd_begin_change(call));
    pd_retire_all(call->store, x);
    pd_change_flags(call->store, x, 0, PD_DETACHED);
    return PD_OK;
}

/* retire_propagators(+Handle, +Attribute, -Result) */
static foreign_t retire_propagators(term_t handle, term_t attribute, term_t result)
{
    pd_call call;
    return pd_leave(&call, retire_in(&call, handle, attribute), result);
}

void pd_install_unify(void)
{
    pd_define("assign", 4, assign);
    pd_define("unify_all", 3, unify_all);
    pd_define("retire_propagators", 3, retire_propagators);
}
