/* The variable-oriented engine: a queue of variables, each with a bit for every waiting arc. */
#include "engine/native.h"
#include "engine/waiting_bits.h"

typedef struct variable {
    pd_var_record base;
    pd_waiting_bits waiting;
    const pd_var *var;
    struct variable *next;
    bool is_queued; /* also while it has its turn */
} variable;

typedef struct {
    pd_reviser base;
    variable *first, **last;
} var_engine;

PD_INLINE void append(var_engine *e, variable *v)
{
    v->is_queued = true;
    v->next = NULL;
    *e->last = v;
    e->last = &v->next;
}

PD_INLINE variable *take_first(var_engine *e)
{
    variable *const v = e->first;
    e->first = v->next;
    if (e->first == NULL)
        e->last = &e->first;
    return v;
}

PD_INLINE void wake(pd_reviser *r, pd_store *s, pd_var *x, pd_events events)
{
    variable *const v = x->engine_data;
    if (x->arc_count != 0 && pd_wake_into_bits(r, s, x, events, v->waiting.words) && !v->is_queued)
        append((var_engine *)r, v);
}

static inline void take_changes(pd_reviser *r, pd_store *s)
{
    pd_for_changes(r, s, wake);
}

static pd_status admit(pd_reviser *r, pd_store *s, pd_prop *p)
{
    for (const pd_own_arc *own = pd_record_of(p)->first_arc; own != NULL; own = own->next) {
        variable *const v = own->var->engine_data;
        v->var = own->var;
        PD_TRY(pd_reserve_waiting_bit(s, &v->waiting, own->index));
        pd_add_member(v->waiting.words, own->index);
        if (!v->is_queued)
            append((var_engine *)r, v);
    }
    return PD_OK;
}

PD_INLINE pd_status revise_arcs(pd_reviser *r, pd_store *s, const variable *v)
{
    PD_SWEEP(index, v->waiting.word_count, v->waiting.words)
        PD_TRY(pd_revise(r, s, v->var->arcs[index].prop, take_changes));
    return PD_OK;
}

static pd_status drain(pd_reviser *r, pd_store *s)
{
    var_engine *const e = (var_engine *)r;
    while (e->first != NULL) {
        variable *const v = take_first(e);
        const pd_status status = revise_arcs(r, s, v);
        if (pd_has_no_member(v->waiting.word_count, v->waiting.words))
            v->is_queued = false;
        else
            append(e, v);
        PD_TRY(status);
    }
    return PD_OK;
}

static void clear(pd_reviser *r)
{
    var_engine *const e = (var_engine *)r;
    while (e->first != NULL) {
        variable *const v = take_first(e);
        v->is_queued = false;
        PD_SWEEP(index, v->waiting.word_count, v->waiting.words)
            pd_put_to_sleep(v->var->arcs[index].prop);
    }
}

pd_reviser *pd_native_var_create(void)
{
    static const pd_reviser_type type = {
        sizeof(var_engine), sizeof(variable), take_changes, admit, drain, clear, NULL};
    var_engine *const e = pd_reviser_create(&type);
    if (e != NULL)
        e->last = &e->first;
    return (pd_reviser *)e;
}
