/* Watches move only to literals that are not false, so backtracking need not restore them. */
#include "propagators/clauses.h"

typedef struct clause clause;

/* A list is linked both ways, so that a clause that backtracking removes can leave it at once. */
typedef struct watch {
    struct watch *next, **link; /* `link` points here */
    pd_literal blocker;         /* the clause's other watched literal */
    clause *owner;
    uint32_t index; /* of its own literal */
} watch;

typedef struct {
    pd_fused base;
    pd_var *x;
    watch *lists[2]; /* by the value that makes the watched literal true */
} watcher;

/* It has an arc for each literal, so that it counts as a constraint, but no event wakes it. */
struct clause {
    pd_prop base;
    watch watches[2];
    size_t count;
    pd_literal literals[];
};

static const pd_prop_type clause_type, watcher_type;

void pd_note_unneeded(pd_store *s, const pd_literal *literals, size_t count)
{
    for (size_t i = 0; i < count && !s->searching; i++)
        if (!pd_is_fixed(literals[i].var))
            pd_take_note(s, PD_NOTE_UNNEEDED, literals[i].var, NULL);
}

static inline void start_watching(watch *w, uint32_t index)
{
    const pd_literal l = w->owner->literals[index];
    pd_fused *fused = l.var->fused;
    while (fused->base.type != &watcher_type)
        fused = fused->next;
    w->index = index;
    w->link = &((watcher *)fused)->lists[l.value];
    w->next = *w->link;
    if (w->next != NULL)
        w->next->link = &w->next;
    *w->link = w;
    w->owner->watches[w == w->owner->watches].blocker = l;
}

static inline void stop_watching(const watch *w)
{
    *w->link = w->next;
    if (w->next != NULL)
        w->next->link = w->link;
}

/* False if there is no literal to move to. */
static inline bool move_watch(pd_store *s, watch *w)
{
    const clause *const c = w->owner;
    const uint32_t other = c->watches[0].index ^ c->watches[1].index ^ w->index;
    for (uint32_t i = w->index;;) {
        i = i + 1 == c->count ? 0 : i + 1;
        if (i == w->index)
            return false;
        pd_spend(s, 1);
        if (i != other && !pd_is_false(c->literals[i])) {
            stop_watching(w);
            start_watching(w, i);
            return true;
        }
    }
}

/* Outside search, the host wants to know at once that a clause is satisfied. */
static pd_status wake_satisfied_clauses(pd_store *s, const pd_var *x)
{
    pd_spend(s, x->arc_count);
    for (const pd_arc *arc = x->arcs; arc != x->arcs + x->arc_count; arc++)
        if (arc->prop->type == &clause_type && arc->tag == pd_min(x))
            PD_TRY(pd_post(s, arc->prop));
    return PD_OK;
}

static pd_status watcher_propagate(pd_store *s, pd_prop *base)
{
    const watcher *const p = (const watcher *)base;
    if (!s->searching)
        PD_TRY(wake_satisfied_clauses(s, p->x));
    for (watch *next = p->lists[1 - pd_min(p->x)]; next != NULL;) {
        watch *const w = next;
        next = w->next;
        if (pd_is_true(w->blocker) || pd_is_entailed(&w->owner->base) || move_watch(s, w))
            continue;
        const pd_status status = pd_fix(s, w->blocker.var, w->blocker.value);
        if (status != PD_OK) {
            w->owner->base.failures++;
            return status;
        }
    }
    return PD_FIXPOINT;
}

static size_t is_no_constraint(const pd_prop *base, bool count_entailed)
{
    (void)base;
    (void)count_entailed;
    return 0;
}

static const pd_prop_type watcher_type = {.name = "clause_watches",
                                          .priority = PD_UNARY,
                                          .propagate = watcher_propagate,
                                          .multiplicity = is_no_constraint};

static bool is_satisfied(const clause *c)
{
    if (pd_is_true(c->watches[0].blocker) || pd_is_true(c->watches[1].blocker))
        return true;
    for (size_t i = 0; i < c->count; i++)
        if (pd_is_true(c->literals[i]))
            return true;
    return false;
}

static pd_status clause_propagate(pd_store *s, pd_prop *base)
{
    const clause *const c = (const clause *)base;
    pd_spend(s, c->count);
    if (!is_satisfied(c))
        return PD_FIXPOINT;
    pd_note_unneeded(s, c->literals, c->count);
    return PD_ENTAILED;
}

static size_t count_clause(const pd_prop *base, bool count_entailed)
{
    return count_entailed || !is_satisfied((const clause *)base);
}

static const pd_prop_type clause_type = {.name = "clause",
                                         .priority = PD_BINARY,
                                         .propagate = clause_propagate,
                                         .multiplicity = count_clause};

static void remove_clause(pd_store *s, void *removed)
{
    (void)s;
    const clause *const c = removed;
    stop_watching(&c->watches[0]);
    stop_watching(&c->watches[1]);
}

pd_status pd_post_watched_clause(pd_store *s, const pd_literal *literals, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        watcher *const p =
            (watcher *)pd_fused_for(s, literals[i].var, &watcher_type, sizeof *p, PD_ON_FIX);
        if (p == NULL)
            return PD_ERROR;
        p->x = literals[i].var;
    }
    clause *const c = PD_NEW_PROP(s, clause, &clause_type, count * sizeof *literals);
    if (c == NULL)
        return PD_ERROR;
    PD_TRY(pd_on_undo(s, remove_clause, c));
    c->count = count;
    memcpy(c->literals, literals, count * sizeof *literals);
    for (uint32_t i = 0; i < 2; i++) {
        c->watches[i].owner = c;
        start_watching(&c->watches[i], i);
    }
    for (size_t i = 0; i < count; i++)
        pd_subscribe_noticed(s, &c->base, literals[i].var, 0, (uint32_t)literals[i].value);
    return s->fault == PD_NO_FAULT ? PD_OK : PD_ERROR;
}
