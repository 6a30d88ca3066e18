/* What generated explanations call, and how a run is traced for them. For the kernel alone. */
#ifndef PD_INDEXICALS_EXPLAIN_H
#define PD_INDEXICALS_EXPLAIN_H

/* A question that is being answered. */
struct ix_inquiry {
    pd_reason *reason;
    const pd_range *initial; /* the reason's */
    pd_removal goal;         /* of the explainer that runs, or of the traced run */
    pd_mark *marks;          /* the store before each narrowing of the traced run */
    size_t mark_count, mark_capacity;
    uint64_t marked; /* the count of narrowings at the last mark */
    ix_var narrowed; /* by the latest instruction */
};

static inline bool ix_is_goal(const ix_frame *f, const pd_var *x)
{
    return f->inquiry->goal.var == x;
}

static inline ix_int ix_goal_lo(const ix_frame *f)
{
    return f->inquiry->goal.lo;
}

static inline ix_int ix_goal_hi(const ix_frame *f)
{
    return f->inquiry->goal.hi;
}

static inline ix_int ix_initial_min(const ix_frame *f, const pd_var *x)
{
    return x->id == PD_NO_ID ? x->min : f->inquiry->initial[x->id].lo.word;
}

static inline ix_int ix_initial_max(const ix_frame *f, const pd_var *x)
{
    return x->id == PD_NO_ID ? x->max : f->inquiry->initial[x->id].hi.word;
}

/* What a term of a sum has to answer for: its loosest value, while the slack lasts. */
static inline ix_int ix_share(ix_int *slack, ix_int term, ix_int loosest)
{
    const ix_int distance = term < loosest ? loosest - term : term - loosest;
    if (distance > *slack)
        return term;
    *slack -= distance;
    return loosest;
}

/* Each adds a fact about x to the reason. One that does not hold marks the frame as undefined. */
PD_API void ix_because_outside(ix_frame *f, ix_var x, ix_int lo, ix_int hi);
PD_API void ix_because_not_in(ix_frame *f, ix_var x, ix_set set);
PD_API void ix_because_at_least(ix_frame *f, ix_var x, ix_int lo);
PD_API void ix_because_at_most(ix_frame *f, ix_var x, ix_int hi);

static inline void ix_because_within(ix_frame *f, ix_var x, ix_int lo, ix_int hi)
{
    ix_because_at_least(f, x, lo);
    ix_because_at_most(f, x, hi);
}

static inline void ix_because_in(ix_frame *f, ix_var x, ix_set set)
{
    ix_because_not_in(f, x, ix_complement(f, set));
}

PD_API ix_status ix_trace_narrowing(ix_frame *f, ix_var x);

/* The wide lane calls this before it narrows x. The small lane is never traced, and pays nothing.
 */
static inline ix_status ix_trace(ix_frame *f, ix_var x)
{
    return f->inquiry == NULL ? IX_OK : ix_trace_narrowing(f, x);
}

#endif
