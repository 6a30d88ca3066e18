/* The primitive is posted once, on copies of its variables in a private store. A run narrows the
 * copies to the learner's domains, propagates, reads what changed, and undoes it all. So nothing
 * has to be kept in step with backjumping.
 *
 * For a reason, the copies get the domains that the run began with, and a propagator that explains
 * itself is asked. Otherwise the reason is the generic one: all those domains. */
#include "learning/hosted.h"

#include "convergence/governor.h"
#include "kernel/engine.h"
#include "kernel/reason.h"
#include "learning/clauses.h"
#include "learning/propagator.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"
#include "model/load.h"

enum {
    WIDEST_ENCODED = 256, /* of a wider domain, only the bounds are followed */
    TICKS_IN_KERNEL_RUN = 40
};

typedef struct lcg_host {
    pd_store *store;
    pd_var **copies; /* by variable of the model, while a constraint is being posted */
    lcg_literals pruned;
    LCG_ARRAY(pd_range) initial; /* by copy, for `reason` */
    pd_reason reason;
} host;

/* What the learner follows of a domain. Bit i of `lost` is for a member's value `first` + i. */
typedef struct {
    int64_t min, max;
    uint64_t lost;
} summary;

typedef struct {
    lcg_view x;
    pd_var *copy;
    lcg_literal
        *equals; /* for the values `first` to `last`; NULL if only the bounds are followed */
    int64_t first, last;
    bool is_long; /* too long for `lost` */
    summary seen; /* as the last run left it */
    uint32_t var;
} member;

/* What is known of the domains that the last run left. */
typedef enum {
    NOTHING,
    NO_FAILURE,
    FIXPOINT
} knowledge;

typedef struct {
    lcg_propagator base;
    lcg_literal condition;
    pd_prop *explainer; /* or NULL */
    knowledge known;
    uint32_t count;
    member members[]; /* their copies have consecutive ids */
} hosted;

/* False for a failure. */
static bool survives(lcg_solver *l, pd_status status)
{
    const pd_fault fault = l->host->store->fault;
    if (fault != PD_NO_FAULT)
        lcg_abandon(l, lcg_fault_for(fault));
    return status >= PD_OK;
}

static lcg_literal unequal(const member *m, int64_t value)
{
    return lcg_not(m->equals[value - m->first]);
}

static bool has_lost(const lcg_solver *l, const member *m, int64_t value, uint32_t position)
{
    return m->equals != NULL && lcg_was_true(l, unequal(m, value), position);
}

/* The domain just before the event at `position`, which `is_now` if it is the end of the trail. */
PD_INLINE summary summarise(const lcg_solver *l, const member *m, uint32_t position, bool is_now)
{
    summary domain = {is_now ? lcg_min(l, m->x) : lcg_min_before(l, m->x, position),
                      is_now ? lcg_max(l, m->x) : lcg_max_before(l, m->x, position), 0};
    if (m->equals != NULL && !m->is_long)
        for (int64_t value = domain.min + 1; value < domain.max; value++)
            if (is_now ? lcg_is_true(l, unequal(m, value)) : has_lost(l, m, value, position))
                domain.lost |= UINT64_C(1) << (value - m->first);
    return domain;
}

static uint64_t bits_from(int64_t lo, int64_t hi)
{
    return (UINT64_C(2) << hi) - (UINT64_C(1) << lo);
}

PD_INLINE pd_status copy_domain(lcg_solver *l, const member *m, summary domain, uint32_t position)
{
    pd_store *const s = l->host->store;
    if (!m->is_long)
        return pd_keep_word(s, m->copy, m->first,
                            bits_from(domain.min - m->first, domain.max - m->first) & ~domain.lost);
    PD_TRY(pd_set_bounds(s, m->copy, domain.min, domain.max));
    if (m->equals == NULL)
        return PD_OK;
    l->statistics.ticks += (uint64_t)(domain.max - domain.min);
    PD_EACH_VALUE(value, m->copy)
        if (has_lost(l, m, value, position))
            PD_TRY(pd_remove(s, m->copy, value));
    return PD_OK;
}

