#include "portfolio/neighbourhoods.h"

#include <math.h>

#include "kernel/random.h"
#include "learning/branching.h"
#include "learning/propagator.h"
#include "learning/translation/translation.h"
#include "learning/variables.h"
#include "portfolio/constraint_graph.h"

enum {
    LEAST_FREE = 2,
    MOST_CENTRES = 3
};

/* A variable that a neighbourhood may set free. */
typedef struct {
    double key; /* of the ranking */
    lcg_view x;
    uint32_t place;
    bool is_temporal;
} candidate;

typedef LCG_ARRAY(candidate) candidates;

struct pd_neighbourhoods {
    candidates decisions;
    candidates timed;    /* the decisions, and all variables that orders are about */
    candidates nodes;    /* of the longest circuit */
    candidates *ranked;  /* the list that was ranked last */
    uint32_t free_count; /* of that list */
    lcg_indexes orders;  /* the precedences between times that have a condition */
    lcg_indexes slots;   /* by variable: its index in the ranked list, from 1 */
    bool has_temporal;
    pd_constraint_graph graph;
    uint32_t reached, wanted; /* while spreading */
};

static uint32_t var_of(lcg_view x)
{
    return lcg_view_side(x) / 2;
}

static void add_candidate(lcg_solver *l, pd_neighbourhoods *n, candidates *list, lcg_view x)
{
    if (lcg_is_fixed(l, x) || n->slots.items[var_of(x)] != 0)
        return;
    n->slots.items[var_of(x)] = 1;
    LCG_PUSH(l, *list,
             (candidate){.x = x, .place = list->count, .is_temporal = lcg_is_temporal(l, x)});
    n->has_temporal |= lcg_is_temporal(l, x);
}

static void add_decisions(lcg_solver *l, pd_neighbourhoods *n, const uint32_t *vars, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (vars[i] != l->goal->objective)
            add_candidate(l, n, &n->decisions, lcg_var_view(l, vars[i]));
}

static void find_orders(lcg_solver *l, pd_neighbourhoods *n)
{
    LCG_EACH(decision, n->decisions)
        LCG_PUSH(l, n->timed, *decision);
    for (uint32_t i = 0; i < l->precedences.count; i += 2) {
        const lcg_precedence *const p = &l->precedences.items[i];
        const lcg_view source = lcg_view_of(p->source & ~1U, 0);
        const lcg_view target = lcg_view_of(p->target & ~1U, 0);
        if (!lcg_is_open(l, p->condition) || p->offset == 0 || !lcg_is_temporal(l, source) ||
            !lcg_is_temporal(l, target))
            continue;
        LCG_PUSH(l, n->orders, i);
        add_candidate(l, n, &n->timed, source);
        add_candidate(l, n, &n->timed, target);
    }
}

/* The goal's phases name the decisions, if it has any. A variable that only the objective has in
 * common with others follows from them. */
pd_neighbourhoods *pd_survey_neighbourhoods(lcg_solver *l)
{
    pd_neighbourhoods *const n = lcg_alloc(l, 1, sizeof *n);
    const pd_goal *const goal = l->goal;
    LCG_EXTEND(l, n->slots, lcg_var_count(l));
    n->slots.items[var_of(lcg_objective_of(l)->cost)] = 1;
    for (size_t i = 0; i < goal->phase_count; i++)
        add_decisions(l, n, goal->phases[i].vars, goal->phases[i].count);
    if (n->decisions.count <= LEAST_FREE)
        add_decisions(l, n, goal->decisions, goal->decision_count);
    for (uint32_t var = n->decisions.count <= LEAST_FREE ? 0 : lcg_var_count(l);
         var < lcg_var_count(l); var++)
        add_candidate(l, n, &n->decisions, lcg_view_of(2 * var, 0));
    find_orders(l, n);
    LCG_EACH(circuit, *lcg_circuits_of(l))
        if (circuit->count > n->nodes.count) {
            n->nodes.count = 0;
            LCG_EACH(x, *circuit)
                LCG_PUSH(l, n->nodes, (candidate){.x = *x, .place = n->nodes.count});
        }
    memset(n->slots.items, 0, n->slots.count * sizeof(uint32_t));
    pd_make_constraint_graph(l, &n->graph);
    return n;
}

bool pd_neighbourhood_applies(const pd_neighbourhoods *n, pd_ranking ranking, pd_keeping keeping)
{
    if (keeping == PD_KEEP_EDGES || ranking == PD_BY_ROUTE)
        return n->nodes.count != 0 && (keeping == PD_KEEP_EDGES || keeping == PD_KEEP_VALUES) &&
               (ranking == PD_BY_ROUTE || ranking == PD_AT_RANDOM);
    if (keeping == PD_KEEP_VALUES)
        return true;
    return ranking != PD_BY_CLASS && ranking != PD_BY_COST &&
           (keeping == PD_KEEP_ORDERS ? n->orders.count != 0 : n->has_temporal);
}

