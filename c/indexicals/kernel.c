/* The propagator that runs generated code, plain or reified. */
#include "indexicals/indexical.h"

/* The indices of the arguments in IX_SIGNATURE. */
enum {
    PROPAGATOR,
    LEVEL,
    LENGTHS,
    VARS,
    INTS,
    SETS,
    HOLDS
};

_Static_assert((int)IX_ON_MIN == PD_ON_MIN && (int)IX_ON_MAX == PD_ON_MAX &&
                   (int)IX_ON_HOLE == PD_ON_HOLE && (int)IX_ON_FIX == PD_ON_FIX,
               "generated events are the kernel's");

static pd_status propagate_small(pd_store *s, pd_prop *base)
{
    (void)s;
    ix_indexical *const p = (ix_indexical *)base;
    return ix_run(&p->frame, p->round, p->truth);
}

/* Waits for the checker to be decided, until the truth value is 1. */
static pd_status propagate_reified(pd_store *s, ix_indexical *p)
{
    const pd_status truth = p->truth(&p->frame);
    if (truth == PD_ERROR)
        return PD_ERROR;
    if (truth == PD_OK && !ix_is_assignment(&p->frame))
        return PD_FIXPOINT;
    PD_TRY(pd_fix(s, p->holds, truth == PD_ENTAILED));
    return PD_ENTAILED;
}

static pd_status propagate_general(pd_store *s, pd_prop *base)
{
    ix_indexical *const p = (ix_indexical *)base;
    if (p->round != p->code->small &&
        ix_fits(&p->frame, p->constants, p->code, p->constraint->truth)) {
        PD_ASSIGN(s, p->round, p->code->small);
        if (p->constraint->truth != NULL)
            PD_ASSIGN(s, p->truth, p->constraint->truth->small);
    }
    if (p->holds != NULL) {
        PD_TRY(pd_set_bounds(s, p->holds, 0, 1));
        if (pd_min(p->holds) == 0)
            return propagate_reified(s, p);
    }
    return ix_run(&p->frame, p->round, p->truth);
}

static bool fits_types(const char *types, const pd_arg *args)
{
    if (args[LENGTHS].count != strlen(types))
        return false;
    size_t left[] = {[VARS] = args[VARS].count, args[INTS].count, args[SETS].count};
    for (size_t k = 0; types[k] != '\0'; k++) {
        const int type = tolower(types[k]);
        size_t *const items = &left[type == 'v' ? VARS : type == 'i' ? INTS : SETS];
        const size_t length = (size_t)args[LENGTHS].values[k].word;
        if (length > *items || (type == types[k] && length != 1))
            return false;
        *items -= length;
    }
    return left[VARS] == 0 && left[INTS] == 0 && left[SETS] == 0;
}

static bool fits_constraint(const ix_constraint *constraint, const pd_arg *args)
{
    return ix_is_index(args[PROPAGATOR].value.word, constraint->propagator_count) &&
           ix_is_index(args[LEVEL].value.word, IX_LEVELS) &&
           args[HOLDS].count <= (constraint->truth == NULL ? 0U : 1U) &&
           fits_types(constraint->types, args);
}

static pd_status keep_arguments(pd_store *s, ix_indexical *p, const char *types, const pd_arg *args)
{
    ix_var *const vars = pd_alloc(s, args[VARS].count + 1, sizeof(ix_var));
    ix_int *const ints = pd_alloc(s, args[INTS].count + 1, sizeof *ints);
    ix_set *const sets = pd_alloc(s, args[SETS].count + 1, sizeof *sets);
    ix_place *const places = pd_alloc(s, args[LENGTHS].count + 1, sizeof *places);
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    vars[0] = args[VARS].count == 0 ? pd_constant(s, pd_small(0)) : args[VARS].vars[0];
    for (size_t i = 0; i < args[VARS].count; i++)
        vars[i + 1] = args[VARS].vars[i];
    for (size_t i = 0; i < args[INTS].count; i++)
        ints[i + 1] = pd_keep(s, args[INTS].values[i]).word;
    for (size_t i = 0; i < args[SETS].count; i++)
        sets[i + 1] = pd_set_keep(s, args[SETS].sets[i]);
    for (size_t k = 0; k < args[LENGTHS].count; k++)
        places[k].length = args[LENGTHS].values[k].word;
    const ix_int var_count = (ix_int)args[VARS].count;
    p->frame = (ix_frame){s, vars, ints, sets, places, p->memory, var_count, .open = var_count};
    p->constants = ix_arrange(&p->frame, types, places);
    for (size_t i = 0; i < args[VARS].count; i++)
        if (args[VARS].vars[i]->id == PD_NO_ID)
            ix_cover(&p->constants, pd_min(args[VARS].vars[i]));
    return s->fault == PD_NO_FAULT ? PD_OK : PD_ERROR;
}

/* Any variable may be the last to be fixed, and the checker has then to be asked. */
static bool completes_assignment(ix_indexical *p, pd_events events)
{
    return (events & PD_ON_FIX) != 0 && ix_is_assignment(&p->frame);
}

static bool notice_if_selected(pd_store *s, pd_prop *base, uint32_t index, pd_events events)
{
    (void)s;
    ix_indexical *const p = (ix_indexical *)base;
    return pd_contains(p->selector, index) || completes_assignment(p, events);
}