static void read_pruning(lcg_solver *l, member *m)
{
    lcg_literals *const pruned = &l->host->pruned;
    summary left = {pd_min(m->copy), pd_max(m->copy), 0};
    if (left.min > m->seen.min)
        LCG_PUSH(l, *pruned, lcg_at_least(m->x, left.min));
    if (left.max < m->seen.max)
        LCG_PUSH(l, *pruned, lcg_at_most(m->x, left.max));
    if (m->equals != NULL && m->is_long) {
        for (int64_t value = left.min + 1; value < left.max; value++)
            if (!pd_contains(m->copy, value))
                LCG_PUSH(l, *pruned, unequal(m, value));
    } else if (m->equals != NULL) {
        left.lost =
            bits_from(left.min - m->first, left.max - m->first) & ~pd_word(m->copy, m->first);
        for (uint64_t gone = left.lost & ~m->seen.lost; gone != 0; gone &= gone - 1)
            LCG_PUSH(l, *pruned, unequal(m, m->first + pd_lowest_bit(gone)));
    }
    m->seen = left;
}

/* Notes the domains. False if they are what the last run left, as when its own pruning woke it. */
static bool has_news(lcg_solver *l, hosted *p)
{
    bool is_new = false;
    for (member *m = p->members; m != p->members + p->count; m++) {
        const summary now = summarise(l, m, 0, true);
        is_new |= now.min != m->seen.min || now.max != m->seen.max || now.lost != m->seen.lost ||
                  (m->is_long && m->equals != NULL);
        m->seen = now;
    }
    l->statistics.ticks += 2 * (uint64_t)p->count;
    return is_new;
}

static pd_status run_kernel(lcg_solver *l, const hosted *p)
{
    pd_store *const s = l->host->store;
    const uint64_t runs = s->statistics.propagations;
    for (const member *m = p->members; m != p->members + p->count; m++)
        PD_TRY(copy_domain(l, m, m->seen, l->trail.count));
    const pd_status status = pd_propagate(s);
    l->statistics.ticks +=
        (TICKS_IN_KERNEL_RUN + 2 * (uint64_t)p->count) * (s->statistics.propagations - runs + 1);
    return status;
}

/* The hint is the length of the trail before the run. */
static bool propagate(lcg_solver *l, lcg_propagator *base)
{
    hosted *const p = (hosted *)base;
    host *const h = l->host;
    const knowledge wanted = lcg_is_true(l, p->condition) ? FIXPOINT : NO_FAILURE;
    if (lcg_is_false(l, p->condition) || (!has_news(l, p) && p->known >= wanted))
        return true;
    const uint32_t position = l->trail.count;
    const uint64_t stamp = h->store->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(h->store, &mark));
    h->pruned.count = 0;
    p->known = survives(l, run_kernel(l, p)) ? wanted : NOTHING;
    if (p->known == NOTHING)
        LCG_PUSH(l, h->pruned, lcg_not(p->condition));
    for (uint32_t i = 0; i < p->count && p->known == FIXPOINT; i++)
        read_pruning(l, &p->members[i]);
    pd_undo_and_drop(h->store, &mark, stamp);
    for (uint32_t i = 0; i < h->pruned.count; i++)
        if (!lcg_infer(l, base, h->pruned.items[i], (int32_t)position))
            return false;
    return true;
}

/* States what the learner knew at `start` of the values from lo to hi. If the copy lacks others,
 * the constraint alone has removed them. */
static void because_removed(lcg_solver *l, const member *m, int64_t lo, int64_t hi, uint32_t start)
{
    if (lo == hi && has_lost(l, m, lo, start)) {
        lcg_because(l, unequal(m, lo));
        return;
    }
    const int64_t min = lcg_min_before(l, m->x, start), max = lcg_max_before(l, m->x, start);
    if (lo < min)
        lcg_because(l, lcg_at_least(m->x, pd_lesser64(hi + 1, min)));
    if (hi > max)
        lcg_because(l, lcg_at_most(m->x, pd_greater64(lo - 1, max)));
    const int64_t last = pd_lesser64(hi, max);
    for (int64_t value = pd_greater64(lo, min); m->equals != NULL && value <= last; value++)
        if (has_lost(l, m, value, start))
            lcg_because(l, unequal(m, value));
}

static void give_generic_reason(lcg_solver *l, const hosted *p, uint32_t start)
{
    for (const member *m = p->members; m != p->members + p->count; m++)
        because_removed(l, m, -LCG_LIMIT, LCG_LIMIT, start);
}

