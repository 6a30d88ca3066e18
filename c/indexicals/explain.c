/* Explaining a run of a generated propagator.
 *
 * An explainer gives the reason for what one instruction prunes in the present store, and most
 * goals need no more. For the others the run is repeated with a mark before each narrowing. Going
 * back through the marks, each fact that ceases to hold is replaced by its own reason. */
#include <stdlib.h>

#include "indexicals/indexical.h"

/* A run that needs more rounds, or more removals for each variable, gets no sharp reason. */
enum {
    MOST_TRACED_ROUNDS = 256,
    MOST_REMOVALS_EACH = 256
};

static __attribute__((noinline)) void add_to_full_reason(ix_frame *f, pd_removal removal)
{
    pd_reason *const reason = f->inquiry->reason;
    pd_removal *const larger = pd_reserve(f->solver, reason->removals, &reason->capacity,
                                          reason->count + 1, sizeof *larger);
    if (larger == NULL) {
        ix_undefined(f);
        return;
    }
    reason->removals = larger;
    larger[reason->count++] = removal;
}

PD_INLINE void add_removal(ix_frame *f, pd_removal removal, bool holds)
{
    pd_reason *const reason = f->inquiry->reason;
    if (PD_UNLIKELY(!holds))
        ix_undefined(f);
    else if (PD_UNLIKELY(reason->count == reason->capacity))
        add_to_full_reason(f, removal);
    else
        reason->removals[reason->count++] = removal;
}

/* A range beyond a bound is stated as a bound, unless it is one value. */
void ix_because_outside(ix_frame *f, ix_var x, ix_int lo, ix_int hi)
{
    const ix_int least = ix_initial_min(f, x), greatest = ix_initial_max(f, x);
    pd_removal removal = {x, ix_greater_word(lo, least), ix_lesser_word(hi, greatest)};
    if (removal.lo > removal.hi)
        return;
    if (removal.lo < removal.hi && removal.hi < x->min)
        removal.lo = least;
    else if (removal.lo < removal.hi && removal.lo > x->max)
        removal.hi = greatest;
    add_removal(f, removal, pd_is_removed(removal));
}

void ix_because_at_least(ix_frame *f, ix_var x, ix_int lo)
{
    const ix_int least = ix_initial_min(f, x);
    if (lo > least)
        add_removal(f, (pd_removal){x, least, lo - 1}, lo <= x->min);
}

void ix_because_at_most(ix_frame *f, ix_var x, ix_int hi)
{
    const ix_int greatest = ix_initial_max(f, x);
    if (hi < greatest)
        add_removal(f, (pd_removal){x, hi + 1, greatest}, hi >= x->max);
}

void ix_because_not_in(ix_frame *f, ix_var x, ix_set set)
{
    for (size_t i = 0; i < set.count; i++)
        ix_because_outside(f, x, ix_low(set, i), ix_high(set, i));
}

static bool ask(ix_frame *f, const ix_explainer *explainer, ix_var x, ix_int lo, ix_int hi)
{
    const size_t count = f->inquiry->reason->count;
    f->inquiry->goal = (pd_removal){x, lo, hi};
    const bool is_found = explainer->explain(f) && !f->undefined;
    f->undefined = false;
    if (!is_found)
        f->inquiry->reason->count = count;
    return is_found;
}

static ix_int last_value_up_to(const pd_var *x, ix_int value)
{
    return value >= x->max ? x->max : pd_wide_round_down(x, pd_small(value)).word;
}

/* Explains why x loses lo..hi, from as few of its own removals as will do, and by several
 * instructions if need be. */
static bool cover(ix_frame *f, const ix_explainer *explainer, ix_var x, ix_int lo, ix_int hi)
{
    const ix_int first = ix_from(x, lo);
    if (first > hi) {
        ix_because_outside(f, x, lo, hi);
        return ix_defined(f);
    }
    const ix_int last = last_value_up_to(x, hi);
    for (int trim = 0; trim < 4; trim++) {
        const bool trims_top = (trim & 1) != 0, trims_bottom = (trim & 2) != 0;
        if ((trims_top && last == hi) || (trims_bottom && first == lo))
            continue;
        const ix_int from = trims_bottom ? first : lo, to = trims_top ? last : hi;
        if (ask(f, explainer, x, from, to)) {
            ix_because_outside(f, x, lo, from - 1);
            ix_because_outside(f, x, to + 1, hi);
            return ix_defined(f);
        }
    }
    if (first == last || !ix_poll(f))
        return false;
    const ix_int middle = first + (last - first) / 2;
    return cover(f, explainer, x, lo, middle) && cover(f, explainer, x, middle + 1, hi);
}

ix_status ix_trace_narrowing(ix_frame *f, ix_var x)
{
    ix_inquiry *const q = f->inquiry;
    q->narrowed = x;
    if (q->mark_count != 0 && q->marked == ix_narrowings(f))
        return IX_OK;
    if (q->goal.var != NULL && pd_is_removed(q->goal))
        return IX_FAILED;
    pd_mark *const marks =
        pd_reserve(f->solver, q->marks, &q->mark_capacity, q->mark_count + 1, sizeof *marks);
    if (marks == NULL)
        return IX_ERROR;
    q->marks = marks;
    q->marked = ix_narrowings(f);
    return pd_take_mark(f->solver, &marks[q->mark_count++]);
}

/* Runs until the goal holds or the run fails, and then states that as the first reason. A failure
 * explains any goal. A variable that is emptied is stated to have lost its values, which the step
 * before has then to explain. */