static bool notice_if_read(pd_store *s, pd_prop *base, uint32_t read, pd_events events)
{
    (void)s;
    return (events & read) != 0 || completes_assignment((ix_indexical *)base, events);
}

/* A variable that is fixed by a bound that is not read may yet show the constraint to be entailed,
 * which only matters where that is seen. */
static void subscribe_variable(pd_store *s, ix_indexical *p, pd_var *x, pd_events read)
{
    if (p->type.notice == notice_if_read && (read & PD_ON_FIX) == 0 &&
        (read & PD_ON_BOUNDS) != PD_ON_BOUNDS)
        pd_subscribe_noticed(s, &p->base, x, read | PD_ON_FIX, read);
    else
        pd_subscribe(s, &p->base, x, read | PD_ON_FIX);
}

/* What the code reads of an element. */
static pd_events events_of(const ix_indexical *p, const ix_code *code, int parameter, ix_int index)
{
    const unsigned flags = code->events[parameter];
    const pd_events events = flags & (PD_ON_DOMAIN | PD_ON_FIX);
    if ((flags & IX_OF_PRODUCT) == 0)
        return events;
    if (index > ix_length(&p->frame, code->factors))
        return PD_ON_BOUNDS;
    return ix_ints(&p->frame, code->factors)[index] < 0 ? events ^ PD_ON_BOUNDS : events;
}

static bool is_selected(const ix_indexical *p, int parameter)
{
    return p->holds == NULL && (p->code->events[parameter] & IX_IF_SELECTED) != 0;
}

/* A built-in constraint that is undone with the run has no arcs of its own to wake it. */
static bool posts_in_each_run(const ix_indexical *p, int parameter)
{
    return ix_is_transient(&p->frame) && (p->code->events[parameter] & IX_IN_BUILTIN) != 0;
}

static void subscribe_parameter(pd_store *s, ix_indexical *p, int parameter)
{
    const ix_var *const xs = ix_vars(&p->frame, parameter);
    for (uint32_t i = 1; i <= ix_length(&p->frame, parameter); i++) {
        const pd_events read = events_of(p, p->code, parameter, i);
        if (posts_in_each_run(p, parameter))
            pd_subscribe(s, &p->base, xs[i], PD_ON_DOMAIN | PD_ON_FIX);
        else if (is_selected(p, parameter))
            pd_subscribe_noticed(s, &p->base, xs[i], read | PD_ON_FIX, i);
        else if (p->holds == NULL)
            subscribe_variable(s, p, xs[i], read);
        else
            subscribe_variable(s, p, xs[i],
                               read | events_of(p, p->constraint->truth, parameter, i));
    }
}

static void subscribe(pd_store *s, ix_indexical *p, const char *types)
{
    p->type.notice = s->is_mirror ? notice_if_read : NULL;
    for (int k = 0; types[k] != '\0'; k++)
        if (is_selected(p, k)) {
            p->selector = ix_vars(&p->frame, p->code->selector)[1];
            p->type.notice = notice_if_selected;
        }
    for (int k = 0; types[k] != '\0'; k++)
        if (tolower(types[k]) == 'v')
            subscribe_parameter(s, p, k);
    if (p->holds != NULL)
        pd_subscribe(s, &p->base, p->holds, PD_ON_BOUNDS | PD_ON_FIX);
}

static pd_priority cost(const ix_indexical *p)
{
    const ix_int var_count = p->frame.var_count;
    if (var_count <= 3 && p->code->depth <= 1)
        return var_count <= 1 ? PD_UNARY : var_count == 2 ? PD_BINARY : PD_TERNARY;
    return p->code->depth <= 1 ? PD_LINEAR : p->code->depth == 2 ? PD_QUADRATIC : PD_CUBIC;
}

pd_status ix_post(pd_store *s, const ix_constraint *constraint, const pd_arg *args)
{
    static const pd_prop_type provisional = {0};
    if (!fits_constraint(constraint, args))
        return PD_FAILED;
    pd_var *const holds = args[HOLDS].count == 0 ? NULL : args[HOLDS].vars[0];
    ix_indexical *const p = PD_NEW_PROP(s, ix_indexical, &provisional, 0);
    if (p == NULL)
        return PD_ERROR;
    const ix_propagator *const chosen = &constraint->propagators[args[PROPAGATOR].value.word - 1];
    p->code = chosen->levels[args[LEVEL].value.word - 1];
    p->constraint = constraint;
    p->explainer = chosen->explainer;
    p->holds = holds;
    PD_TRY(keep_arguments(s, p, constraint->types, args));
    const bool is_small = ix_fits(&p->frame, p->constants, p->code, p->constraint->truth);
    p->round = is_small ? p->code->small : p->code->wide;
    if (p->constraint->truth != NULL)
        p->truth = is_small ? p->constraint->truth->small : p->constraint->truth->wide;
    p->type.name = constraint->name;
    p->type.priority = cost(p);
    p->type.propagate = is_small && holds == NULL ? propagate_small : propagate_general;
    p->type.explain = ix_explain;
    p->base.type = &p->type;
    p->base.priority = p->type.priority & 7U;
    subscribe(s, p, constraint->types);
    return pd_post(s, &p->base);
}