/* The removal that makes the literal true; one without a variable if only a failure can. */
static pd_removal removal_for(const hosted *p, lcg_literal needed)
{
    const lcg_side side = lcg_side_of(needed);
    for (const member *m = p->members; m != p->members + p->count && side > 1; m++)
        if (side == lcg_view_side(m->x))
            return (pd_removal){m->copy, -LCG_LIMIT, lcg_offset(m->x) + lcg_value_of(needed) - 1};
        else if (side == (lcg_view_side(m->x) ^ 1))
            return (pd_removal){m->copy, lcg_offset(m->x) - lcg_value_of(needed) + 1, LCG_LIMIT};
    for (const member *m = p->members; m != p->members + p->count && side > 1; m++)
        for (int64_t value = m->first; m->equals != NULL && value <= m->last; value++)
            if (unequal(m, value).word == needed.word)
                return (pd_removal){m->copy, value, value};
    return (pd_removal){0};
}

/* Bounds need no reason if level 0 has them, or if the constraint alone has set them. */
static pd_status copy_for_reason(lcg_solver *l, const hosted *p, uint32_t start)
{
    host *const h = l->host;
    LCG_EXTEND(l, h->initial, h->store->var_count);
    for (const member *m = p->members; m != p->members + p->count; m++) {
        const int64_t lo = pd_greater64(pd_min(m->copy), lcg_root_min(l, m->x));
        const int64_t hi = pd_lesser64(pd_max(m->copy), -lcg_root_min(l, lcg_minus(m->x)));
        PD_TRY(copy_domain(l, m, summarise(l, m, start, false), start));
        h->initial.items[m->copy->id] = (pd_range){pd_small(pd_lesser64(lo, pd_min(m->copy))),
                                                   pd_small(pd_greater64(hi, pd_max(m->copy)))};
    }
    h->reason.initial = h->initial.items;
    return PD_OK;
}

static bool give_sharp_reason(lcg_solver *l, const hosted *p, pd_removal goal, uint32_t start)
{
    host *const h = l->host;
    const uint64_t stamp = h->store->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(h->store, &mark));
    const bool is_sharp = survives(l, copy_for_reason(l, p, start)) &&
                          pd_explain(h->store, p->explainer, goal, &h->reason);
    pd_undo_and_drop(h->store, &mark, stamp);
    survives(l, PD_OK);
    l->statistics.ticks += TICKS_IN_KERNEL_RUN + 4 * (uint64_t)p->count;
    for (size_t i = 0; is_sharp && i < h->reason.count; i++) {
        const pd_removal removal = h->reason.removals[i];
        because_removed(l, &p->members[removal.var->id - p->members[0].copy->id], removal.lo,
                        removal.hi, start);
    }
    return is_sharp;
}

static void explain(lcg_solver *l, const lcg_propagator *base, int32_t hint, lcg_literal needed,
                    uint32_t position)
{
    (void)position;
    const hosted *const p = (const hosted *)base;
    const uint32_t start = (uint32_t)hint;
    const bool was_posted = lcg_was_true(l, p->condition, start);
    if (was_posted)
        lcg_because(l, p->condition);
    if (p->explainer == NULL ||
        !give_sharp_reason(l, p, was_posted ? removal_for(p, needed) : (pd_removal){0}, start))
        give_generic_reason(l, p, start);
}

static pd_status fix_copies(pd_store *s, const hosted *p, const int64_t *values)
{
    for (const member *m = p->members; m != p->members + p->count; m++)
        PD_TRY(pd_fix(s, m->copy, lcg_value_in(values, m->x)));
    return pd_propagate(s);
}

static bool holds(lcg_solver *l, const lcg_propagator *base, const int64_t *values)
{
    const hosted *const p = (const hosted *)base;
    pd_store *const s = l->host->store;
    if (!lcg_holds_in(values, p->condition))
        return true;
    const uint64_t stamp = s->stamp;
    pd_mark mark;
    survives(l, pd_take_mark(s, &mark));
    const bool is_solution = survives(l, fix_copies(s, p, values));
    pd_undo_and_drop(s, &mark, stamp);
    return is_solution;
}