/* The key is the distance round a ring to the nearest of some places. */
static void rank_by_distance(lcg_solver *l, candidates *list, uint32_t centre_count)
{
    double centres[MOST_CENTRES];
    for (uint32_t i = 0; i < centre_count; i++)
        centres[i] = pd_random_fraction(&l->random) * list->count;
    LCG_EACH(c, *list) {
        const double place = c->key;
        c->key = list->count;
        for (uint32_t i = 0; i < centre_count; i++) {
            const double distance = fabs(place - centres[i]);
            c->key = fmin(c->key, fmin(distance, list->count - distance));
        }
    }
}

static void number_along_route(lcg_solver *l, candidates *nodes, const int64_t *solution)
{
    lcg_indexes slots = {0};
    LCG_EXTEND(l, slots, nodes->count);
    for (uint32_t i = 0; i < nodes->count; i++)
        slots.items[nodes->items[i].place] = i;
    for (uint32_t step = 0, node = 0; step < nodes->count; step++) {
        candidate *const c = &nodes->items[slots.items[node]];
        c->key = step;
        node = (uint32_t)lcg_value_in(solution, c->x);
    }
    LCG_FREE(l, slots);
}

static bool rank_next(void *context, uint32_t var)
{
    pd_neighbourhoods *const n = context;
    if (n->slots.items[var] != 0)
        n->ranked->items[n->slots.items[var] - 1].key = (double)n->reached++ - n->wanted;
    return n->reached < n->wanted;
}

static uint32_t costly_var(lcg_solver *l, const int64_t *solution, uint32_t otherwise)
{
    double total = 0;
    LCG_EACH(term, lcg_objective_of(l)->terms) {
        const double excess = (double)term->coefficient *
                              (double)(lcg_value_in(solution, term->x) - lcg_min(l, term->x));
        total += excess;
        if (excess > 0 && pd_random_fraction(&l->random) * total < excess)
            otherwise = var_of(term->x);
    }
    return otherwise;
}

static void note_slots(pd_neighbourhoods *n, uint32_t count)
{
    for (uint32_t i = 0; i < n->ranked->count; i++)
        n->slots.items[var_of(n->ranked->items[i].x)] = i < count ? i + 1 : 0;
}

static int compare_keys(const void *a, const void *b)
{
    const candidate *const c = a, *const d = b;
    return c->key != d->key ? LCG_ORDER(c->key, d->key) : LCG_ORDER(c->place, d->place);
}

/* Keys start as random fractions, which break the ties. */
static void rank(lcg_solver *l, pd_neighbourhoods *n, const int64_t *solution, pd_ranking ranking)
{
    candidates *const list = n->ranked;
    const candidate centre = list->items[pd_random_index(&l->random, list->count)];
    const uint64_t salt = pd_next_random(&l->random);
    LCG_EACH(c, *list) {
        const int64_t value = lcg_value_in(solution, c->x);
        uint64_t class = salt + (uint64_t)value;
        c->key = pd_random_fraction(&l->random);
        if (ranking == PD_BY_PLACE)
            c->key = c->place;
        else if (ranking == PD_BY_VALUE)
            c->key += (double)llabs(value - lcg_value_in(solution, centre.x));
        else if (ranking == PD_BY_CLASS)
            c->key += (double)(pd_next_random(&class) >> 40);
    }
    if (ranking == PD_BY_ROUTE)
        number_along_route(l, list, solution);
    if (ranking == PD_BY_PLACE || ranking == PD_BY_ROUTE)
        rank_by_distance(l, list, 1 + pd_random_index(&l->random, MOST_CENTRES));
    if (ranking == PD_BY_CONSTRAINT || ranking == PD_BY_COST) {
        const uint32_t start = var_of(centre.x);
        note_slots(n, list->count);
        n->reached = 0;
        n->wanted = 2 * n->free_count < list->count ? 2 * n->free_count : list->count;
        pd_spread_from(l, &n->graph, ranking == PD_BY_COST ? costly_var(l, solution, start) : start,
                       rank_next, n);
        note_slots(n, 0);
    }
    LCG_SORT(*list, compare_keys);
    lcg_spend(l, 24 * (size_t)list->count);
}

static void keep(lcg_solver *l, lcg_literal p)
{
    if (lcg_is_open(l, p))
        lcg_assign(l, p, LCG_DECIDED, (lcg_reason){0});
}

static void keep_value(lcg_solver *l, const candidate *c, const int64_t *solution, bool may_fall)
{
    keep(l, lcg_at_most(c->x, lcg_value_in(solution, c->x)));
    if (!may_fall)
        keep(l, lcg_at_least(c->x, lcg_value_in(solution, c->x)));
}

