#include "kernel/propagator.h"

#include <stdlib.h>

#include "kernel/engine.h"

/* Backtracking undoes it, or a search would change the degrees that the next one sees. The flags
 * share their word with the id. */
static void note_posting(pd_store *s)
{
    if (s->running != NULL && !s->running->has_posted) {
        pd_save(s, &s->running->id);
        s->running->has_posted = true;
    }
}

pd_prop *pd_new_prop(pd_store *s, const pd_prop_type *type, size_t bytes)
{
    const size_t room = s->engine == NULL ? 0 : s->engine->prop_room;
    char *const block = pd_alloc(s, 1, room + bytes);
    if (block == NULL)
        return NULL;
    pd_prop *const p = (pd_prop *)(block + room);
    note_posting(s);
    p->type = type;
    p->priority = type->priority & 7U;
    p->older = s->newest;
    p->id = s->newest == NULL ? 0 : s->newest->id + 1;
    s->newest = p;
    return p;
}

static bool grow_arcs(pd_store *s, pd_var *x)
{
    const bool is_inline = x->arcs == x->first_arcs;
    const size_t capacity = x->arc_count + x->arc_count / 2 + 4;
    pd_arc *const arcs = realloc(is_inline ? NULL : x->arcs, capacity * sizeof *arcs);
    if (arcs == NULL) {
        pd_raise(s, PD_OUT_OF_MEMORY);
        return false;
    }
    if (is_inline)
        memcpy(arcs, x->first_arcs, sizeof x->first_arcs);
    x->arcs = arcs;
    x->arc_capacity = (uint32_t)capacity;
    return true;
}

static void add_arc(pd_store *s, pd_var *x, pd_arc arc)
{
    if (pd_is_fixed(x) || (x->arc_count == x->arc_capacity && !grow_arcs(s, x)))
        return;
    if (x->arc_count != 0 && x->arcs[x->arc_count - 1].prop == arc.prop)
        arc.prop->repeats_a_variable = true;
    x->arcs[x->arc_count] = arc;
    x->wanted |= arc.events;
    PD_ASSIGN(s, x->arc_count, x->arc_count + 1);
    if (s->engine != NULL)
        s->engine->add_arc(s->engine, s, x, &x->arcs[x->arc_count - 1]);
}

void pd_subscribe(pd_store *s, pd_prop *p, pd_var *x, pd_events events)
{
    add_arc(s, x, (pd_arc){.prop = p, .events = events});
}

void pd_subscribe_all(pd_store *s, pd_prop *p, pd_var *const *xs, size_t count, pd_events events)
{
    for (size_t i = 0; i < count; i++)
        pd_subscribe(s, p, xs[i], events);
}

void pd_subscribe_noticed(pd_store *s, pd_prop *p, pd_var *x, pd_events events, uint32_t tag)
{
    add_arc(s, x, (pd_arc){.prop = p, .tag = tag, .events = events, .noticed = true});
}

pd_status pd_post(pd_store *s, pd_prop *p)
{
    if (s->fault != PD_NO_FAULT)
        return PD_ERROR;
    if (s->engine != NULL)
        s->engine->add_propagator(s->engine, s, p);
    else if (p->link == NULL)
        pd_queues_append(&s->queues, p->priority, p);
    return s->fault == PD_NO_FAULT ? PD_OK : PD_ERROR;
}

pd_var **pd_keep_vars(pd_store *s, pd_var *const *xs, size_t count)
{
    pd_var **const kept = pd_alloc(s, count, sizeof(pd_var *));
    if (kept != NULL && count != 0)
        memcpy(kept, xs, count * sizeof(pd_var *));
    return kept;
}

pd_fused *pd_fused_for(pd_store *s, pd_var *x, const pd_prop_type *type, size_t bytes,
                       pd_events events)
{
    note_posting(s);
    s->fusions++;
    for (pd_fused *fused = x->fused; fused != NULL; fused = fused->next)
        if (fused->base.type == type && !pd_is_entailed(&fused->base))
            return fused;
    pd_fused *const fused = (pd_fused *)pd_new_prop(s, type, bytes);
    if (fused == NULL)
        return NULL;
    fused->next = x->fused;
    PD_ASSIGN(s, x->fused, fused);
    pd_subscribe(s, &fused->base, x, events);
    return fused;
}

size_t pd_degree(const pd_var *x, bool count_entailed)
{
    size_t degree = 0;
    for (size_t i = 0; i < x->arc_count; i++) {
        const pd_prop *const p = x->arcs[i].prop;
        const bool is_repeat = i > 0 && x->arcs[i - 1].prop == p;
        if (!is_repeat && (!pd_is_entailed(p) || (count_entailed && !p->has_posted)))
            degree += p->type->multiplicity == NULL ? 1 : p->type->multiplicity(p, count_entailed);
    }
    return degree;
}

void pd_retire_all(pd_store *s, const pd_var *x)
{
    for (size_t i = 0; i < x->arc_count; i++)
        if (!pd_is_entailed(x->arcs[i].prop))
            pd_retire(s, x->arcs[i].prop);
}