/* A quick propagator with sharp reasons runs among the learner's own, which saves conflicts. */
static const lcg_propagator_type *type_for(const pd_prop *explainer)
{
    static const lcg_propagator_type cheap = {"hosted", LCG_CHEAP,      propagate,
                                              explain,  .holds = holds, .names_equalities = true};
    static const lcg_propagator_type dear = {"hosted", LCG_DEAR,       propagate,
                                             explain,  .holds = holds, .names_equalities = true};
    return explainer != NULL && explainer->priority <= PD_LINEAR ? &cheap : &dear;
}

static host *host_of(lcg_solver *l)
{
    if (l->host != NULL)
        return l->host;
    l->host = lcg_alloc(l, 1, sizeof *l->host);
    l->host->copies = lcg_alloc(l, l->model->var_count, sizeof(pd_var *));
    pd_store *const s = l->host->store = pd_store_create(&pd_convergence);
    if (s == NULL)
        lcg_abandon(l, LCG_OUT_OF_MEMORY);
    s->interrupted = l->settings.interrupted;
    s->host = l->settings.host;
    s->searching = true;
    return l->host;
}

void lcg_destroy_host(lcg_solver *l)
{
    if (l->host == NULL || l->host->store == NULL)
        return;
    pd_store_destroy(l->host->store);
    free(l->host->reason.removals);
}

static member new_member(lcg_solver *l, uint32_t var)
{
    const lcg_view x = lcg_var_view(l, var);
    pd_var *const copy = l->host->copies[var] =
        pd_new_var(l->host->store, pd_small(lcg_min(l, x)), pd_small(lcg_max(l, x)));
    survives(l, PD_OK);
    return (member){.x = x,
                    .copy = copy,
                    .first = lcg_min(l, x),
                    .last = lcg_max(l, x),
                    .is_long = lcg_max(l, x) - lcg_min(l, x) >= 64,
                    .var = var};
}

/* The single values of a variable are followed, unless only its bounds are read. */
static void encode(lcg_solver *l, member *m)
{
    const pd_events read = m->copy->wanted & PD_ON_DOMAIN;
    const int64_t span = m->last - m->first;
    if (span >= WIDEST_ENCODED || (read != 0 && (read & PD_ON_HOLE) == 0))
        return;
    lcg_encode(l, m->x);
    m->equals = lcg_alloc(l, (size_t)span + 1, sizeof *m->equals);
    for (int64_t value = m->first; value <= m->last; value++)
        m->equals[value - m->first] = lcg_equals(l, m->x, value);
}

static pd_prop *explainer_since(const pd_store *s, const pd_mark *mark)
{
    for (pd_prop *p = s->newest; p != mark->newest; p = p->older)
        if (p->type->explain != NULL)
            return p;
    return NULL;
}

static void subscribe(lcg_solver *l, hosted *p, const member *m)
{
    lcg_wake_on_bounds(l, &p->base, m->x);
    for (int64_t value = lcg_min(l, m->x) + 1; m->equals != NULL && value < lcg_max(l, m->x);
         value++)
        lcg_wake_when(l, &p->base, unequal(m, value), 0);
}

void lcg_host(lcg_solver *l, const pd_constraint *constraint, lcg_literal condition)
{
    const host *const h = host_of(l);
    LCG_ARRAY(member) members = {0};
    PD_EACH_VAR(var, constraint)
        if (h->copies[var] == NULL)
            LCG_PUSH(l, members, new_member(l, var));
    pd_mark mark;
    survives(l, pd_take_mark(h->store, &mark));
    if (survives(l, pd_load_primitive(h->store, constraint, h->copies)) &&
        survives(l, pd_propagate(h->store))) {
        pd_prop *const explainer = explainer_since(h->store, &mark);
        hosted *const p =
            LCG_NEW_PROPAGATOR(l, hosted, type_for(explainer), members.count * sizeof(member));
        p->condition = condition;
        p->explainer = explainer;
        lcg_wake_when(l, &p->base, condition, 0);
        LCG_EACH(m, members) {
            encode(l, m);
            p->members[p->count++] = *m;
            subscribe(l, p, m);
        }
    } else {
        pd_undo(h->store, &mark);
        lcg_require(l, lcg_not(condition));
    }
    LCG_EACH(m, members)
        h->copies[m->var] = NULL;
    LCG_FREE(l, members);
}
