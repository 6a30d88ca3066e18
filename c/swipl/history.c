/* Trimming the goals of a variable to those that still constrain it. Without that, a variable that
 * lives long would keep all that was ever posted on it, and so would each copy. */
#include "swipl/attribute.h"
#include "swipl/goals.h"
#include "swipl/install.h"
#include "swipl/snapshot.h"

enum {
    LARGEST_TRIED = 16 /* operands; a larger goal is kept unseen */
};

typedef struct {
    pd_reader reader;
    term_t kept; /* a list, newest first */
    size_t operands;
    size_t ranges; /* in the snapshots that it has taken */
} trimming;

static pd_status count_operand(void *context, term_t operand)
{
    (void)operand;
    return ++((trimming *)context)->operands > LARGEST_TRIED ? PD_ENTAILED : PD_OK;
}

/* PD_FAILED if the goal still constrains. */
static pd_status try_entry(pd_reader *reader, term_t entry)
{
    pd_store *const s = reader->call->store;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    PD_TRY(pd_take_mark(s, &mark));
    const pd_trial trial = pd_start_trial(s);
    pd_status status = pd_post_goal(reader, entry);
    if (status == PD_OK)
        status = pd_finish_trial(s, trial);
    if (status != PD_ERROR)
        pd_undo_and_drop(s, &mark, stamp);
    return status;
}

/* The snapshots of its variables take the place of a goal that goes. */
static pd_status sift_entry(void *context, term_t entry)
{
    trimming *const t = context;
    pd_call *const call = t->reader.call;
    t->operands = t->reader.mentioned = 0;
    PD_TRY(pd_each_operand(entry, count_operand, t));
    const pd_status status = t->operands > LARGEST_TRIED ? PD_FAILED : try_entry(&t->reader, entry);
    if (status == PD_FAILED)
        return pd_status_of(PL_cons_list(t->kept, entry, t->kept));
    PD_TRY(status);
    for (size_t i = 0; i < t->reader.mentioned; i++) {
        pd_var *const x = call->bridge->mentioned[i];
        if (!pd_put_attribute(call, x) || !pd_has_argument(call, PD_OUTDATED_ARG))
            continue;
        t->ranges += pd_domain(call->store, x).count;
        PD_TRY(pd_take_snapshot(call, x));
    }
    return PD_OK;
}

static pd_status replace_goals(pd_call *call, const pd_var *x, term_t attribute,
                               term_t newest_first)
{
    const term_t entry = PL_new_term_refs(2);
    const term_t oldest_first = entry + 1;
    PD_TRY(pd_status_of(entry != 0 && PL_put_nil(oldest_first)));
    while (PL_get_list(newest_first, entry, newest_first))
        PD_TRY(pd_status_of(PL_cons_list(oldest_first, entry, oldest_first)));
    for (size_t argument = PD_FIRST_GOAL_ARG; argument <= PD_ATTRIBUTE_ARITY; argument++)
        PD_TRY(pd_status_of(PL_put_variable(entry) &&
                            pd_set_argument(argument, attribute, entry, call->cell)));
    pd_var_info *const info = &call->bridge->infos[x->id];
    info->records = info->merged = 0;
    while (PL_get_list(oldest_first, entry, oldest_first)) {
        PD_TRY(pd_status_of(pd_record(call, x, entry)));
        info->recent = 0;
    }
    return PD_OK;
}

static pd_status trim_in(pd_call *call, term_t handle, term_t attribute)
{
    trimming t = {0};
    pd_var *x = NULL;
    PD_TRY(pd_enter(call, handle));
    PD_TRY(pd_var_of_attribute(call, attribute, &x));
    if (x == NULL || call->bridge->deferring)
        return PD_OK;
    PD_TRY(pd_begin_change(call));
    pd_start_reading(&t.reader, call);
    t.kept = PL_new_term_ref();
    PD_TRY(pd_status_of(t.kept != 0 && PL_put_nil(t.kept)));
    PD_TRY(pd_each_entry(call, attribute, sift_entry, &t));
    PD_TRY(replace_goals(call, x, attribute, t.kept));
    /* So that the next trimming waits for enough goals to pay for snapshots of this size. */
    call->bridge->infos[x->id].merged = (uint32_t)t.ranges;
    return PD_OK;
}

/* trim_history(+Handle, +Attribute, -Result) */
static foreign_t trim_history(term_t handle, term_t attribute, term_t result)
{
    pd_call call;
    return pd_leave(&call, trim_in(&call, handle, attribute), result);
}

void pd_install_history(void)
{
    pd_define("trim_history", 3, trim_history);
}