static bool trace(ix_indexical *p, pd_removal goal)
{
    ix_frame *const f = &p->frame;
    f->inquiry->goal = goal;
    ix_status status = ix_trace_narrowing(f, NULL);
    uint64_t before = ix_narrowings(f) - 1;
    for (int i = 0; i < MOST_TRACED_ROUNDS && status == IX_OK && before != ix_narrowings(f); i++) {
        before = ix_narrowings(f);
        status = p->code->wide(f);
    }
    (void)ix_defined(f);
    if (status != IX_ERROR && goal.var != NULL && pd_is_removed(goal)) {
        ix_because_outside(f, goal.var, goal.lo, goal.hi);
        return ix_defined(f);
    }
    const ix_var emptied = f->inquiry->narrowed;
    return status == IX_FAILED &&
           (ask(f, p->explainer, NULL, 0, 0) ||
            (emptied != NULL && cover(f, p->explainer, emptied, ix_initial_min(f, emptied),
                                      ix_initial_max(f, emptied))));
}

/* Takes a removal out of the reason, joined with those before it that it overlaps. Explaining each
 * of them could double the reason at every mark. */
static pd_removal take_removal(pd_reason *reason, size_t *position)
{
    pd_removal joined = reason->removals[*position];
    reason->removals[*position] = reason->removals[--reason->count];
    for (size_t i = *position; i-- > 0;) {
        const pd_removal other = reason->removals[i];
        if (other.var != joined.var || other.hi < joined.lo || joined.hi < other.lo)
            continue;
        joined.lo = ix_lesser_word(joined.lo, other.lo);
        joined.hi = ix_greater_word(joined.hi, other.hi);
        reason->removals[i] = reason->removals[--*position];
        reason->removals[*position] = reason->removals[--reason->count];
    }
    return joined;
}

/* Replaces each removal that does not hold by its reason, which joins the end of the list. */
static bool resolve(ix_frame *f, const ix_explainer *explainer)
{
    pd_reason *const reason = f->inquiry->reason;
    for (size_t i = reason->count; i-- > 0;) {
        if (pd_is_removed(reason->removals[i]))
            continue;
        const pd_removal removal = take_removal(reason, &i);
        if (!cover(f, explainer, removal.var, removal.lo, removal.hi))
            return false;
    }
    return pd_poll(f->solver, reason->count) == PD_OK &&
           reason->count <= MOST_REMOVALS_EACH * (size_t)(f->var_count + 1);
}

static bool explain_by_tracing(ix_indexical *p, pd_removal goal)
{
    ix_frame *const f = &p->frame;
    ix_inquiry *const q = f->inquiry;
    const uint64_t stamp = f->solver->stamp;
    bool is_explained = trace(p, goal);
    for (size_t i = q->mark_count; i-- > 0;) {
        pd_undo_and_drop(f->solver, &q->marks[i], stamp);
        is_explained = is_explained && resolve(f, p->explainer);
    }
    free(q->marks);
    return is_explained;
}

/* Whether there is an explainer, and its numbers stay small within the initial bounds. */
static bool can_run(const ix_indexical *p, const ix_explainer *explainer)
{
    ix_extent extent = p->constants;
    ix_cover(&extent, p->frame.inquiry->reason->magnitude);
    return explainer != NULL && ix_is_small(explainer->magnitude, extent);
}

static bool explain_checker(ix_indexical *p, bool holds)
{
    const ix_explainer *const explainer =
        holds ? p->constraint->entailment : p->constraint->violation;
    return can_run(p, explainer) && ask(&p->frame, explainer, NULL, 0, 0);
}

static bool explain_pruning(ix_indexical *p, pd_removal goal)
{
    ix_frame *const f = &p->frame;
    if (!can_run(p, p->explainer))
        return false;
    if (goal.var == NULL ? ask(f, p->explainer, NULL, 0, 0)
                         : cover(f, p->explainer, goal.var, goal.lo, goal.hi))
        return true;
    f->inquiry->reason->count = 0;
    return explain_by_tracing(p, goal);
}

static bool explain(ix_indexical *p, pd_removal goal)
{
    ix_frame *const f = &p->frame;
    pd_var *const holds = p->holds;
    if (holds != NULL && !pd_is_fixed(holds)) {
        ix_because_within(f, holds, 0, 1);
        return goal.var == holds && (goal.hi < 1 || goal.lo > 0) && ix_defined(f) &&
               explain_checker(p, goal.hi < 1);
    }
    const bool is_posted = holds == NULL || pd_min(holds) == 1;
    if (!is_posted || !explain_pruning(p, goal)) {
        f->inquiry->reason->count = 0;
        if (!explain_checker(p, !is_posted))
            return false;
    }
    if (holds != NULL)
        ix_because_within(f, holds, pd_min(holds), pd_max(holds));
    return ix_defined(f);
}

bool ix_explain(pd_store *s, pd_prop *base, const pd_removal *goal, pd_reason *reason)
{
    ix_indexical *const p = (ix_indexical *)base;
    ix_inquiry inquiry = {.reason = reason, .initial = reason->initial};
    p->frame.inquiry = &inquiry;
    pd_removal wanted = *goal;
    if (wanted.var != NULL) {
        wanted.lo = ix_greater_word(wanted.lo, ix_initial_min(&p->frame, wanted.var));
        wanted.hi = ix_lesser_word(wanted.hi, ix_initial_max(&p->frame, wanted.var));
    }
    const bool is_explained = explain(p, wanted);
    (void)ix_defined(&p->frame);
    p->frame.inquiry = NULL;
    return is_explained && s->fault == PD_NO_FAULT;
}
