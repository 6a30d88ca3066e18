#include "engine/reviser.h"

#include <stdlib.h>

static pd_var_record *variable_record(const pd_reviser *r, pd_store *s, pd_var *x)
{
    if (x->engine_data == NULL)
        PD_ASSIGN(s, x->engine_data, pd_alloc(s, 1, r->type.var_record_bytes));
    return x->engine_data;
}

static void add_arc(pd_engine *e, pd_store *s, pd_var *x, const pd_arc *arc)
{
    pd_own_arc *const own = pd_alloc(s, 1, sizeof *own);
    if (own == NULL || variable_record((pd_reviser *)e, s, x) == NULL)
        return;
    own->var = x;
    own->index = (size_t)(arc - x->arcs);
    pd_prop_record *const record = pd_record_of(arc->prop);
    *(record->arity++ == 0 ? &record->first_arc : &record->last_arc->next) = own;
    record->last_arc = own;
}

static void add_propagator(pd_engine *e, pd_store *s, pd_prop *p)
{
    (void)s;
    pd_reviser *const r = (pd_reviser *)e;
    if (r->running != NULL)
        pd_record_of(p)->constraint = pd_record_of(r->running)->constraint;
    pd_queue_append(&r->newcomers, p);
}

static const pd_constraint *new_constraint(pd_store *s, const pd_naming *names, int64_t arity)
{
    pd_reviser *const r = (pd_reviser *)s->engine;
    pd_constraint *const constraint = pd_alloc(s, 1, sizeof *constraint);
    if (constraint != NULL) {
        PD_ASSIGN(s, r->constraint_count, r->constraint_count + 1);
        *constraint = (pd_constraint){names, r->constraint_count, arity};
    }
    return constraint;
}

/* A propagator without arcs has no place in any order, and runs at once. */
static pd_status admit_newcomers(pd_reviser *r, pd_store *s)
{
    while (!pd_queue_is_empty(&r->newcomers)) {
        pd_prop_record *const record = pd_record_of(r->newcomers.first);
        if (record->constraint == NULL)
            record->constraint = new_constraint(s, NULL, record->arity);
        PD_TRY(pd_poll(s, 1 + (size_t)record->arity));
        pd_prop *const p = pd_queue_take(&r->newcomers);
        p->link = PD_AWAKE;
        PD_TRY(record->arity == 0 ? pd_run_out(r, s, p, r->type.take_changes)
                                  : r->type.admit(r, s, p));
    }
    return PD_OK;
}

static pd_status reach_fixpoint(pd_reviser *r, pd_store *s)
{
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    r->type.take_changes(r, s);
    do {
        PD_TRY(admit_newcomers(r, s));
        PD_TRY(r->type.drain(r, s));
    } while (!pd_queue_is_empty(&r->newcomers));
    return PD_OK;
}

pd_status pd_reviser_run(pd_engine *e, pd_store *s)
{
    pd_reviser *const r = (pd_reviser *)e;
    const pd_status status = reach_fixpoint(r, s);
    r->running = NULL;
    return status;
}

static void clear(pd_engine *e, pd_store *s)
{
    (void)s;
    pd_reviser *const r = (pd_reviser *)e;
    pd_queue_clear(&r->newcomers);
    r->type.clear(r);
}

static void destroy(pd_engine *e)
{
    pd_reviser *const r = (pd_reviser *)e;
    if (r->type.release != NULL)
        r->type.release(r);
    free(r->log.ids);
    free(r);
}

void *pd_reviser_create(const pd_reviser_type *type)
{
    pd_reviser *const r = calloc(1, type->bytes);
    if (r == NULL)
        return NULL;
    r->engine = (pd_engine){.prop_room = sizeof(pd_prop_record),
                            .add_arc = add_arc,
                            .add_propagator = add_propagator,
                            .run = pd_reviser_run,
                            .clear = clear,
                            .destroy = destroy};
    r->type = *type;
    pd_queue_init(&r->newcomers);
    return r;
}

/* The variables of a list share one copy, which spares comparing the letters. NULL on error. */
static const char *keep_text(pd_store *s, const char *text)
{
    pd_reviser *const r = (pd_reviser *)s->engine;
    if (r->last_text == NULL || strcmp(r->last_text, text) != 0) {
        const size_t bytes = strlen(text) + 1;
        char *const copy = pd_alloc(s, 1, bytes);
        if (copy == NULL)
            return NULL;
        memcpy(copy, text, bytes);
        PD_ASSIGN(s, r->last_text, copy);
    }
    return r->last_text;
}

pd_status pd_add_name(pd_store *s, const pd_naming **names, const char *text, int64_t position)
{
    const char *const kept = keep_text(s, text);
    pd_naming *const name = pd_alloc(s, 1, sizeof *name);
    if (kept == NULL || name == NULL)
        return PD_ERROR;
    *name = (pd_naming){*names, kept, position};
    *names = name;
    return PD_OK;
}

pd_status pd_name_variable(pd_store *s, pd_var *x, const char *text, int64_t position)
{
    pd_var_record *const record = variable_record((pd_reviser *)s->engine, s, x);
    if (record == NULL)
        return PD_ERROR;
    pd_save(s, &record->names);
    return pd_add_name(s, &record->names, text, position);
}

pd_status pd_add_constraint(pd_store *s, const pd_prop *older, const pd_naming *names,
                            int64_t arity)
{
    const pd_constraint *const constraint = new_constraint(s, names, arity);
    for (const pd_prop *p = s->newest; p != older; p = p->older)
        pd_record_of(p)->constraint = constraint;
    return constraint == NULL ? PD_ERROR : PD_OK;
}

void pd_log_run(pd_run_log *log, pd_store *s, const pd_prop *p)
{
    uint32_t *const ids = pd_reserve(s, log->ids, &log->capacity, log->count + 1, sizeof *ids);
    if (ids != NULL) {
        log->ids = ids;
        ids[log->count++] = p->id;
    }
}