static uint32_t count_open(lcg_solver *l, const candidates *list, uint32_t end)
{
    uint32_t open = 0;
    for (uint32_t i = 0; i < end; i++)
        open += !lcg_is_fixed(l, list->items[i].x);
    l->statistics.ticks += end / 2;
    return open;
}

/* Some variables follow from others, so it fixes them in batches until few enough are open. */
static void keep_values(lcg_solver *l, pd_neighbourhoods *n, const int64_t *solution)
{
    const candidates *const list = n->ranked;
    uint32_t end = list->count;
    for (uint32_t open = end; open > n->free_count + n->free_count / 16;
         open = count_open(l, list, end)) {
        for (uint32_t batch = (open - n->free_count + 1) / 2; batch > 0;) {
            const candidate *const c = &list->items[--end];
            batch -= !lcg_is_fixed(l, c->x) || end == 0;
            keep_value(l, c, solution, false);
            batch = end == 0 ? 0 : batch;
        }
        lcg_propagate(l);
    }
    n->free_count = end;
}

static void keep_orders(lcg_solver *l, pd_neighbourhoods *n, const int64_t *solution)
{
    note_slots(n, n->free_count);
    LCG_EACH(index, n->orders) {
        const lcg_precedence *const p = &l->precedences.items[*index];
        if (lcg_holds_in(solution, p->condition) && n->slots.items[p->source / 2] == 0 &&
            n->slots.items[p->target / 2] == 0)
            keep(l, p->condition);
    }
    l->statistics.ticks += 2 * n->orders.count;
    note_slots(n, 0);
}

static void keep_edges(lcg_solver *l, const pd_neighbourhoods *n, const int64_t *solution)
{
    const candidates *const nodes = n->ranked;
    lcg_values previous = {0};
    LCG_EXTEND(l, previous, (size_t)nodes->count + 1);
    LCG_EACH(c, *nodes)
        previous.items[lcg_value_in(solution, c->x)] = c->place;
    for (const candidate *c = nodes->items + n->free_count; c != nodes->items + nodes->count; c++) {
        lcg_literal arc;
        LCG_EACH_VALUE(node, l, c->x)
            if (node != lcg_value_in(solution, c->x) && node != previous.items[c->place] &&
                lcg_find_equals(l, c->x, node, &arc))
                keep(l, lcg_not(arc));
    }
    LCG_FREE(l, previous);
}

void pd_enter_neighbourhood(lcg_solver *l, pd_neighbourhoods *n, const int64_t *solution,
                            pd_ranking ranking, pd_keeping keeping, double share)
{
    candidates *const list = n->ranked = keeping == PD_KEEP_EDGES || ranking == PD_BY_ROUTE
                                             ? &n->nodes
                                         : keeping == PD_KEEP_ORDERS ? &n->timed
                                                                     : &n->decisions;
    n->free_count = (uint32_t)fmin(list->count, fmax(LEAST_FREE, ceil(share * list->count)));
    lcg_new_level(l);
    if (n->free_count == list->count)
        return;
    rank(l, n, solution, ranking);
    if (keeping == PD_KEEP_VALUES) {
        keep_values(l, n, solution);
    } else if (keeping == PD_KEEP_EDGES) {
        keep_edges(l, n, solution);
    } else {
        for (const candidate *c = list->items + n->free_count; c != list->items + list->count; c++)
            if (!c->is_temporal || keeping == PD_KEEP_DEADLINES)
                keep_value(l, c, solution, c->is_temporal);
        if (keeping == PD_KEEP_ORDERS)
            keep_orders(l, n, solution);
    }
    lcg_propagate(l);
}

static bool find_reversal(lcg_solver *l, const pd_neighbourhoods *n, const int64_t *solution,
                          lcg_literal *p)
{
    const uint32_t count = n->orders.count, start = pd_random_index(&l->random, count);
    for (uint32_t i = 0; i < count; i++) {
        *p = lcg_not(l->precedences.items[n->orders.items[(start + i) % count]].condition);
        if (lcg_is_open(l, *p) && !lcg_holds_in(solution, *p))
            return true;
    }
    return false;
}

bool pd_find_departure(lcg_solver *l, const pd_neighbourhoods *n, const int64_t *solution,
                       lcg_literal *p)
{
    if (n->ranked == &n->timed)
        return find_reversal(l, n, solution, p);
    const uint32_t start = pd_random_index(&l->random, n->free_count + 1);
    for (uint32_t i = 0; i < n->free_count; i++) {
        const lcg_view x = n->ranked->items[(start + i) % n->free_count].x;
        const int64_t value = lcg_value_in(solution, x);
        if (lcg_find_equals(l, x, value, p))
            *p = lcg_not(*p);
        else
            *p = pd_random_index(&l->random, 2) ? lcg_at_most(x, value - 1)
                                                : lcg_at_least(x, value + 1);
        if (lcg_is_open(l, *p))
            return true;
    }
    return false;
}
